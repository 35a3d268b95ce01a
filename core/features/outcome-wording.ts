// What a call returns, in Markdown.
import type { Returned } from '../analysis/outcomes';
import type { Site } from '../analysis/site';
import { characterLimit, usesCodePage } from '../analysis/string-types';
import type { Candidate } from '../analysis/values';
import type { JsonDocument, Outcome } from '../json/outcome';
import { textAt } from '../json/span';
import { capitalised, counted, isAscii, onOneLine, printable, shorten } from '../json/strings';
import { codeBlock, escapeMarkdown, inlineCode } from './markdown';

/** A literal, or a text that was worked out from one. */
export type ShownDocument = JsonDocument & Partial<Candidate>;

const MAX_ROWS = 8;
const MAX_VALUE_LENGTH = 2000;
const MAX_CELL_LENGTH = 80;

/** Markdown paragraphs; the first continues a sentence. */
export function describeOutcome(outcome: Outcome<Returned>): string[] {
  if (outcome.status === 'error') return [`raises error ${outcome.number}: ${escapeMarkdown(outcome.reason)}.`];
  if (outcome.status === 'unsettled') return [`has no result that is known for ${escapeMarkdown(outcome.reason)}.`];
  const { value, reason } = outcome;
  const because = reason === undefined ? '' : `: ${escapeMarkdown(reason)}.`;
  if ('text' in value) {
    if (value.text === null) return [`returns NULL${because}`];
    if (value.text.trim() === '')
      return [`returns ${value.text ? counted(value.text.length, 'blank') : 'an empty string'}.`];
    const cutNote =
      value.text.length > MAX_VALUE_LENGTH ? [`The start of ${counted(value.text.length, 'character')}.`] : [];
    const why = reason === undefined ? [] : [`${escapeMarkdown(capitalised(reason))}.`];
    return ['returns', codeBlock(shorten(value.text, MAX_VALUE_LENGTH), value.form), ...cutNote, ...why];
  }
  const [count, lines] = rowLines(value);
  if (count === 0) return [`returns no rows${because || '.'}`];
  const more = count > MAX_ROWS ? [`… and ${counted(count - MAX_ROWS, 'more row')}`] : [];
  const lead =
    value.form === 'elements' ? `reads its columns from ${counted(count, 'row')}` : `returns ${counted(count, 'row')}`;
  return [lead, codeBlock([...lines, ...more].join('\n'), value.form === 'elements' ? 'json' : 'text')];
}

function rowLines(value: Exclude<Returned, { text: unknown }>): [count: number, firstLines: string[]] {
  const cell = (text: string | null): string =>
    text === null ? 'NULL' : printable(shorten(onOneLine(text), MAX_CELL_LENGTH));
  switch (value.form) {
    case 'elements':
      return [value.elements.length, value.elements.slice(0, MAX_ROWS).map(cell)];
    case 'cells': {
      const lines = value.cells
        .slice(0, MAX_ROWS)
        .map((each) => (each.status === 'value' ? cell(each.value) : '') + (each.reason ? `  -- ${each.reason}` : ''));
      return [value.cells.length, lines];
    }
    case 'rows': {
      const rows = value.rows.slice(0, MAX_ROWS).map((row) => [cell(row.key), cell(row.value), String(row.type)]);
      const table = [['key', 'value', 'type'], ...rows];
      const width = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0));
      return [
        value.rows.length,
        table.map((row) =>
          row
            .map((text, column) => text.padEnd(width(column)))
            .join('  ')
            .trimEnd(),
        ),
      ];
    }
  }
}

/** What may make a run differ from the hover, or what explains a surprising one. */
export function caveats(
  site: Site,
  { cutBy, isJsonType, narrowedBy, literal, text: document }: ShownDocument,
  text: string,
): string[] {
  const notes: string[] = [];
  if (site.kind === 'WITH column' && !site.column.isAsJson && characterLimit(site.column.type) === undefined) {
    notes.push(`Shown before the conversion to ${inlineCode(textAt(text, site.column.type))}.`);
  }
  if (site.kind === 'JSON_VALUE' && site.call.returning) {
    const type = inlineCode(textAt(text, site.call.returning));
    notes.push(
      isJsonType ? `Shown before the conversion to ${type}.` : '`RETURNING` needs a `json` document, and this is text.',
    );
  }
  if (cutBy) notes.push(`The document is cut short by its type, ${inlineCode(textAt(text, cutBy))}.`);
  const literals = [site.path?.literal, site.kind === 'JSON_MODIFY' ? site.written?.expression : undefined];
  const inCodePage = literals.flatMap((each) => (each?.kind === 'string' && !each.isUnicode ? each.value : []));
  if (narrowedBy || literal?.isUnicode === false || (site.kind === 'WITH column' && usesCodePage(site.column.type)))
    inCodePage.push(document);
  if (!inCodePage.every(isAscii)) {
    notes.push('Without `N`, or in a `varchar`, characters outside the database’s code page become `?` first.');
  }
  return notes;
}

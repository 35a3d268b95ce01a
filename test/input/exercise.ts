// Puts any text through all that reads text. Whatever throws, or gives a span outside the text, is a fault.
import { alone, analyse, analyseScript } from '../../core/analysis/analyse';
import { outlineOf, readOutline } from '../../core/analysis/read-script';
import { coloursOf } from '../../core/features/colours';
import { completionsAt } from '../../core/features/completion';
import { hoverAt } from '../../core/features/hover';
import { inlayHintsIn } from '../../core/features/inlay-hints';
import { layoutActionsAt } from '../../core/features/literal-layout';
import { definitionAt, referencesAt } from '../../core/features/navigation';
import { forJsonQueries } from '../../core/features/runnable-queries';
import { refactoringsAt } from '../../core/generate/actions/refactorings';
import { CannotGenerate } from '../../core/generate/cannot-generate';
import { generateFromFile } from '../../core/generate/generate';
import { GENERATE_KINDS, isSampleKind, type Kind } from '../../core/generate/kinds';
import { parsePath } from '../../core/json/path';
import type { Span } from '../../core/json/span';
import { findingsOf } from '../../core/rules/findings';
import { parseSettings } from '../../core/rules/settings';
import { readNamedDocument } from '../../core/shape/named-document';

const KINDS = GENERATE_KINDS as Kind[];

/** With `document` as the file that any comment in the script names. */
export function straySpansInScript(text: string, offset: number, document = '{}') {
  const readDocument = (path: string) => readNamedDocument(path, '', () => ({ file: path, text: document }));
  const analysis = analyse(text, { ...alone(''), readDocument });
  const cursor = { start: offset, end: offset };
  const findings = findingsOf(analysis);
  const actions = [...refactoringsAt(analysis, cursor), ...layoutActionsAt(analysis, offset)];
  const places = [definitionAt(analysis, offset) ?? [], referencesAt(analysis, offset)].flat();
  return outside(text, [
    ...findings,
    ...findingsOf(analyseScript(readOutline(outlineOf(text)), alone(''))),
    ...[...findings.flatMap(({ fixes }) => fixes ?? []), ...actions].flatMap(({ edits }) => edits),
    ...places.filter(({ file }) => file === ''),
    ...coloursOf(analysis),
    ...forJsonQueries(analysis.script),
    ...completionsAt(analysis, offset).map(({ edit }) => edit),
    ...inlayHintsIn(analysis, { start: 0, end: text.length }).map((hint) => ({ start: hint.offset, end: hint.offset })),
    hoverAt(analysis, offset) ?? cursor,
  ]);
}

/** Reads `json` as a literal, a sample, a schema and settings. */
export function straySpansInJson(json: string, path: string) {
  const quoted = (text: string) => `N'${text.replaceAll("'", "''")}'`;
  const query = `SELECT JSON_VALUE(@j, ${quoted(path)})`;
  const sources = [
    `DECLARE @j nvarchar(max) = ${quoted(json)}`,
    '-- tsql-json: @j = a.json',
    '-- tsql-json: @j = a.schema.json',
  ];
  return [
    ...sources
      .map((source) => `${source}\n${query}`)
      .flatMap((text) => straySpansInScript(text, text.length - 2, json)),
    ...outside(json, parseSettings(json).findings),
    ...outside(path, parsePath(path).steps),
  ];
}

/** A refusal is as good as a script. */
export function generateAll(text: string, source: 'sample' | 'table') {
  for (const kind of KINDS.filter((each) => isSampleKind(each) === (source === 'sample'))) {
    try {
      generateFromFile(kind, { path: 'a.json', text }, {});
    } catch (error) {
      if (!(error instanceof CannotGenerate)) throw error;
    }
  }
}

function outside(text: string, spans: readonly Span[]) {
  return spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length));
}

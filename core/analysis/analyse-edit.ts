// Analyses only the statements around an edit, so that completion need not wait for the whole of a long script.
import { contains, textAt, touches, type Span } from '../json/span';
import { tokenize } from '../sql/lexer';
import { countAtOrBelow } from '../sql/lines';
import { nameKey } from '../sql/names';
import { parseScript } from '../sql/parse-script';
import type { Statement } from '../sql/statements';
import { statementsIn, topLevelStatements } from '../sql/walk';
import { Recorder, analyse, type Analysis } from './analyse';
import { writesOf } from './assignments';
import { BatchFlow } from './batch-flow';

/** All that differs, and the cursor's place. It starts at the same offset in both texts. */
interface Change {
  readonly removed: Span;
  readonly added: Span;
}

/** Whole statements of one list, up to the start of the next. */
interface Region extends Span {
  readonly statements: readonly Statement[];
}

/** A change to these may alter what the rest of the script is known to say. */
const FAR_REACHING =
  /\b(?:go|create|alter|drop|use|insert|update|merge|exec|execute|into|begin|end|else|while)\b|tsql-json|\/\*|\*\//i;
const MAX_EDIT_LENGTH = 2000;
/** An edit in a statement's first word may join it to the one before. */
const FIRST_WORD_LENGTH = 16;
const CHUNK_LENGTH = 4096;

/** It holds the sites near `cursor` only, unless the edit called for a whole analysis. */
export function analyseEdit(earlier: Analysis, text: string, cursor: number): Analysis {
  const base = earlier.patch?.base ?? earlier;
  return patched(base, text, cursor) ?? analyse(text, base.surroundings);
}

function patched(base: Analysis, text: string, cursor: number): Analysis | undefined {
  const change = changeBetween(base.script.text, text, cursor);
  const region = isSmall(change, base.script.text, text) ? regionAround(base, change.removed) : undefined;
  const checkpoint = region?.statements[0] && base.checkpoints.get(region.statements[0]);
  if (!checkpoint) return undefined;
  const upToEnd = text.slice(0, region.end + change.added.end - change.removed.end);
  const quoteCount = (textAt(base.script.text, change.removed) + textAt(text, change.added)).split("'").length - 1;
  if (shiftsTokens(upToEnd, region.start, cursor, quoteCount)) return undefined;
  const script = { ...parseScript(upToEnd, region.start), text, dialect: base.script.dialect };
  if (script.batches.length > 1) return undefined;

  const recorder = new Recorder({ file: base.facts.file, text });
  BatchFlow.resume(checkpoint, script, recorder);
  const facts = recorder.facts(new Map());
  const analysis = { ...base, ...recorder.observed, script, facts, patch: { base, replaced: region } };
  return changesValues(base, region, analysis, change) ? undefined : analysis;
}

function isSmall({ removed, added }: Change, before: string, after: string): boolean {
  if (removed.end - removed.start + added.end - added.start > MAX_EDIT_LENGTH) return false;
  return !FAR_REACHING.test(`${wordsAround(before, removed)} ${wordsAround(after, added)}`);
}

/** Whether a string or a comment now ends elsewhere, so that what was code is text, or what was text is code. */
function shiftsTokens(text: string, start: number, cursor: number, changedQuotes: number): boolean {
  const { tokens, lineComments } = tokenize(text, start);
  const string = tokens.find((token) => token.kind === 'string' && token.start < cursor && touches(token, cursor));
  // Completion closes a string that is being typed, and asks again.
  if (string && (!string.isClosed || /[\r\n(]/.test(text.slice(cursor, string.end)))) return false;
  return (
    changedQuotes % 2 === 1 || lineComments.at(-1)?.end === text.length || tokens.some(({ isClosed }) => !isClosed)
  );
}

/** Whether it may alter a document or a path that is kept in a variable or a column, and read elsewhere. */
function changesValues(base: Analysis, region: Region, edited: Analysis, { removed, added }: Change): boolean {
  const texts = textAt(base.script.text, removed) + textAt(edited.script.text, added);
  if (edited.facts.writes.size > 0 && /[\r\n]/.test(texts.trim())) return true;
  const isWithinPath = base.sites.some(
    ({ path }) =>
      path?.literal && !path.reference && path.literal.start < removed.start && contains(path.literal, removed),
  );
  if (isWithinPath && !texts.includes("'")) return false;
  const names = [
    ...variablesSetAt(region.statements, removed),
    ...variablesSetAt(topLevelStatements(edited.script), added),
  ];
  return names.length > 0 && [base, edited].some((analysis) => readsAny(analysis, new Set(names)));
}

function variablesSetAt(statements: readonly Statement[], change: Span): string[] {
  return statementsIn(statements)
    .filter(({ start, end }) => start <= change.end && change.start <= end)
    .flatMap(writesOf)
    .map(({ variable }) => nameKey(variable.name));
}

function readsAny({ sites, script }: Analysis, variables: ReadonlySet<string>): boolean {
  return sites.some(({ documentExpression, pathExpression }) =>
    [documentExpression, pathExpression].some((each) => each && variables.has(nameKey(textAt(script.text, each)))),
  );
}

function changeBetween(before: string, after: string, cursor: number): Change {
  const start = commonLength(
    Math.min(before.length, cursor),
    (from, to) => before.slice(from, to) === after.slice(from, to),
  );
  const tail = commonLength(
    Math.min(before.length - start, after.length - cursor),
    (from, to) =>
      before.slice(before.length - to, before.length - from) === after.slice(after.length - to, after.length - from),
  );
  return { removed: { start, end: before.length - tail }, added: { start, end: after.length - tail } };
}

/** Whole chunks compare far faster than their characters. */
function commonLength(limit: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = CHUNK_LENGTH; step >= 1; step /= 8) {
    while (length + step <= limit && isSame(length, length + step)) length += step;
  }
  return length;
}

function wordsAround(text: string, { start, end }: Span): string {
  const lead = /[\w*/-]*$/.exec(text.slice(Math.max(start - 12, 0), start))?.[0] ?? '';
  return lead + text.slice(start, end) + (/^[\w*/-]*/.exec(text.slice(end, end + 12))?.[0] ?? '');
}

/** Whole statements of the innermost list that holds the change, with one to spare on each side. */
function regionAround({ script }: Analysis, changed: Span): Region | undefined {
  const batch = script.batches.find(({ start, end }) => start <= changed.start && changed.end <= end);
  let list = batch && { statements: batch.statements, end: batch.end };
  while (list) {
    const { statements } = list;
    const startsBefore = (offset: number): number =>
      countAtOrBelow({ length: statements.length, at: (index) => statements[index]?.start }, offset);
    const index = startsBefore(changed.start - 1) - 1;
    const holder = statements[index];
    if (!holder) return undefined;
    const inner = innerList(holder, changed, list.end);
    if (inner) {
      list = inner;
      continue;
    }
    const first = index > 0 && changed.start - holder.start < FIRST_WORD_LENGTH ? index - 1 : index;
    const next = startsBefore(changed.end) + 1;
    const { start } = statements[first] ?? holder;
    return { statements: statements.slice(first, next), start, end: statements[next]?.start ?? list.end };
  }
  return undefined;
}

/** The list inside `statement` whose first statement starts before the change, and whose end comes after it. */
function innerList(
  statement: Statement | undefined,
  changed: Span,
  outerEnd: number,
): { statements: readonly Statement[]; end: number } | undefined {
  const holding = (statements: readonly Statement[], end: number): ReturnType<typeof innerList> =>
    (statements[0]?.start ?? Infinity) < changed.start && changed.end <= end ? { statements, end } : undefined;
  const lastEnd = (statements: readonly Statement[]): number => statements.at(-1)?.end ?? -1;
  switch (statement?.kind) {
    case 'routine':
      return holding(statement.body, outerEnd);
    case 'block':
      return holding(statement.statements, Math.max(lastEnd(statement.statements), statement.end - 'END;'.length));
    case 'tryCatch':
      return (
        holding(statement.statements, lastEnd(statement.statements)) ??
        holding(statement.handler, lastEnd(statement.handler))
      );
    case 'while':
      return innerList(statement.body, changed, outerEnd);
    case 'if':
      return innerList(statement.whenTrue, changed, outerEnd) ?? innerList(statement.whenFalse, changed, outerEnd);
    default:
      return undefined;
  }
}

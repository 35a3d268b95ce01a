import { escapeLength } from './scanner';
import { endOfMatch, matchAt, type Span } from './span';
import { escapeJsonMinimally } from './strings';

export type PathKeyword = 'append' | 'lax' | 'strict';
export type ArrayPosition = number | 'last';

export interface ArrayRange {
  readonly from: ArrayPosition;
  readonly to: ArrayPosition;
}

/** A step's span starts at its `.` or `[`. */
export type PathStep = Span &
  (
    | { readonly kind: 'key'; /** Without quotes, escapes as written. */ readonly spelling: string }
    | { readonly kind: 'index'; readonly index: number }
    // SQL Server 2025's accessors: `.*`, `[*]`, and `[last]`, `[1 to 3]` or `[0, 2]`.
    | { readonly kind: 'anyKey' | 'anyIndex' }
    | { readonly kind: 'ranges'; readonly ranges: readonly ArrayRange[] }
  );

/** Where SQL Server stops reading a malformed path (error 13607). */
export interface PathStop {
  readonly offset: number;
  readonly expected: 'root' | 'step' | 'key' | 'quote' | 'escape' | 'index' | 'bracket';
  /** Where the unfinished step starts. */
  readonly stepStart: number;
}

/** A malformed path has a `stop`, and holds all that was read before it. */
export interface JsonPath {
  readonly text: string;
  readonly keywords: readonly (Span & { readonly word: PathKeyword })[];
  readonly isAppend: boolean;
  readonly isStrict: boolean;
  /** The offset of `$`. */
  readonly root?: number;
  readonly steps: readonly PathStep[];
  readonly stop?: PathStop;
}

const KEYWORD_CHOICES: readonly (readonly PathKeyword[])[] = [['append'], ['lax', 'strict']];
const BLANKS = /[ \t\r\n\f]*/y;
const BARE_KEY = /[A-Za-z_][A-Za-z0-9_]*/y;

export function parsePath(text: string): JsonPath {
  const keywords: (Span & { word: PathKeyword })[] = [];
  let offset = skipPathBlanks(text, 0);
  for (const choices of text[offset] === '$' ? [] : KEYWORD_CHOICES) {
    const written = matchAt(BARE_KEY, text, offset);
    const word = choices.find((choice) => choice === written);
    if (!word) continue;
    keywords.push({ word, start: offset, end: offset + word.length });
    offset = skipPathBlanks(text, offset + word.length);
  }
  const steps: PathStep[] = [];
  const isAppend = keywords[0]?.word === 'append';
  const isStrict = keywords.at(-1)?.word === 'strict';
  if (text[offset] !== '$') {
    return { text, keywords, isAppend, isStrict, steps, stop: { offset, expected: 'root', stepStart: offset } };
  }

  const root = offset;
  for (offset = skipPathBlanks(text, root + 1); offset < text.length;) {
    const step = parseStep(text, offset);
    if ('expected' in step) return { text, keywords, isAppend, isStrict, steps, root, stop: step };
    steps.push(step);
    offset = skipPathBlanks(text, step.end);
  }
  return { text, keywords, isAppend, isStrict, steps, root };
}

/** The path of an `OPENJSON … WITH` column that has none: its name is one literal key. */
export function pathOfColumnName(name: string): JsonPath {
  return parsePath(`$.${formatKey(escapeJsonMinimally(name))}`);
}

/** A key as a path must write it, from its spelling in the document. */
export function formatKey(spelling: string): string {
  return isBareKey(spelling) ? spelling : `"${spelling}"`;
}

function isBareKey(spelling: string): boolean {
  return spelling !== '' && matchAt(BARE_KEY, spelling, 0) === spelling;
}

/** The path's first `count` steps, without its keywords: `$.buyer`. */
export function pathPrefix(path: JsonPath, count: number): string {
  return path.steps.slice(0, count).reduce((prefix, step) => prefix + path.text.slice(step.start, step.end), '$');
}

export function isPlainStep(step: PathStep): boolean {
  return step.kind === 'key' || step.kind === 'index';
}

export function skipPathBlanks(text: string, offset: number): number {
  return text.charCodeAt(offset) > 0x20 ? offset : endOfMatch(BLANKS, text, offset);
}

function parseStep(text: string, start: number): PathStep | PathStop {
  if (text[start] === '.') return parseKeyStep(text, start);
  if (text[start] === '[') return parseArrayStep(text, start);
  return { offset: start, expected: 'step', stepStart: start };
}

function parseKeyStep(text: string, start: number): PathStep | PathStop {
  const first = skipPathBlanks(text, start + 1);
  if (text[first] === '*') return { kind: 'anyKey', start, end: first + 1 };
  if (text[first] !== '"') {
    const spelling = matchAt(BARE_KEY, text, first);
    if (!spelling) return { offset: first, expected: 'key', stepStart: start };
    return { kind: 'key', spelling, start, end: first + spelling.length };
  }
  let offset = first + 1;
  while (text[offset] !== '"') {
    if (offset >= text.length) return { offset, expected: 'quote', stepStart: start };
    const length = text[offset] === '\\' ? escapeLength(text, offset) : 1;
    if (length === 0) return { offset, expected: 'escape', stepStart: start };
    offset += length;
  }
  return { kind: 'key', spelling: text.slice(first + 1, offset), start, end: offset + 1 };
}

function parseArrayStep(text: string, start: number): PathStep | PathStop {
  let offset = skipPathBlanks(text, start + 1);
  const take = (pattern: RegExp): string => {
    const token = matchAt(pattern, text, offset);
    if (token) offset = skipPathBlanks(text, offset + token.length);
    return token;
  };
  const takePosition = (): ArrayPosition | undefined => {
    const token = take(/\d+|last/y);
    if (!token) return undefined;
    return token === 'last' ? token : Number(token);
  };

  const ranges: ArrayRange[] = [];
  if (!take(/\*/y)) {
    do {
      const from = takePosition();
      const to = from !== undefined && take(/to/y) ? takePosition() : from;
      if (from === undefined || to === undefined) return { offset, expected: 'index', stepStart: start };
      ranges.push({ from, to });
    } while (take(/,/y));
  }
  if (text[offset] !== ']') return { offset, expected: 'bracket', stepStart: start };
  const span = { start, end: offset + 1 };
  if (ranges.length === 0) return { kind: 'anyIndex', ...span };
  const inside = text.slice(start + 1, offset);
  return /^\s*\d+\s*$/.test(inside)
    ? { kind: 'index', index: Number(inside), ...span }
    : { kind: 'ranges', ranges, ...span };
}

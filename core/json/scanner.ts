import {
  BACKSLASH,
  CLOSE_BRACE,
  COLON,
  COMMA,
  DOT,
  LETTER_E,
  LETTER_U,
  LOWER_CASE,
  MINUS,
  OPEN_BRACE,
  PLUS,
  QUOTE,
  SPACE,
  ZERO,
  closerOf,
  isBlank,
  isDigit,
  opens,
} from './codes';
import { codeAt, endOfDigits, endOfPlainRun, type JsonText } from './json-text';
import { LANDMARK_STEP, LONG_VALUE, type Notes } from './notes';

/** SQL Server raises error 13606 on a value inside more containers than this, and on a path with more steps. */
export const SERVER_MAX_DEPTH = 128;

export type Expectation =
  'container' | 'value' | 'key' | 'colon' | 'separator' | 'end' | 'string' | 'number' | 'shallower';

/** Where JSON text stops being JSON. `describeDamage` puts it into words. */
export class Damage extends Error {
  constructor(
    readonly expected: Expectation,
    /** The start of the token at fault, which is the position that SQL Server reports. */
    readonly offset: number,
    /** The bracket of the innermost open container, if any. */
    readonly opener?: number,
    /** The very character at fault, which may lie inside the token. */
    readonly character: number = offset,
  ) {
    super(`Damaged JSON at offset ${character}`);
  }
}

const SHORT_ESCAPES = Array.from('"\\/bfnrt', (letter) => letter.charCodeAt(0));

/** Gives the damage that stopped `read`, in place of its result. */
export function catchDamage<T>(read: () => T): T | Damage {
  try {
    return read();
  } catch (error) {
    if (error instanceof Damage) return error;
    throw error;
  }
}

/**
 * Checks the value at `start` and returns its end, or throws `Damage`. It does not recurse, so any depth is safe.
 * `maxDepth` is the number of containers that a value may lie in.
 */
export function scanValue(text: JsonText, start: number, maxDepth: number = SERVER_MAX_DEPTH): number {
  const scan = new ValueScan(text, start, maxDepth);
  scan.advance(text.length);
  return scan.offset;
}

/** `scanValue` in steps. */
export class ValueScan {
  /** For each open container, the opener of the one around it and how many members that has had. */
  private readonly outer: number[] = [];
  private opener = -1;
  private count = 0;

  constructor(
    private readonly text: JsonText,
    /** The start of the next value to check; at last, the end of the whole. */
    public offset: number,
    private readonly maxDepth: number,
    private readonly notes?: Notes,
  ) {}

  /** Goes on to the first value that starts after `limit`. Says whether the whole has ended, or throws `Damage`. */
  advance(limit: number): boolean {
    const { text, outer, maxDepth, notes } = this;
    let { offset, opener, count } = this;
    let closer = closerOf(codeAt(text, opener));
    while (offset <= limit) {
      if (outer.length >> 1 > maxDepth) throw new Damage('shallower', opener);
      const code = codeAt(text, offset);
      if (opens(code)) {
        const inside = skipBlanks(text, offset + 1);
        if (codeAt(text, inside) !== closerOf(code)) {
          outer.push(opener, count);
          opener = offset;
          closer = closerOf(code);
          count = 0;
          offset = code === OPEN_BRACE ? scanColon(text, scanKey(text, inside, opener), opener) : inside;
          continue;
        }
        offset = inside + 1;
      } else {
        const start = offset;
        offset = code === QUOTE ? scanString(text, start) : scanWord(text, start, code, opener);
        if (offset - start >= LONG_VALUE) notes?.longValue(outer.length >> 1, start, offset, 0);
      }

      while (true) {
        if (opener < 0) {
          this.offset = offset;
          return true;
        }
        count++;
        let next = codeAt(text, offset);
        if (next <= SPACE) next = codeAt(text, (offset = skipBlanks(text, offset)));
        if (next === COMMA) break;
        if (next !== closer) throw new Damage('separator', offset, opener);
        if (++offset - opener >= LONG_VALUE) notes?.longValue((outer.length >> 1) - 1, opener, offset, count);
        count = outer.pop() ?? 0;
        opener = outer.pop() ?? -1;
        closer = closerOf(codeAt(text, opener));
      }
      offset = skipBlanks(text, offset + 1);
      if (count % LANDMARK_STEP === 0) notes?.landmark(offset);
      if (closer === CLOSE_BRACE) offset = scanColon(text, scanKey(text, offset, opener), opener);
    }
    this.offset = offset;
    this.opener = opener;
    this.count = count;
    return false;
  }
}

/** Returns the start of the top-level object or array: SQL Server takes no bare scalar as a document. */
export function scanRootStart(text: JsonText): number {
  const start = skipBlanks(text, 0);
  if (!opens(codeAt(text, start))) throw new Damage('container', start);
  return start;
}

export function scanEnd(text: JsonText, offset: number): void {
  const end = skipBlanks(text, offset);
  if (end < text.length) throw new Damage('end', end);
}

export function scanKey(text: JsonText, start: number, opener: number): number {
  if (codeAt(text, start) !== QUOTE) throw new Damage('key', start, opener);
  return scanString(text, start);
}

/** Returns the start of the value that follows the colon. */
export function scanColon(text: JsonText, keyEnd: number, opener: number): number {
  let colon = keyEnd;
  if (codeAt(text, colon) !== COLON && codeAt(text, (colon = skipBlanks(text, colon))) !== COLON)
    throw new Damage('colon', colon, opener);
  return skipBlanks(text, colon + 1);
}

export function skipBlanks(text: JsonText, start: number): number {
  let offset = start;
  while (isBlank(codeAt(text, offset))) offset++;
  return offset;
}

/** The offset of the last character before `end` that is no blank, or -1. */
export function lastNonBlank(text: JsonText, end: number): number {
  let offset = end - 1;
  while (isBlank(codeAt(text, offset))) offset--;
  return offset;
}

/** The length of the JSON escape whose backslash is at `offset`, or 0 if it is none. */
export function escapeLength(text: JsonText, offset: number): number {
  if (codeAt(text, offset) !== BACKSLASH) return 0;
  const letter = codeAt(text, offset + 1);
  if (letter !== LETTER_U) return letter === QUOTE || SHORT_ESCAPES.includes(letter) ? 2 : 0;
  for (let digit = 2; digit < 6; digit++) if (!isHexDigit(codeAt(text, offset + digit))) return 0;
  return 6;
}

/** A number, `true`, `false` or `null`. */
function scanWord(text: JsonText, start: number, code: number, opener: number): number {
  if (code === MINUS || isDigit(code)) return scanNumber(text, start, code);
  const word = code === 0x74 ? 'true' : code === 0x66 ? 'false' : 'null';
  for (let index = 0; index < word.length; index++) {
    if (codeAt(text, start + index) === word.charCodeAt(index)) continue;
    throw new Damage('value', start, opener < 0 ? undefined : opener);
  }
  return start + word.length;
}

function scanString(text: JsonText, start: number): number {
  let offset = start + 1;
  while (true) {
    offset = endOfPlainRun(text, offset);
    if (codeAt(text, offset) === QUOTE) return offset + 1;
    const length = escapeLength(text, offset);
    if (length === 0) throw new Damage('string', start, undefined, offset);
    offset += length;
  }
}

function scanNumber(text: JsonText, start: number, code: number): number {
  const first = code === MINUS ? start + 1 : start;
  let offset = scanDigits(text, first, start);
  if (codeAt(text, first) === ZERO && offset > first + 1) throw new Damage('number', start, undefined, first);
  if (codeAt(text, offset) === DOT) offset = scanDigits(text, offset + 1, start);
  if ((codeAt(text, offset) | LOWER_CASE) !== LETTER_E) return offset;
  const sign = codeAt(text, offset + 1);
  return scanDigits(text, offset + (sign === PLUS || sign === MINUS ? 2 : 1), start);
}

function scanDigits(text: JsonText, start: number, numberStart: number): number {
  const offset = endOfDigits(text, start);
  if (offset === start) throw new Damage('number', numberStart, undefined, start - 1);
  return offset;
}

function isHexDigit(code: number): boolean {
  return isDigit(code) || ((code | LOWER_CASE) >= 0x61 && (code | LOWER_CASE) <= 0x66);
}

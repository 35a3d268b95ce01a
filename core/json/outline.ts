// What the editor's tree and the terminal's tree both say about a value without opening it.
import { LOWER_CASE, OPEN_BRACE, QUOTE, closes, isDigit } from './codes';
import type { JsonIndex } from './json-index';
import { codeAt, sliceOf, type JsonText } from './json-text';
import type { Members } from './nodes';
import { skipBlanks } from './scanner';
import { counted, printable, shorten } from './strings';

const PREVIEW_LENGTH = 60;
const PREVIEW_PART_LENGTH = 24;
/** UTF-8 takes at most three bytes for a UTF-16 unit. */
export const MAX_BYTES_PER_UNIT = 3;
/** The labels that millions of lines share. */
const KEY_LABELS = Array.from({ length: 100 }, (_, count) => spellSize(true, count));
const ITEM_LABELS = Array.from({ length: 100 }, (_, count) => spellSize(false, count));

/** Takes a line piece by piece, so that a terminal can get millions of them without a string being made for each. */
export interface Pen {
  /** How far it has written. To set it takes back what came after. */
  position: number;
  write(words: string): void;
  /** Writes a part of the JSON as `printableToken` has it, and gives the length of that. */
  copy(start: number, end: number, limit: number): number;
  /** A short cut: writes the member after `from` and gives its end, if that takes only ASCII, no cut and no quoted key. */
  copyPlainMember?(from: number, hasKey: boolean, limit: number): number | undefined;
}

/** What `draw` writes, as a string. */
export function penned(text: string, draw: (pen: Pen) => void): string {
  let line = '';
  draw({
    get position() {
      return line.length;
    },
    set position(length) {
      line = line.slice(0, length);
    },
    write: (words) => void (line += words),
    copy(start, end, limit) {
      const token = printableToken(text, start, end, limit);
      line += token;
      return token.length;
    },
  });
  return line;
}

/** A key or a scalar, fit for one line. */
export function printableToken(text: JsonText, start: number, end: number, limit: number): string {
  const token = sliceOf(text, start, Math.min(end, start + (limit + 2) * MAX_BYTES_PER_UNIT));
  return printable(token.length > limit ? shorten(token, limit).slice(0, -1) + cutMark(text, start) : token);
}

/** What ends a token that is cut. A string keeps its closing quote. */
export function cutMark(text: JsonText, start: number): string {
  return codeAt(text, start) === QUOTE ? '…"' : '…';
}

/** A key as a path would write it: quoted only where it must be, escapes as written. Gives the length written. */
export function writeKey(pen: Pen, text: JsonText, start: number, end: number, limit: number): number {
  const quotes = isBare(text, start + 1, end - 1) ? 1 : 0;
  return pen.copy(start + quotes, end - quotes, limit);
}

function isBare(text: JsonText, start: number, end: number): boolean {
  for (let offset = start; offset < end; offset++) {
    const code = codeAt(text, offset);
    if (!isKeyCharacter(code) || (offset === start && isDigit(code))) return false;
  }
  return end > start;
}

export function isKeyCharacter(code: number): boolean {
  return ((code | LOWER_CASE) >= 0x61 && (code | LOWER_CASE) <= 0x7a) || code === 0x5f || isDigit(code);
}

/** `{3 keys}`, `[1 item]`, `[]`. */
export function sizeLabel(text: JsonText, opener: number, count: number): string {
  const hasKeys = codeAt(text, opener) === OPEN_BRACE;
  return (hasKeys ? KEY_LABELS : ITEM_LABELS)[count] ?? spellSize(hasKeys, count);
}

function spellSize(hasKeys: boolean, count: number): string {
  if (hasKeys) return count === 0 ? '{}' : `{${counted(count, 'key')}}`;
  return count === 0 ? '[]' : `[${counted(count, 'item')}]`;
}

/** The first members of a container on one line: `{id: 7, tags: […], …}`. */
export function writePreview(pen: Pen, index: JsonIndex<JsonText>, opener: number, count: number): void {
  const members = index.members(opener);
  pen.write(members.hasKeys ? '{' : '[');
  // By the count, as to ask for one more member would read to the end of the last.
  for (let left = count, length = 0; left > 0; left--) {
    if (length > 0) pen.write(', ');
    const partStart = pen.position;
    const plainEnd = pen.copyPlainMember?.(length > 0 ? members.end : opener + 1, members.hasKeys, PREVIEW_PART_LENGTH);
    if (plainEnd !== undefined) members.passTo(plainEnd);
    length += (plainEnd === undefined ? writeNextMember(pen, members) : pen.position - partStart) + ', '.length;
    if (length <= PREVIEW_LENGTH) continue;
    pen.position = partStart;
    pen.write('…');
    break;
  }
  pen.write(members.hasKeys ? '}' : ']');
}

/** Gives the length written. */
function writeNextMember(pen: Pen, members: Members): number {
  const { text } = members;
  members.next();
  let length = 0;
  if (members.hasKeys) {
    length = writeKey(pen, text, members.keyStart, members.keyEnd, PREVIEW_PART_LENGTH) + ': '.length;
    pen.write(': ');
  }
  if (!members.isContainer) return length + pen.copy(members.start, members.end, PREVIEW_PART_LENGTH);
  const closed = closedLabel(text, members.start);
  pen.write(closed);
  return length + closed.length;
}

function closedLabel(text: JsonText, opener: number): string {
  const isEmpty = closes(codeAt(text, skipBlanks(text, opener + 1)));
  if (codeAt(text, opener) === OPEN_BRACE) return isEmpty ? '{}' : '{…}';
  return isEmpty ? '[]' : '[…]';
}

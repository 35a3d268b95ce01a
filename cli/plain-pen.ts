import { BACKSLASH, COLON, COMMA, DELETE, LINE_FEED, QUOTE, SPACE, closes, isDigit, opens } from '../core/json/codes';
import type { JsonText } from '../core/json/json-text';
import type { Members } from '../core/json/nodes';
import { LONG_VALUE } from '../core/json/notes';
import { isKeyCharacter } from '../core/json/outline';
import { BytePen } from './byte-pen';

/**
 * Adds two short cuts for plain values: short scalars in ASCII with no escape. They make most of a big document's lines,
 * and each is read and written in one pass. Both leave anything else, and text that is not UTF-8, to the usual way.
 */
export class PlainPen extends BytePen {
  private readonly source: Uint8Array | undefined;

  constructor(text: JsonText) {
    super(text);
    this.source = typeof text === 'string' ? undefined : text.bytes;
  }

  /**
   * Writes a line for each of the next `most` items, while they are plain, and says how many. `branch` ends in the next
   * one's number, which must have digits enough.
   */
  writePlainItems(items: Members, branch: PlainPen, most: number): number {
    const { source } = this;
    if (!source) return 0;
    const { position: branchLength, words: branchWords } = branch;
    this.makeRoom(most * (branchLength + LONG_VALUE));
    const { bytes, words } = this;
    let { position } = this;
    let { end } = items;
    let written = 0;
    for (; written < most; written++) {
      for (let at = 0; at < branchLength; at += 4) words.setInt32(position + at, branchWords.getInt32(at, true), true);
      const start = nextToken(source, end);
      const length = copyPlainValue(source, start, bytes, position + branchLength, LONG_VALUE - 1);
      if (length === 0) break;
      position += branchLength + length;
      bytes[position++] = LINE_FEED;
      end = start + length;
      branch.countUp(branchLength - '] '.length);
    }
    this.position = position;
    items.passTo(end);
    return written;
  }

  copyPlainMember(from: number, hasKey: boolean, limit: number): number | undefined {
    const { source } = this;
    if (!source) return undefined;
    this.makeRoom(2 * limit + ': '.length);
    const { bytes } = this;
    let { position } = this;
    let start = nextToken(source, from);
    if (hasKey) {
      const keyLength = copyBareKey(source, start + 1, bytes, position, limit);
      if (keyLength === 0) return undefined;
      position += keyLength;
      bytes[position++] = COLON;
      bytes[position++] = SPACE;
      start = nextToken(source, start + keyLength + 2);
    }
    const length = copyPlainValue(source, start, bytes, position, limit);
    if (length === 0) return undefined;
    this.position = position + length;
    return start + length;
  }
}

/** Past blanks, and a comma or a colon. */
function nextToken(source: Uint8Array, from: number): number {
  for (let offset = from; ; offset++) {
    const code = source[offset] ?? QUOTE;
    if (code > SPACE && code !== COMMA && code !== COLON) return offset;
  }
}

/** Gives the length, or 0 if the key needs its quotes or is longer than `limit`. */
function copyBareKey(source: Uint8Array, start: number, target: Uint8Array, position: number, limit: number): number {
  let length = 0;
  let code = source[start] ?? 0;
  if (isDigit(code)) return 0;
  for (; isKeyCharacter(code) && length < limit; code = source[start + ++length] ?? 0) target[position + length] = code;
  return code === QUOTE ? length : 0;
}

/** Gives the length, or 0 if the value is not plain or is longer than `limit`. */
function copyPlainValue(
  source: Uint8Array,
  start: number,
  target: Uint8Array,
  position: number,
  limit: number,
): number {
  const first = source[start] ?? 0;
  if (opens(first)) return 0;
  target[position] = first;
  for (let length = 1; length < limit; length++) {
    const code = source[start + length] ?? 0;
    target[position + length] = code;
    if (first !== QUOTE) {
      if (code <= SPACE || code === COMMA || closes(code)) return length;
    } else if (code === QUOTE) {
      return length + 1;
    } else if (code === BACKSLASH || code >= DELETE) {
      return 0;
    }
  }
  return 0;
}

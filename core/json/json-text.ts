import { BACKSLASH, QUOTE, SPACE, TOP_BITS, isDigit } from './codes';

/** JSON as a string, or as UTF-8 that nobody has decoded. The grammar is all ASCII, so one reader serves both. */
export type JsonText = string | Utf8Text;

const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

export class Utf8Text {
  readonly bytes: Uint8Array;
  /** The same bytes, to be read four at a time. */
  readonly words: DataView;
  readonly length: number;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = bytes.length;
  }
}

/** The code unit or byte at `offset`, or -1 outside the text. */
export function codeAt(text: JsonText, offset: number): number {
  if (offset >>> 0 >= text.length) return -1;
  return typeof text === 'string' ? text.charCodeAt(offset) : text.words.getUint8(offset);
}

export function sliceOf(text: JsonText, start: number, end: number): string {
  return typeof text === 'string' ? text.slice(start, end) : UTF8.decode(text.bytes.subarray(start, end));
}

/** The first quote, backslash or control character from `start` on, or the end of the text. */
export function endOfPlainRun(text: JsonText, start: number): number {
  let offset = start;
  if (typeof text !== 'string') {
    const { words } = text;
    for (const last = text.length - 4; offset <= last; offset += 4) {
      const stops = stopsIn(words.getInt32(offset, true));
      if (stops !== 0) return offset + firstMarked(stops);
    }
  }
  return stepOverPlain(text, offset);
}

export function endOfDigits(text: JsonText, start: number): number {
  let offset = start;
  if (typeof text !== 'string') {
    const { words } = text;
    for (const last = text.length - 4; offset <= last; offset += 4) {
      const others = nonDigitsIn(words.getInt32(offset, true));
      if (others !== 0) return offset + firstMarked(others);
    }
  }
  return stepOverDigits(text, offset);
}

function stepOverDigits(text: JsonText, start: number): number {
  let offset = start;
  while (isDigit(codeAt(text, offset))) offset++;
  return offset;
}

function stepOverPlain(text: JsonText, start: number): number {
  for (let offset = start; ; offset++) {
    const code = codeAt(text, offset);
    if (code < SPACE || code === QUOTE || code === BACKSLASH) return offset;
  }
}

/**
 * The lowest bit of this is the top bit of the first byte that is not plain. A subtraction sets that bit in a byte that
 * is too small. Flipping bit 1 puts the quote next to the control characters, and the second term makes a backslash zero.
 */
function stopsIn(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & TOP_BITS;
}

/** Likewise for the first byte that is no digit: the XOR gives a digit its value, and 10 + 0x76 has the top bit. */
function nonDigitsIn(word: number): number {
  return (((word ^ 0x30303030) + 0x76767676) | word) & TOP_BITS;
}

/** Which of a word's bytes has the lowest of these bits. */
function firstMarked(bits: number): number {
  return 3 - (Math.clz32(bits & -bits) >> 3);
}

import { DELETE, TOP_BITS } from '../core/json/codes';
import { codeAt, type JsonText, type Utf8Text } from '../core/json/json-text';
import { MAX_BYTES_PER_UNIT, cutMark, printableToken, type Pen } from '../core/json/outline';
import { Utf8Writer } from './utf8-writer';

/** Writes parts of a JSON text as UTF-8. What is plainly printable goes straight from one to the other. */
export class BytePen extends Utf8Writer implements Pen {
  constructor(private readonly text: JsonText) {
    super();
  }

  copy(start: number, end: number, limit: number): number {
    const { text } = this;
    const length = Math.min(end - start, limit);
    if (typeof text === 'string' || !this.copyAscii(text, start, length)) return this.copyCharacters(start, end, limit);
    return end - start > limit ? this.cutAt(this.position - 1, start) + limit - 1 : length;
  }

  /** A token that is never cut, and whose length nobody asks. */
  copyWhole(start: number, end: number): void {
    const { text } = this;
    if (typeof text === 'string' || !this.copyPrintable(text, start, end - start)) {
      this.copyCharacters(start, end, end - start);
    }
  }

  /** Writes nothing, and says so, if these bytes or the next few may hold anything but printable ASCII. */
  private copyAscii(text: Utf8Text, start: number, length: number): boolean {
    if (start + length + 3 > text.length) return false;
    this.makeRoom(length);
    const { words, position } = this;
    const source = text.words;
    for (let offset = 0; offset < length; offset += 4) {
      const word = source.getInt32(start + offset, true);
      if (!isPrintableAscii(word)) return false;
      words.setInt32(position + offset, word, true);
    }
    this.position = position + length;
    return true;
  }

  /** Likewise, if they may hold a character that needs an escape. */
  private copyPrintable(text: Utf8Text, start: number, length: number): boolean {
    if (start + length + 3 > text.length) return false;
    this.makeRoom(length);
    const { words, position } = this;
    const source = text.words;
    for (let offset = 0; offset < length; offset += 4) {
      const word = source.getInt32(start + offset, true);
      if (mayNeedEscape(word) && needsEscapeInWord(text, start + offset)) return false;
      words.setInt32(position + offset, word, true);
    }
    this.position = position + length;
    return true;
  }

  /** Does what `printableToken` would, and calls it only for a token that may need an escape. */
  private copyCharacters(start: number, end: number, limit: number): number {
    const { text } = this;
    this.makeRoom(Math.min(end - start, limit * MAX_BYTES_PER_UNIT));
    const { bytes } = this;
    let { position } = this;
    let cut = position;
    let lengthAtCut = 0;
    let length = 0;
    for (let offset = start; offset < end; offset++) {
      const code = codeAt(text, offset);
      if (code >= DELETE && (typeof text === 'string' || needsEscape(text, offset))) {
        return this.copyEscaped(start, end, limit);
      }
      if (code < 0x80 || code >= 0xc0) {
        if (length < limit) {
          cut = position;
          lengthAtCut = length;
        }
        if ((length += code >= 0xf0 ? 2 : 1) > limit) return lengthAtCut + this.cutAt(cut, start);
      }
      bytes[position++] = code;
    }
    this.position = position;
    return length;
  }

  private copyEscaped(start: number, end: number, limit: number): number {
    const token = printableToken(this.text, start, end, limit);
    this.write(token);
    return token.length;
  }

  /** Gives the length of the mark. */
  private cutAt(position: number, tokenStart: number): number {
    const mark = cutMark(this.text, tokenStart);
    this.position = position;
    this.write(mark);
    return mark.length;
  }
}

/** Adding one gives DELETE its top bit too. */
function isPrintableAscii(word: number): boolean {
  return ((word | (word + 0x01010101)) & TOP_BITS) === 0;
}

/** Whether a byte is 7F, C2 or E2. The subtraction gives a top bit to a byte that the XOR has made zero. */
function mayNeedEscape(word: number): boolean {
  const deletes = word ^ 0x7f7f7f7f;
  const leads = (word | 0x20202020) ^ 0xe2e2e2e2;
  return ((((deletes - 0x01010101) & ~deletes) | ((leads - 0x01010101) & ~leads)) & TOP_BITS) !== 0;
}

function needsEscapeInWord(text: Utf8Text, start: number): boolean {
  for (let offset = start; offset < start + 4; offset++) if (needsEscape(text, offset)) return true;
  return false;
}

/** Whether a character starts here that `printable` escapes, of those that valid JSON in UTF-8 can hold. */
function needsEscape({ bytes }: Utf8Text, offset: number): boolean {
  const first = bytes[offset];
  if (first === 0xc2) return (bytes[offset + 1] ?? 0) < 0xa0;
  if (first !== 0xe2) return first === DELETE;
  const code = 0x2000 | (((bytes[offset + 1] ?? 0) & 0x3f) << 6) | ((bytes[offset + 2] ?? 0) & 0x3f);
  return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

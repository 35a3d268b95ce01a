import { DELETE, NINE, ZERO, isDigit } from '../core/json/codes';
import { MAX_BYTES_PER_UNIT } from '../core/json/outline';

/** Bytes are written four at a time, so some may land after the end of what is meant. */
const SLACK = 8;

/** A growing buffer for millions of short pieces, where a call into Node for each would take most of the time. */
export class Utf8Writer {
  /** How far it has written. To set it takes back what came after. */
  position = 0;
  protected bytes = Buffer.alloc(0);
  protected words = new DataView(this.bytes.buffer);
  private capacity = 0;

  /** Hands over what has been written, and starts anew in the same memory. */
  take(): Buffer {
    const written = this.bytes.subarray(0, this.position);
    this.position = 0;
    return written;
  }

  write(text: string): void {
    this.makeRoom(text.length * MAX_BYTES_PER_UNIT);
    const { bytes } = this;
    let { position } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code <= DELETE) {
        bytes[position++] = code;
      } else if (code >= 0x800 && code < 0xd800) {
        // The tree's own lines and dots.
        bytes[position++] = 0xe0 | (code >> 12);
        bytes[position++] = 0x80 | ((code >> 6) & 0x3f);
        bytes[position++] = 0x80 | (code & 0x3f);
      } else {
        position += bytes.write(text.slice(index), position);
        break;
      }
    }
    this.position = position;
  }

  writeByte(byte: number): void {
    this.makeRoom(1);
    this.bytes[this.position++] = byte;
  }

  /** Adds one to the number that ends at `end`. Says whether its digits were enough for that. */
  countUp(end: number): boolean {
    const { bytes } = this;
    let last = end - 1;
    while (bytes[last] === NINE) bytes[last--] = ZERO;
    const digit = bytes[last] ?? 0;
    bytes[last] = digit + 1;
    return isDigit(digit);
  }

  /** Writes all that `other` holds. */
  append(other: Utf8Writer): void {
    const { position: length, words: source } = other;
    this.makeRoom(length);
    const { position, words } = this;
    for (let offset = 0; offset < length; offset += 4) {
      words.setInt32(position + offset, source.getInt32(offset, true), true);
    }
    this.position = position + length;
  }

  protected makeRoom(length: number): void {
    if (this.position + length > this.capacity) this.grow(length);
  }

  private grow(length: number): void {
    this.capacity += this.position + length;
    this.bytes = Buffer.concat([this.bytes], this.capacity + SLACK);
    this.words = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }
}

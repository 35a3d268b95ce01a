import { isUtf8 } from 'node:buffer';
import { LineIndex } from '../core/sql/lines';
import { decode1252, encode1252 } from '../core/sql/windows-1252';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface EncodedText {
  /** Without its byte-order mark, and with its line ends as they were. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasMark: boolean;
}

const MARK = '\ufeff';
const MARKS: Readonly<Record<Encoding, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  'windows-1252': [],
};
const SAMPLE_BYTES = 4096;

/** Throws for bytes that are text in none of the encodings. */
export function decode(bytes: Buffer): EncodedText {
  const encoding = detect(bytes);
  // Decoded with the rest, a mark would make a string of two bytes a character, on which all work is slower.
  const body = withoutMark(bytes, encoding);
  return { text: decodeAs(body, encoding), encoding, hasMark: body.length < bytes.length };
}

/** UTF-8 stays bytes, without its mark, for a reader that need not decode it. Any other encoding becomes text. */
export function decodeUnlessUtf8(bytes: Buffer): { readonly text: string | Buffer; readonly encoding: Encoding } {
  if (detect(bytes) !== 'utf-8') return decode(bytes);
  return { text: withoutMark(bytes, 'utf-8'), encoding: 'utf-8' };
}

export function encode({ text, encoding, hasMark }: EncodedText): Buffer {
  const marked = hasMark ? MARK + text : text;
  switch (encoding) {
    case 'utf-8':
    case 'utf-16le':
      return Buffer.from(marked, encoding);
    case 'utf-16be':
      return Buffer.from(marked, 'utf-16le').swap16();
    case 'windows-1252':
      return Buffer.from(encode1252(marked), 'latin1');
  }
}

function withoutMark(bytes: Buffer, encoding: Encoding): Buffer {
  const mark = MARKS[encoding];
  return mark.every((byte, index) => bytes[index] === byte) ? bytes.subarray(mark.length) : bytes;
}

function detect(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') throw new Error('is UTF-32; save it as UTF-8 or UTF-16');
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';

  // SQL and JSON are full of ASCII, which in UTF-16 has a zero in every second byte.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = sample.includes(0) ? [zerosAt(0), zerosAt(1)] : [0, 0];
  if (even + odd > Math.max(sample.length / 100, 1)) {
    if (Math.min(even, odd) > Math.max(even, odd) / 4) throw new Error('is not text in UTF-8, UTF-16 or Windows-1252');
    return odd > even ? 'utf-16le' : 'utf-16be';
  }
  if (isUtf8(bytes)) return 'utf-8';
  refuseDamagedUtf8(bytes, start.startsWith('efbbbf'));
  return 'windows-1252';
}

/** To read UTF-8 with a stray byte as Windows-1252 would alter each of its other accented letters. */
function refuseDamagedUtf8(bytes: Buffer, hasMark: boolean): void {
  const text = bytes.toString();
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  const intact = text.match(/[^\0-\x7f\ufffd]/gu)?.length ?? 0;
  if (!hasMark && intact < damaged) return;
  const { line } = new LineIndex(text).positionAt(text.indexOf('\ufffd'));
  throw new Error(`is UTF-8, except for a byte on line ${line}; mend that, and save it again`);
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return bytes.toString();
  // Node's own decoder has treated this code page as Latin-1.
  if (encoding === 'windows-1252') return decode1252(bytes.toString('latin1'));
  if (bytes.length % 2 !== 0) throw new Error('is UTF-16, but ends in half a character');
  return (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf-16le');
}

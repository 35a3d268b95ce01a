// Repairs that have only one reading. Each is offered only if it leaves nothing wrong.
import { formatKey, parsePath, type JsonPath } from './path';
import { findPathFault, type PathUse } from './path-faults';
import { applyEdits, type Edit } from './span';
import { JSON_STRING } from './strings';
import { findDamage } from './validate';

const JSON_PIECE = new RegExp(String.raw`${JSON_STRING}?|'[^'"\\]*'|,(?=\s*[}\]])|[\p{L}\p{N}_$]{1,1000}(\s*:)?`, 'gu');
const PATH_PIECE = new RegExp(String.raw`${JSON_STRING}?|(?<=\.)[^."[\]]+`, 'g');
const PLAIN_KEY = /^[\p{L}\p{N}_@#$:-]{1,1000}(?: [\p{L}\p{N}_@#$:-]{1,1000}){0,100}$/u;

/** Mends trailing commas, single quotes, bare keys and `True`. */
export function repairJson(text: string): Edit[] | undefined {
  const edits = editsFor(text, JSON_PIECE, ([piece, colon], start) => {
    if (piece === ',') return /[[{,]\s*$/.test(text.slice(Math.max(start - 200, 0), start)) ? piece : '';
    if (piece.startsWith("'")) return `"${piece.slice(1, -1)}"`;
    if (colon) return `"${piece.slice(0, -colon.length)}"${colon}`;
    return /^(?:true|false|null)$/i.test(piece) ? piece.toLowerCase() : piece;
  });
  return edits.length > 0 && !findDamage(applyEdits(text, edits)) ? edits : undefined;
}

/** Quotes the keys that need it, and mends the letter case and the order of keywords. */
export function repairPath({ text }: JsonPath, use: PathUse): Edit[] | undefined {
  const head = /^[a-z\s]*(?=\$)/i.exec(text)?.[0] ?? '';
  const keywords = head.toLowerCase().replace(/(lax|strict)(\s+)append/, 'append$2$1');
  const edits = [
    ...(keywords === head ? [] : [{ start: 0, end: head.length, text: keywords }]),
    ...editsFor(text, PATH_PIECE, ([piece]) => (PLAIN_KEY.test(piece) ? formatKey(piece) : piece)),
  ];
  return edits.length > 0 && !findPathFault(parsePath(applyEdits(text, edits)), use) ? edits : undefined;
}

function editsFor(text: string, pieces: RegExp, mend: (piece: RegExpExecArray, start: number) => string): Edit[] {
  const edits: Edit[] = [];
  for (const piece of text.matchAll(pieces)) {
    const mended = mend(piece, piece.index);
    if (mended !== piece[0]) edits.push({ start: piece.index, end: piece.index + piece[0].length, text: mended });
  }
  return edits;
}

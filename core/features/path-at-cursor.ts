import type { Analysis } from '../analysis/analyse';
import { analyseEdit } from '../analysis/analyse-edit';
import type { Site } from '../analysis/site';
import { matchAt, touches } from '../json/span';
import { contentSpan } from '../sql/literal';
import type { Expression, StringLiteral } from '../sql/syntax';

export interface PathAtCursor {
  /** Of the text with its string closed, if that was needed. */
  readonly analysis: Analysis;
  readonly site: Site;
  readonly literal: StringLiteral;
  /** What comes before `literal` in a path that is built from pieces, with 0 for each index that is not known. */
  readonly lead: string;
}

/** The site whose path string holds the cursor. Offsets up to the end of the word at the cursor are true ones. */
export function pathAtCursor(analysis: Analysis, offset: number): PathAtCursor | undefined {
  const found = findPath(analysis, offset);
  if (!found || !lacksItsQuote(found, offset)) return found;
  // An unclosed string swallows the code after it, and that code may say where the document comes from.
  const { text } = analysis.script;
  const end = offset + matchAt(/[\p{L}\p{N}_]{0,1000}["\]]?/uy, text, offset).length;
  const closers = matchAt(/\s*[,)+]/y, text, end) ? "'" : "')";
  return findPath(analyseEdit(analysis, text.slice(0, end) + closers + text.slice(end), offset), offset);
}

function findPath(analysis: Analysis, offset: number): PathAtCursor | undefined {
  const matches = analysis.sites.flatMap((site) => {
    const path = site.path?.literal ?? site.pathExpression;
    const piece = path && touches(path, offset) ? pieceAt(path, offset) : undefined;
    return piece ? { analysis, site, ...piece } : [];
  });
  return matches.find(({ site }) => site.document.candidates.length > 0) ?? matches[0];
}

/** As in `'$.lines[' + @i + '].sku'`. */
function pieceAt(path: Expression, offset: number): Pick<PathAtCursor, 'literal' | 'lead'> | undefined {
  let lead = '';
  for (const piece of piecesOf(path)) {
    if (piece.kind === 'string' && touches(contentSpan(piece), offset)) return { literal: piece, lead };
    if (piece.kind !== 'string' && !lead.endsWith('[')) return undefined;
    lead += piece.kind === 'string' ? piece.value : '0';
  }
  return undefined;
}

function piecesOf(path: Expression): readonly Expression[] {
  if (path.kind === 'call' && path.builtIn === 'CONCAT') return path.args;
  const pieces: Expression[] = [];
  let rest = path;
  for (; rest.kind === 'binary' && rest.operator === '+'; rest = rest.left) pieces.push(rest.right);
  return [rest, ...pieces.reverse()];
}

function lacksItsQuote({ analysis, site, literal }: PathAtCursor, offset: number): boolean {
  if (!literal.isClosed) return true;
  // What seems to close it may be the quote that opens the next string.
  const rest = analysis.script.text.slice(offset, literal.end - 1);
  return /\S\s*[\r\n]|[\r\n]\s*[^\s.[]/.test(rest) || (!site.isSound && /[^\w.[\]"]/.test(rest));
}

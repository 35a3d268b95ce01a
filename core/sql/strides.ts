// Ways to move through SQL without making tokens. They must agree with the lexer on what is code.
import { endOfMatch } from '../json/span';
import { BLANK, LINE_REST, endOfComment, endOfQuoted, readClientLine } from './lexer';

/**
 * `\w`, `@#$` and all beyond ASCII but blanks. Written the other way round, a pattern that ignores case is slow to
 * compile.
 */
export const NAME_CHARACTER = String.raw`[^\0-"%-/:-?[-^\x60{-\x7f\s\u200b]`;
/** Line ends, unless a line for the client may follow. */
export const PLAIN_LINE_ENDS = String.raw`[\r\n]+(?![\r\n]|[ \t]*(?:go\b|[:!]|[^\t\r\n -~]))`;
export const BLANKS = new RegExp(`${BLANK.source}*`, 'y');

const CODE = strideOver(
  String.raw`[^'"[/\-\0-\x08\n-\x1f\u200b]+`,
  PLAIN_LINE_ENDS,
  String.raw`\[[^\]]*(?:\]\][^\]]*){0,128}\]|"[^"]*"|/(?!\*)|-(?!-)`,
);

/** A sticky pattern for a run of these. The run is bounded, as each turn takes some of the matcher's stack. */
export function strideOver(...alternatives: readonly string[]): RegExp {
  return new RegExp(`(?:${alternatives.join('|')}){0,2000}`, 'iy');
}

/** The end of the string, the quoted name or the comment at `offset`; else of its one character. */
export function endOfUnit(text: string, offset: number): number {
  const character = text.charAt(offset);
  if (character === "'" || character === '"' || character === '[') {
    return endOfQuoted(text, offset + 1, character === '[' ? ']' : character) ?? text.length;
  }
  if (text.startsWith('/*', offset)) return endOfComment(text, offset) ?? text.length;
  return text.startsWith('--', offset) ? endOfMatch(LINE_REST, text, offset) : offset + 1;
}

/** Past blanks and comments. */
export function startOfCode(text: string, from: number): number {
  let offset = endOfMatch(BLANKS, text, from);
  while (text.startsWith('/*', offset) || text.startsWith('--', offset)) {
    offset = endOfMatch(BLANKS, text, endOfUnit(text, offset));
  }
  return offset;
}

/** With a space for each string, comment, line for the client and unusual blank. */
export function bareCode(sql: string): string {
  const parts: string[] = [];
  const passLineStart = (offset: number): number => {
    const code = endOfMatch(BLANKS, sql, offset);
    return readClientLine(sql, code)?.end ?? code;
  };
  for (let offset = passLineStart(0); offset < sql.length;) {
    const end = endOfMatch(CODE, sql, offset);
    parts.push(end > offset ? sql.slice(offset, end) : ' ');
    if (end > offset) offset = end;
    else offset = sql[offset] === '\n' || sql[offset] === '\r' ? passLineStart(offset) : endOfUnit(sql, offset);
  }
  return parts.join('');
}

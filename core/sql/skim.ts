// The batches of a script and where they touch JSON, found many times faster than its tokens.
import { endOfMatch, type Span } from '../json/span';
import { LINE_REST, endOfComment, endOfQuoted, readClientLine } from './lexer';

export interface SkimmedBatch extends Span {
  /** In order, where it has a word or a literal of JSON, or a comment that is meant for us. */
  readonly jsonMarks: readonly number[];
}

/** `\w`, `@#$` and all beyond ASCII. Written the other way round, a pattern that ignores case is slow to compile. */
export const NAME_CHARACTER = String.raw`[^\0-"%-/:-?[-^\x60{-\x7f]`;

const JSON_CONTENT = String.raw`\s*(?:\{\s*["}]|\{[^:']{0,80}:|\[\s*(?:[{["\d\]-]|(?:true|false|null)\s*,))|%?[^']{0,40}"\s*:`;
const JSON_MARK = new RegExp(
  String.raw`'(?:${JSON_CONTENT})|--\s*tsql-json|(?:(?<=(?<!${NAME_CHARACTER})(?:open|is)?)json(?:_\w+)?|\.\s*modify)(?!${NAME_CHARACTER})`,
  'iy',
);
/** It stops only at what may be a mark or a line for the client, and at quotes and comments that need counting. */
const UNREMARKABLE = strideOver(
  String.raw`[^'"[/\-\r\n.j]+`,
  String.raw`[\r\n]+(?![\r\n]|[ \t]*(?:go\b|[:!]))`,
  // A doubled quote makes two strings of one, and only the first starts a literal.
  `(?<=')'[^']*'|'(?!${JSON_CONTENT})[^']*'`,
  String.raw`\.(?!\s*modify)|j(?!son)|/(?!\*)|-(?!-)`,
  String.raw`\[[^\]]*\](?!\])|"[^"]*"|--(?!\s*tsql-json)[^\r\n]*`,
);
const BLANKS = /\s*/y;

export function skim(text: string): SkimmedBatch[] {
  const batches: SkimmedBatch[] = [];
  let start = 0;
  let jsonMarks: number[] = [];
  const passLineStart = (offset: number): number => {
    const code = endOfMatch(BLANKS, text, offset);
    const line = readClientLine(text, code);
    if (line?.kind === 'batchEnd') {
      batches.push({ start, end: code, jsonMarks });
      start = line.end;
      jsonMarks = [];
    }
    return line?.end ?? code;
  };

  let offset = passLineStart(0);
  while ((offset = endOfMatch(UNREMARKABLE, text, offset)) < text.length) {
    if (endOfMatch(JSON_MARK, text, offset) > offset) jsonMarks.push(offset);
    offset = text[offset] === '\n' || text[offset] === '\r' ? passLineStart(offset) : endOfUnit(text, offset);
  }
  batches.push({ start, end: text.length, jsonMarks });
  return batches;
}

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

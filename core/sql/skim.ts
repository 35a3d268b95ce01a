// The batches of a script and where they touch JSON, found many times faster than its tokens.
import { endOfMatch, type Span } from '../json/span';
import { readClientLine } from './lexer';
import { BLANKS, NAME_CHARACTER, PLAIN_LINE_ENDS, endOfUnit, strideOver } from './strides';

export interface SkimmedBatch extends Span {
  /** In order, where it has a word or a literal of JSON, or a comment that is meant for us. */
  readonly jsonMarks: readonly number[];
}

const JSON_CONTENT = String.raw`\s*(?:\{\s*["}]|\{[^:']{0,80}:|\[\s*(?:[{["\d\]-]|(?:true|false|null)\s*,))|(?:%[^']*(?:''[^']*){0,9}|[^']{0,40})"\s*:`;
const JSON_WORD = String.raw`(?:(?<=(?<!${NAME_CHARACTER})\d*(?:open|is)?)json(?:_\w+)?|\.\s*modify)(?!${NAME_CHARACTER})`;
/** Tools script the type as `[json]`. After a comma, that can only be a name. */
const QUOTED_TYPE = String.raw`["[]json["\]](?<!,\s*.{6})`;
const JSON_MARK = new RegExp(String.raw`'(?:${JSON_CONTENT})|--\s*tsql-json|${JSON_WORD}|${QUOTED_TYPE}`, 'iy');
/** It stops only at what may be a mark or a line for the client, and at quotes and comments that need counting. */
const UNREMARKABLE = strideOver(
  String.raw`[^'"[/\-\r\n.j]+`,
  PLAIN_LINE_ENDS,
  // A doubled quote makes two strings of one, and only the first starts a literal.
  `(?<=')'[^']*'|'(?!${JSON_CONTENT})[^']*'`,
  String.raw`\.(?!\s*modify)|j(?!son)|/(?!\*)|-(?!-)`,
  String.raw`\[(?!json\])[^\]]*\](?!\])|"(?!json")[^"]*"|--(?!\s*tsql-json)[^\r\n]*`,
);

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

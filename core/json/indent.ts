import { COLON, COMMA, closes, opens } from './codes';
import { codeAt } from './json-text';
import { endOfScalar } from './nodes';
import { skipBlanks } from './scanner';
import { STRIDE } from './work';

const INDENT = '  ';

/** Valid JSON with a member to a line, in pieces that end between tokens. Only blanks change. */
export function* indentedPieces(text: string): Generator<string, void> {
  let parts: string[] = [];
  let length = 0;
  let lineBreak = '\n';
  for (let offset = skipBlanks(text, 0); offset < text.length; offset = skipBlanks(text, offset)) {
    const code = codeAt(text, offset);
    let part = text.charAt(offset++);
    if (opens(code)) {
      offset = skipBlanks(text, offset);
      part += closes(codeAt(text, offset)) ? text.charAt(offset++) : (lineBreak += INDENT);
    } else if (closes(code)) {
      part = (lineBreak = lineBreak.slice(0, -INDENT.length)) + part;
    } else if (code === COMMA || code === COLON) {
      part += code === COMMA ? lineBreak : ' ';
    } else {
      part = text.slice(offset - 1, (offset = endOfScalar(text, offset - 1)));
    }
    parts.push(part);
    if ((length += part.length) < STRIDE) continue;
    yield parts.join('');
    parts = [];
    length = 0;
  }
  yield parts.join('');
}

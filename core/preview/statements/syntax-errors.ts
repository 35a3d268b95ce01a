// Where the parser loses its way, the SQL may yet be valid. These are the mistakes that SQL Server surely rejects too.
import { textAt } from '../../json/span';
import { excerpt } from '../../json/strings';
import { RESERVED_WORDS, wordSet } from '../../sql/keywords';
import { tokenize, type Token } from '../../sql/lexer';
import { TOO_DEEP } from '../../sql/parse-script';
import type { Statement } from '../../sql/statements';
import { someNode } from '../../sql/walk';
import { Refusal, SqlFailure } from '../failure';

/** What can neither start an item of a list nor be an operand. */
const CLOSERS = wordSet(', ) ; FROM WHERE GROUP ORDER HAVING UNION FOR');
const NEED_OPERAND = wordSet(', = + SELECT WHERE AND OR BY');

/** The error, or else the refusal, for a statement that the parser could not read beyond `brokenAt`. */
export function syntaxFailure(statement: Statement, brokenAt: number, text: string): SqlFailure | Refusal {
  if (statement.kind === 'otherStatement' && statement.construct === TOO_DEEP) {
    return new Refusal(statement.construct, brokenAt);
  }
  const { tokens } = tokenize(text, statement.start);
  const index = tokens.findIndex(({ start }) => start >= brokenAt);
  const token = tokens[index];
  const refusal = new Refusal('SQL that the preview cannot read', brokenAt);
  if (!token) return refusal;
  if (!token.isClosed) {
    return text.startsWith('/*', brokenAt)
      ? new SqlFailure(113, 'This comment is never closed with */.', brokenAt)
      : new SqlFailure(105, 'This quote is never closed.', brokenAt);
  }
  const cause = causeOf(tokens.slice(0, index), token, isInOpenJsonColumns(statement, brokenAt));
  if (!cause) return refusal;
  // At the end of a batch, a server names the last token.
  const near = token.kind === 'batchEnd' ? (tokens[index - 1] ?? token) : token;
  const number = RESERVED_WORDS.has(token.key) ? 156 : 102;
  return new SqlFailure(number, `The syntax is wrong near ${excerpt(textAt(text, near))}: ${cause}.`, near.start);
}

function causeOf(before: readonly Token[], { kind, key }: Token, isInColumns: boolean): string | undefined {
  const [previous = '', earlier] = [before.at(-1)?.key, before.at(-2)?.key];
  const open = before.reduce((depth, token) => depth + Number(token.key === '(') - Number(token.key === ')'), 0);
  const isEnd = kind === 'batchEnd' || key === ';';
  if (earlier === 'FOR' && previous === 'JSON') return 'FOR JSON needs PATH or AUTO';
  if (earlier === 'JSON' && before.at(-3)?.key === 'FOR' && (key === 'ORDER' || key === 'WHERE'))
    return 'FOR JSON comes last in its query';
  if (key === 'KEY' && (NEED_OPERAND.has(previous) || previous === '.')) return 'key is a reserved word; write [key]';
  if (key === 'SELECT' && previous === '=') return 'a subquery needs brackets';
  if (NEED_OPERAND.has(previous) && (isEnd || CLOSERS.has(key)))
    return `something must follow ${previous === ',' ? 'the comma' : previous}`;
  if (isInColumns && (kind === 'variable' || key === '+')) return 'the path of a column must be one string literal';
  if (isInColumns && kind === 'string' && (earlier === '(' || earlier === ','))
    return 'a column needs a type before its path';
  if (open > 0 && isEnd) return 'a bracket is not closed';
  return open === 0 && key === ')' ? 'this bracket was never opened' : undefined;
}

function isInOpenJsonColumns(statement: Statement, offset: number): boolean {
  return someNode(statement, (node) => {
    const clause = node.kind === 'openJson' ? node.withClause : undefined;
    return clause !== undefined && clause.start < offset && offset < clause.end;
  });
}

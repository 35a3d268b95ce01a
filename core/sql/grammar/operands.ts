import { wordSet } from '../keywords';
import type { Case, Expression, Query } from '../syntax';
import { parseCall, parseCast } from './calls';
import { parseObjectName, parseString, parseVariable, readName } from './names';
import type { Parser } from './parser';
import { inBrackets, skipBrackets } from './recovery';

const CASTS = wordSet('CAST TRY_CAST CONVERT TRY_CONVERT');
const RESERVED_FUNCTIONS = wordSet('COALESCE CONTAINS FREETEXT IDENTITY LEFT NULLIF RIGHT UPDATE');
const BRACKETLESS_FUNCTIONS = wordSet('CURRENT_DATE CURRENT_TIMESTAMP CURRENT_USER SESSION_USER SYSTEM_USER USER');
const AFTER_QUERY_TERM = wordSet('UNION EXCEPT INTERSECT ORDER FOR )');

export function parseOperand(parser: Parser): Expression {
  const { kind, start, end } = parser.token;
  switch (kind) {
    case 'variable':
      return parseVariable(parser);
    case 'string':
    case 'quotedName':
      return parser.atString() ? parseString(parser) : parseNamed(parser);
    case 'number':
    case 'money':
    case 'bytes':
      return { kind, start, end, text: parser.source(parser.next()) };
    default:
      return parseKeyedOperand(parser);
  }
}

/** One that starts with a word or a symbol. */
function parseKeyedOperand(parser: Parser): Expression {
  const { key, start, end } = parser.token;
  if (parser.peek(1).key === '(') {
    if (CASTS.has(key)) return parseCast(parser);
    if (RESERVED_FUNCTIONS.has(key)) return parseCall(parser, { start, end, parts: [readName(parser)] });
  }
  if (key === 'NEXT' && parser.take('NEXT', 'VALUE', 'FOR')) {
    parseObjectName(parser);
    if (parser.take('OVER')) skipBrackets(parser);
    return { kind: 'other', start, end: parser.endFrom(start), construct: 'NEXT VALUE FOR', operands: [] };
  }
  if (parser.atName()) return parseNamed(parser);
  if (BRACKETLESS_FUNCTIONS.has(key)) {
    return { kind: 'call', start, end, name: { start, end, parts: [readName(parser)] }, builtIn: key, args: [] };
  }
  if (key === '(') return parseBracketed(parser);
  if (key === 'CASE') return parseCase(parser);
  if (parser.take('NULL')) return { kind: 'null', start, end };
  if (parser.take('DEFAULT')) return { kind: 'default', start, end };
  if (parser.take('*')) return { kind: 'star', start, end, qualifier: [] };
  if (parser.take('EXISTS')) {
    const query = parseQueryInBrackets(parser);
    return { kind: 'exists', start, end: parser.endFrom(start), query };
  }
  if (key === '{') return parseOdbcEscape(parser);
  parser.fail();
  return { kind: 'missing', start, end: start };
}

/** Whether the `(` at the cursor holds a query. In `((SELECT 1) + 2)` it does not; in `((SELECT 1) UNION …)` it does. */
export function atSubquery(parser: Parser): boolean {
  if (!parser.at('(')) return false;
  let distance = 1;
  for (; parser.peek(distance).key === '('; distance++) {
    const closer = parser.distanceToCloser(distance);
    if (closer === undefined || !AFTER_QUERY_TERM.has(parser.peek(closer + 1).key)) return false;
  }
  const { key } = parser.peek(distance);
  return key === 'SELECT' || key === 'WITH' || key === 'VALUES';
}

export function parseQueryInBrackets(parser: Parser): Query {
  return inBrackets(parser, () => parser.query());
}

export function parseExpressionList(parser: Parser, mayBeEmpty: boolean = false): Expression[] {
  return inBrackets(parser, () => (mayBeEmpty && parser.at(')') ? [] : parser.list(() => parser.expression())));
}

function parseNamed(parser: Parser): Expression {
  const name = parseObjectName(parser);
  const { start, end, parts } = name;
  const { key } = parser.token;
  if (key === '(') return parseCall(parser, name);
  if (key === '.' && parser.take('.', '*'))
    return { kind: 'star', start, end: parser.endFrom(start), qualifier: parts };
  if (key !== '::') return { kind: 'column', start, end, parts };
  parser.next();
  const operands = [parser.nested(parseOperand)];
  return { kind: 'other', start, end: parser.endFrom(start), construct: `${parser.source(name)}::`, operands };
}

function parseBracketed(parser: Parser): Expression {
  const { start } = parser.token;
  if (atSubquery(parser)) {
    const query = parseQueryInBrackets(parser);
    return { kind: 'subquery', start, end: parser.endFrom(start), query };
  }
  const operand = inBrackets(parser, () => parser.expression());
  return { kind: 'parenthesized', start, end: parser.endFrom(start), operand };
}

function parseCase(parser: Parser): Case {
  const { start } = parser.next();
  const operand = parser.at('WHEN') ? undefined : parser.expression();
  const branches: Case['branches'][number][] = [];
  while (parser.take('WHEN')) {
    const when = parser.expression();
    parser.expect('THEN');
    branches.push({ when, result: parser.expression() });
  }
  if (branches.length === 0) parser.fail();
  const otherwise = parser.take('ELSE') ? parser.expression() : undefined;
  parser.expect('END');
  return { kind: 'case', start, end: parser.endFrom(start), operand, branches, otherwise };
}

/** `{fn NOW()}` or `{d '2031-04-09'}`. */
function parseOdbcEscape(parser: Parser): Expression {
  const { start } = parser.next();
  if (!parser.takeOneOf(['FN', 'D', 'T', 'TS', 'GUID'])) parser.fail();
  const operands = [parser.expression()];
  parser.expect('}');
  return { kind: 'other', start, end: parser.endFrom(start), construct: 'an ODBC escape', operands };
}

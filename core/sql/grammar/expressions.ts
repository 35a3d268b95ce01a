// Operators, by precedence climbing. Their operands are in operands.ts.
import { wordSet } from '../keywords';
import type { Binary, ComparisonOperator, Expression } from '../syntax';
import { parseName, readName } from './names';
import { atSubquery, parseExpressionList, parseOperand, parseQueryInBrackets } from './operands';
import type { Parser } from './parser';

const Level = { Or: 0, And: 1, Not: 2, Comparison: 3, Additive: 4, Multiplicative: 5, Operand: 6 };

const LEVELS = new Map<string, number>([
  ['OR', Level.Or],
  ['AND', Level.And],
  ...['=', '<>', '!=', '<', '<=', '!>', '>', '>=', '!<'].map((key) => [key, Level.Comparison] as const),
  ...['+', '-', '&', '|', '^', '||', '<<', '>>'].map((key) => [key, Level.Additive] as const),
  ...['*', '/', '%'].map((key) => [key, Level.Multiplicative] as const),
]);
const PREDICATE_WORDS = wordSet('IS NOT BETWEEN LIKE IN');
const QUANTIFIERS = ['ALL', 'ANY', 'SOME'];
const SYNONYMS: Readonly<Record<string, ComparisonOperator>> = { '!=': '<>', '!>': '<=', '!<': '>=' };

export function parseExpression(parser: Parser): Expression {
  return parseFrom(parser, Level.Or);
}

function parseFrom(parser: Parser, lowest: number): Expression {
  let left =
    parser.token.kind === 'symbol' || parser.token.key === 'NOT' ? parsePrefixed(parser) : parsePostfixed(parser);
  while (true) {
    const { key } = parser.token;
    if (key === ',' || key === ')') return left;
    const level = LEVELS.get(key);
    if (level === undefined) {
      const predicate =
        lowest <= Level.Comparison && PREDICATE_WORDS.has(key) ? parsePredicate(parser, left) : undefined;
      if (!predicate) return left;
      left = predicate;
    } else if (level >= lowest) {
      left = parseBinary(parser, left, level);
    } else {
      return left;
    }
  }
}

function parseBinary(parser: Parser, left: Expression, level: number): Expression {
  let { key } = parser.next();
  // SQL Server allows a blank inside `< >`, `> =` and `< =`.
  if (parser.token.kind === 'symbol' && LEVELS.get(key + parser.token.key) === Level.Comparison) {
    key += parser.next().key;
  }
  const quantifier = level === Level.Comparison ? parser.takeOneOf(QUANTIFIERS) : undefined;
  const right = parseFrom(parser, level + 1);
  const { start } = left;
  const end = parser.endFrom(start);
  if (quantifier) return { kind: 'other', start, end, construct: quantifier, operands: [left, right] };
  return { kind: 'binary', start, end, operator: SYNONYMS[key] ?? (key as Binary['operator']), left, right };
}

function parsePrefixed(parser: Parser): Expression {
  const { start, key } = parser.token;
  if (key !== 'NOT' && key !== '-' && key !== '+' && key !== '~') return parsePostfixed(parser);
  parser.next();
  // In T-SQL a sign binds less tightly than * and /, so 100 / -10 * 2 is 100 / -(10 * 2).
  const level = key === 'NOT' ? Level.Not : key === '~' ? Level.Operand : Level.Multiplicative;
  const operand = parser.nested(() => parseFrom(parser, level));
  return { kind: 'unary', start, end: parser.endFrom(start), operator: key, operand };
}

function parsePostfixed(parser: Parser): Expression {
  let operand = parseOperand(parser);
  while (true) {
    const { key } = parser.token;
    if (key !== '.' && key !== 'COLLATE' && key !== 'AT') return operand;
    const { start } = operand;
    if (parser.take('.')) {
      const name = parser.token.kind === 'word' ? readName(parser) : parseName(parser);
      const args = parser.at('(') ? parseExpressionList(parser, true) : [];
      operand = { kind: 'method', start, end: parser.endFrom(start), target: operand, name, args };
    } else if (parser.take('COLLATE')) {
      const collation = parseName(parser).text;
      operand = { kind: 'collate', start, end: parser.endFrom(start), operand, collation };
    } else if (parser.take('AT', 'TIME', 'ZONE')) {
      const operands = [operand, parseOperand(parser)];
      operand = { kind: 'other', start, end: parser.endFrom(start), construct: 'AT TIME ZONE', operands };
    } else {
      return operand;
    }
  }
}

function parsePredicate(parser: Parser, operand: Expression): Expression | undefined {
  if (parser.take('IS')) return parseIs(parser, operand);
  const isNegated = parser.at('NOT');
  const { key } = parser.peek(isNegated ? 1 : 0);
  if (key !== 'BETWEEN' && key !== 'LIKE' && key !== 'IN') return undefined;
  parser.take('NOT');
  parser.next();

  if (key === 'IN') {
    const query = atSubquery(parser) ? parseQueryInBrackets(parser) : undefined;
    const list = query ? [] : parseExpressionList(parser);
    return { kind: 'in', start: operand.start, end: parser.endFrom(operand.start), operand, isNegated, list, query };
  }
  const first = parseFrom(parser, Level.Additive);
  if (key === 'LIKE') {
    const escape = parser.take('ESCAPE') ? parseFrom(parser, Level.Additive) : undefined;
    return {
      kind: 'like',
      start: operand.start,
      end: parser.endFrom(operand.start),
      operand,
      isNegated,
      pattern: first,
      escape,
    };
  }
  parser.expect('AND');
  const high = parseFrom(parser, Level.Additive);
  return {
    kind: 'between',
    start: operand.start,
    end: parser.endFrom(operand.start),
    operand,
    isNegated,
    low: first,
    high,
  };
}

function parseIs(parser: Parser, operand: Expression): Expression {
  const isNegated = parser.take('NOT');
  if (parser.take('DISTINCT', 'FROM')) {
    const construct = isNegated ? 'IS NOT DISTINCT FROM' : 'IS DISTINCT FROM';
    const operands = [operand, parseFrom(parser, Level.Additive)];
    return { kind: 'other', start: operand.start, end: parser.endFrom(operand.start), construct, operands };
  }
  parser.expect('NULL');
  return { kind: 'isNull', start: operand.start, end: parser.endFrom(operand.start), operand, isNegated };
}

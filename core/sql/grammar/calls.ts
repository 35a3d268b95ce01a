import { wordSet } from '../keywords';
import type { Call, Cast, Expression, ObjectName, OrderItem, Window } from '../syntax';
import { parseName, parseType } from './names';
import type { Parser } from './parser';
import { inBrackets, skipBrackets } from './recovery';

/** Functions whose arguments follow a grammar of their own. */
const IRREGULAR = wordSet('PARSE TRY_PARSE CONTAINS FREETEXT IDENTITY MATCH AI_GENERATE_EMBEDDINGS');

type OpenCall = { -readonly [Key in keyof Call]: Call[Key] };
type CastParts = Pick<Cast, 'operand' | 'type' | 'style'>;

const SET_QUANTIFIERS = ['DISTINCT', 'ALL'];

export function parseCall(parser: Parser, name: ObjectName): Expression {
  const { start, parts } = name;
  const builtIn = parts.length > 1 || parts[0]?.quote ? undefined : parts[0]?.text.toUpperCase();
  if (builtIn !== undefined && IRREGULAR.has(builtIn)) {
    skipBrackets(parser);
    return { kind: 'other', start, end: parser.endFrom(start), construct: builtIn, operands: [] };
  }
  const call: OpenCall = { kind: 'call', start, end: start, name, builtIn, args: [], isDistinct: false };
  inBrackets(parser, () => parseArguments(parser, call));
  if (parser.token.kind === 'word') parseAfterArguments(parser, call);
  call.end = parser.endFrom(start);
  return call;
}

function parseAfterArguments(parser: Parser, call: OpenCall): void {
  if (parser.take('WITHIN', 'GROUP')) call.orderBy = inBrackets(parser, parseOrderBy);
  if (parser.at('IGNORE', 'NULLS') || parser.at('RESPECT', 'NULLS')) {
    parser.passOver(`${parser.next().key} ${parser.next().key}`);
  }
  if (parser.take('OVER')) call.over = parseWindow(parser);
}

export function parseCast(parser: Parser): Cast {
  const { start, key } = parser.next();
  const { operand, type, style } = inBrackets(parser, key.endsWith('CAST') ? parseCastParts : parseConvertParts);
  return { kind: 'cast', start, end: parser.endFrom(start), isTry: key.startsWith('TRY_'), operand, type, style };
}

function parseCastParts(parser: Parser): CastParts {
  const operand = parser.expression();
  parser.expect('AS');
  return { operand, type: parseType(parser) };
}

function parseConvertParts(parser: Parser): CastParts {
  const type = parseType(parser);
  parser.expect(',');
  return { type, operand: parser.expression(), style: parser.take(',') ? parser.expression() : undefined };
}

export function parseOrderBy(parser: Parser): OrderItem[] {
  if (!parser.take('ORDER', 'BY')) return [];
  return parser.list(() => ({
    expression: parser.expression(),
    isDescending: parser.takeOneOf(['ASC', 'DESC']) === 'DESC',
  }));
}

function parseArguments(parser: Parser, call: OpenCall): void {
  const { builtIn } = call;
  if (parser.token.kind === 'word') call.isDistinct = parser.takeOneOf(SET_QUANTIFIERS) === 'DISTINCT';
  const isEmpty =
    parser.at(')') || parser.at('NULL', 'ON') || parser.at('ABSENT', 'ON') || parser.at('RETURNING', 'JSON');
  if (!isEmpty && builtIn === 'TRIM') parseTrimArguments(parser, call);
  else if (!isEmpty) call.args = parser.list(parseArgument);
  if (parser.at(')') || !builtIn?.startsWith('JSON_')) return;
  if (parser.at('ORDER')) call.orderBy = parseOrderBy(parser);
  call.onNull = (['NULL', 'ABSENT'] as const).find((word) => parser.take(word, 'ON', 'NULL'));
  call.hasArrayWrapper = parser.take('WITH', 'ARRAY', 'WRAPPER');
  if (parser.take('RETURNING')) call.returning = parseType(parser);
}

function parseArgument(parser: Parser): Expression {
  const key = parser.expression();
  if (!parser.take(':')) return key;
  const value = parser.expression();
  return { kind: 'pair', start: key.start, end: parser.endFrom(key.start), key, value };
}

function parseTrimArguments(parser: Parser, call: OpenCall): void {
  const side = parser.peek(1).key === ')' ? undefined : parser.takeOneOf(['LEADING', 'TRAILING', 'BOTH']);
  if (!side || !parser.at('FROM')) call.args = parser.list(parseArgument);
  if (!side && !parser.at('FROM')) return;
  parser.expect('FROM');
  call.args = [...call.args, parser.expression()];
  call.trims = side ?? 'BOTH';
}

function parseWindow(parser: Parser): Window {
  const skipWindowName = (): void => {
    parser.passOver('a named window');
    parseName(parser);
  };
  if (!parser.at('(')) {
    skipWindowName();
    return { partitionBy: [], orderBy: [] };
  }
  return inBrackets(parser, () => {
    if (parser.atName() && !parser.at('PARTITION')) skipWindowName();
    const partitionBy = parser.take('PARTITION', 'BY') ? parser.list(() => parser.expression()) : [];
    const orderBy = parseOrderBy(parser);
    const unit = parser.takeOneOf(['ROWS', 'RANGE']);
    if (!unit) return { partitionBy, orderBy };
    const hasTwoEnds = parser.take('BETWEEN');
    const from = parseFrameEnd(parser);
    const to = hasTwoEnds && parser.expect('AND') ? parseFrameEnd(parser) : 0;
    return { partitionBy, orderBy, frame: { unit, from, to } };
  });
}

function parseFrameEnd(parser: Parser): number {
  if (parser.take('CURRENT', 'ROW')) return 0;
  const written = parser.source(parser.token);
  const isCount = /^\d+$/.test(written);
  if (isCount) parser.next();
  else parser.expect('UNBOUNDED');
  const distance = isCount ? Number(written) : Infinity;
  return parser.take('FOLLOWING') || !parser.expect('PRECEDING') ? distance : -distance;
}

import type { Cte, Expression, ForJson, Query, QueryBody, SetOperation } from '../syntax';
import { parseOrderBy } from './calls';
import { parseName, parseString } from './names';
import { parseExpressionList, parseQueryInBrackets } from './operands';
import type { Parser } from './parser';
import { inBrackets, listInBrackets, skipBrackets, skipOne } from './recovery';
import { parseSelect } from './select';

const PLAN_HINT = /^(?:RECOMPILE|MAXDOP \d+|OPTIMIZE FOR UNKNOWN|KEEP(?:FIXED)? PLAN)$/;

export function parseQuery(parser: Parser): Query {
  const { start } = parser.token;
  return parseQueryAfter(parser, start, parseCtes(parser));
}

export function parseQueryAfter(parser: Parser, start: number, ctes: readonly Cte[]): Query {
  const body = parseSetOperations(parser, ['UNION', 'EXCEPT'], parseIntersections);
  const orderBy = parseOrderBy(parser);
  const paging = parser.take('OFFSET') ? parsePaging(parser) : undefined;
  const forJson = parseFor(parser);
  parseQueryHints(parser);
  return {
    kind: 'query',
    start,
    end: parser.endFrom(start),
    ctes,
    body,
    orderBy,
    offset: paging?.offset,
    fetch: paging?.fetch,
    forJson,
  };
}

export function parseCtes(parser: Parser): Cte[] {
  if (!parser.take('WITH')) return [];
  if (parser.at('XMLNAMESPACES') || parser.at('CHANGE_TRACKING_CONTEXT')) {
    parser.passOver(parser.next().key);
    skipBrackets(parser);
    if (!parser.take(',')) return [];
  }
  return parser.list(() => {
    const name = parseName(parser);
    const columns = parser.at('(') ? listInBrackets(parser, parseName) : [];
    parser.expect('AS');
    return { name, columns, query: parseQueryInBrackets(parser) };
  });
}

export function parseQueryHints(parser: Parser): void {
  if (!parser.at('OPTION')) return;
  const { start } = parser.token;
  const closer = parser.distanceToCloser(1) ?? 0;
  const hints = Array.from({ length: closer }, (_, distance) => parser.source(parser.peek(distance)))
    .slice(2)
    .join(' ')
    .toUpperCase()
    .split(' , ');
  const [limit, another] = hints.filter((hint) => /^MAXRECURSION \d+$/.test(hint));
  if (another || !hints.every((hint) => hint === limit || PLAN_HINT.test(hint))) parser.passOver('OPTION');
  parser.next();
  skipBrackets(parser);
  parser.notes.hints ??= {
    start,
    end: parser.endFrom(start),
    maxRecursion: limit ? Number(limit.split(' ')[1]) : undefined,
  };
}

function parseIntersections(parser: Parser): QueryBody {
  return parseSetOperations(parser, ['INTERSECT'], parseTerm);
}

function parseSetOperations(
  parser: Parser,
  operators: readonly SetOperation['operator'][],
  parseSide: (parser: Parser) => QueryBody,
): QueryBody {
  const { start } = parser.token;
  let left = parseSide(parser);
  for (let word = parser.takeOneOf(operators); word; word = parser.takeOneOf(operators)) {
    const operator = word === 'UNION' && parser.take('ALL') ? 'UNION ALL' : word;
    const right = parseSide(parser);
    left = { kind: 'setOperation', start, end: parser.endFrom(start), operator, left, right };
  }
  return left;
}

function parseTerm(parser: Parser): QueryBody {
  const { start } = parser.token;
  if (parser.at('(')) return parseQueryInBrackets(parser);
  if (parser.at('SELECT')) return parseSelect(parser);
  const rows = parser.expect('VALUES') ? parser.list(() => parseExpressionList(parser)) : [];
  return { kind: 'values', start, end: parser.endFrom(start), rows };
}

function parsePaging(parser: Parser): { offset: Expression; fetch?: Expression } {
  const parseRowCount = (): Expression => {
    const count = parser.expression();
    if (!parser.takeOneOf(['ROWS', 'ROW'])) parser.fail();
    return count;
  };
  const offset = parseRowCount();
  // A cursor's FETCH NEXT FROM may be the next statement.
  if (parser.peek(2).key === 'FROM' || !(parser.take('FETCH', 'NEXT') || parser.take('FETCH', 'FIRST')))
    return { offset };
  const fetch = parseRowCount();
  parser.expect('ONLY');
  return { offset, fetch };
}

function parseFor(parser: Parser): ForJson | undefined {
  const { start } = parser.token;
  if (parser.at('FOR', 'XML') || parser.at('FOR', 'BROWSE')) {
    parser.passOver(`${parser.next().key} ${parser.next().key}`);
    while (parser.at(',') || parser.at('(') || (parser.atName() && !parser.atLabel())) skipOne(parser);
  }
  if (!parser.take('FOR', 'JSON')) return undefined;
  const mode = parser.takeOneOf(['PATH', 'AUTO']);
  if (!mode) parser.fail();
  const options: ForJson['options'][number][] = [];
  while (parser.take(',')) {
    const optionStart = parser.token.start;
    const option = parser.takeOneOf(['ROOT', 'INCLUDE_NULL_VALUES', 'WITHOUT_ARRAY_WRAPPER']);
    if (!option) {
      parser.fail();
      break;
    }
    const hasName = option === 'ROOT' && parser.at('(') && parser.peek(1).kind === 'string';
    const name = hasName ? inBrackets(parser, parseString) : undefined;
    options.push({ start: optionStart, end: parser.endFrom(optionStart), option, name });
  }
  return { start, end: parser.endFrom(start), mode: mode ?? 'PATH', options };
}

import { UNRESERVED_STATEMENT_WORDS, wordSet } from '../keywords';
import type { AssignmentOperator, Expression, Select, SelectItem } from '../syntax';
import { parseAlias } from './aliases';
import { parseName, parseObjectName, parseVariable, readName } from './names';
import { parseOperand } from './operands';
import type { Parser } from './parser';
import { skipBrackets } from './recovery';
import { parseFromClause } from './sources';

const ASSIGNMENTS = wordSet('= += -= *= /= %= &= |= ^= ||=');

export function parseSelect(parser: Parser): Select {
  const { start } = parser.next();
  const isDistinct = parser.takeOneOf(['DISTINCT', 'ALL']) === 'DISTINCT';
  const { top, isPercent, withTies } = parseTopClause(parser);
  const items = parseSelectList(parser);
  const into = parser.take('INTO') ? parseObjectName(parser) : undefined;
  const from = parseFromClause(parser);
  const where = parseWhere(parser);
  const groupBy = parser.take('GROUP', 'BY') ? parseGrouping(parser) : [];
  const having = parser.take('HAVING') ? parser.expression() : undefined;
  if (parser.at('WINDOW')) skipWindows(parser);
  return {
    kind: 'select',
    start,
    end: parser.endFrom(start),
    isDistinct,
    top,
    isPercent,
    withTies,
    items,
    into,
    from,
    where,
    groupBy,
    having,
  };
}

export function parseTopClause(parser: Parser): Pick<Select, 'top' | 'isPercent' | 'withTies'> {
  if (!parser.take('TOP')) return {};
  if (!parser.at('(') && parser.token.kind !== 'number') parser.passOver('TOP without brackets');
  const top = parseOperand(parser);
  const isPercent = parser.take('PERCENT');
  const withTies = parser.take('WITH', 'TIES');
  if (parser.take('WITH', 'APPROXIMATE')) parser.passOver('TOP … WITH APPROXIMATE');
  return { top, isPercent, withTies };
}

/** A forgotten comma breaks the statement, but its `FROM` is still read, for the sake of completion. */
function parseSelectList(parser: Parser): SelectItem[] {
  const items = [parseSelectItem(parser)];
  while (true) {
    if (!parser.take(',')) {
      const isOwnClause =
        parser.atBoundary() || parser.at('WINDOW') || UNRESERVED_STATEMENT_WORDS.has(parser.token.key);
      if (isOwnClause || !parser.atName()) return items;
      parser.fail();
    }
    items.push(parseSelectItem(parser));
  }
}

export function parseWhere(parser: Parser): Expression | undefined {
  if (!parser.take('WHERE')) return undefined;
  if (!parser.take('CURRENT', 'OF')) return parser.expression();
  parser.passOver('WHERE CURRENT OF');
  parseObjectName(parser);
  return undefined;
}

export function parseSelectItem(parser: Parser): SelectItem {
  const { start, kind } = parser.token;
  const operator = assignmentOperator(parser.peek(1).key);
  if (operator && kind === 'variable') {
    const assigns = { variable: parseVariable(parser), operator };
    parser.next();
    const expression = parser.expression();
    return { start, end: parser.endFrom(start), expression, assigns };
  }
  const leadingAlias = operator === '=' && (parser.atName() || parser.atString()) ? readName(parser) : undefined;
  if (leadingAlias) parser.next();
  if (parser.at('*')) return { start, end: start + 1, expression: parseOperand(parser) };
  const expression = parser.expression();
  const alias = leadingAlias ?? (parser.at(',') ? undefined : parseAlias(parser, 'column'));
  return { start, end: parser.endFrom(start), expression, alias };
}

export function assignmentOperator(key: string): AssignmentOperator | undefined {
  return ASSIGNMENTS.has(key) ? (key as AssignmentOperator) : undefined;
}

function parseGrouping(parser: Parser): Expression[] {
  if (parser.take('ALL')) parser.passOver('GROUP BY ALL');
  const items = parser.list((): Expression[] => {
    const isSets =
      parser.take('GROUPING', 'SETS') || (parser.peek(1).key === '(' && parser.takeOneOf(['ROLLUP', 'CUBE']));
    if (!isSets && !parser.at('(', ')')) return [parser.expression()];
    parser.passOver('grouping sets');
    skipBrackets(parser);
    return [];
  });
  if (parser.take('WITH', 'ROLLUP') || parser.take('WITH', 'CUBE')) parser.passOver('grouping sets');
  return items.flat();
}

function skipWindows(parser: Parser): void {
  parser.passOver(parser.next().key);
  parser.list(() => {
    parseName(parser);
    parser.expect('AS');
    skipBrackets(parser);
  });
}

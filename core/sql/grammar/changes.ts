// INSERT, UPDATE, DELETE and MERGE.
import type { Assignment, Change, Delete, Insert, Merge, MergeClause, OutputClause, Update } from '../statements';
import type { Cte, Name } from '../syntax';
import { parseColumnReference, parseObjectName, parseVariable } from './names';
import { atSubquery, parseExpressionList } from './operands';
import type { Parser } from './parser';
import { parseQueryHints } from './queries';
import { listInBrackets } from './recovery';
import { assignmentOperator, parseSelectItem, parseTopClause, parseWhere } from './select';
import { parseFromClause, parseSource, parseTarget } from './sources';

export function parseInsert(parser: Parser, ctes: readonly Cte[]): Insert {
  const { top, target } = parseHead(parser, ctes, 'INTO');
  const columns = parseColumns(parser);
  const outputs = parseOutputs(parser);
  const hasRows = !parser.take('DEFAULT', 'VALUES');
  const execute = hasRows && (parser.at('EXEC') || parser.at('EXECUTE')) ? parser.statement() : undefined;
  const query = hasRows && !execute ? parser.query() : undefined;
  return { kind: 'insert', ctes, top, target, columns, outputs, query, execute };
}

export function parseUpdate(parser: Parser, ctes: readonly Cte[]): Update {
  const head = parseHead(parser, ctes);
  const assignments = parser.expect('SET') ? parser.list(parseAssignment) : [];
  return { kind: 'update', ...head, assignments, ...parseRowChoice(parser) };
}

export function parseDelete(parser: Parser, ctes: readonly Cte[]): Delete {
  return { kind: 'delete', ...parseHead(parser, ctes, 'FROM'), ...parseRowChoice(parser) };
}

export function parseMerge(parser: Parser, ctes: readonly Cte[]): Merge {
  const head = parseHead(parser, ctes, 'INTO');
  parser.expect('USING');
  const source = parseSource(parser);
  parser.expect('ON');
  const on = parser.expression();
  const clauses: MergeClause[] = [];
  while (parser.take('WHEN')) clauses.push(parseMergeClause(parser));
  const outputs = parseOutputs(parser);
  parseQueryHints(parser);
  return { kind: 'merge', ...head, source, on, clauses, outputs };
}

export function parseAssignment(parser: Parser): Assignment {
  const distance = distanceToOperator(parser);
  const operator = assignmentOperator(parser.peek(distance).key);
  if (!operator) {
    const method = parser.expression();
    if (method.kind === 'call' || method.kind === 'method') return { method };
    parser.fail();
    return { target: parseVariable(parser), operator: '=', value: method };
  }
  const isVariable = parser.token.kind === 'variable' && distance === 1;
  const target = isVariable ? parseVariable(parser) : parseColumnReference(parser);
  parser.expect(operator);
  return { target, operator, value: parser.expression() };
}

function distanceToOperator(parser: Parser): number {
  let distance = 1;
  while (parser.peek(distance).key === '.') distance += 2;
  return distance;
}

function parseHead(parser: Parser, ctes: readonly Cte[], optionalWord?: string): Omit<Change, 'outputs'> {
  const { key } = parser.next();
  const { top, isPercent, withTies } = parseTopClause(parser);
  if (isPercent || withTies) parser.passOver(isPercent ? 'TOP … PERCENT' : 'TOP … WITH TIES');
  if (top?.kind === 'number') parser.fail();
  if (optionalWord) parser.take(optionalWord);
  return { ctes, top, target: parseTarget(parser, key === 'MERGE') };
}

function parseRowChoice(parser: Parser): Pick<Delete, 'outputs' | 'from' | 'where'> {
  const clauses = { outputs: parseOutputs(parser), from: parseFromClause(parser), where: parseWhere(parser) };
  parseQueryHints(parser);
  return clauses;
}

/** SQL Server ignores a table's name before a column here. */
function parseColumns(parser: Parser): Name[] {
  if (!parser.at('(') || atSubquery(parser)) return [];
  return listInBrackets(parser, parseObjectName).map(({ parts }) => parts[parts.length - 1] as Name);
}

function parseOutputs(parser: Parser): OutputClause[] {
  const outputs: OutputClause[] = [];
  while (parser.at('OUTPUT')) {
    const { start } = parser.next();
    const items = parser.list(parseSelectItem);
    const into = parser.take('INTO') ? parseObjectName(parser) : undefined;
    const columns = into ? parseColumns(parser) : [];
    outputs.push({ start, end: parser.endFrom(start), items, into, columns });
  }
  return outputs;
}

function parseMergeClause(parser: Parser): MergeClause {
  const isMatched = !parser.take('NOT');
  parser.expect('MATCHED');
  const side = isMatched ? undefined : (['TARGET', 'SOURCE'] as const).find((word) => parser.take('BY', word));
  const when = isMatched ? 'MATCHED' : (`NOT MATCHED BY ${side ?? 'TARGET'}` as const);
  const condition = parser.take('AND') ? parser.expression() : undefined;
  parser.expect('THEN');
  const clause = { when, condition, assignments: [], columns: [], values: [] } as const;
  if (parser.take('UPDATE', 'SET')) return { ...clause, action: 'UPDATE', assignments: parser.list(parseAssignment) };
  if (parser.take('DELETE') || !parser.expect('INSERT')) return { ...clause, action: 'DELETE' };
  const columns = parseColumns(parser);
  const values = !parser.take('DEFAULT', 'VALUES') && parser.expect('VALUES') ? parseExpressionList(parser) : [];
  return { ...clause, action: 'INSERT', columns, values };
}

import { wordSet } from '../keywords';
import type { Join, NamedTable, ObjectName, OpenJson, OpenJsonColumn, OtherSource, TableSource } from '../syntax';
import { parseAlias, parseSourceAlias } from './aliases';
import { parseColumnReference, parseName, parseObjectName, parseString, parseType, readName } from './names';
import { atSubquery, parseExpressionList, parseOperand, parseQueryInBrackets } from './operands';
import type { Parser } from './parser';
import { inBrackets, listInBrackets, skipBrackets } from './recovery';

/** Table functions whose arguments follow a grammar of their own. */
const IRREGULAR = wordSet(`
  OPENROWSET OPENQUERY OPENXML OPENDATASOURCE CONTAINSTABLE FREETEXTTABLE CHANGETABLE PREDICT VECTOR_SEARCH
  AI_GENERATE_CHUNKS SEMANTICKEYPHRASETABLE SEMANTICSIMILARITYTABLE SEMANTICSIMILARITYDETAILSTABLE`);
const LOCKING_HINT =
  /^(?:(?:NO|HOLD|UPD|ROW|PAG|TAB|X)LOCK|TABLOCKX|READ(?:PAST|(?:UN)?COMMITTED)|REPEATABLEREAD|SERIALIZABLE)$/;
const CHANGES = wordSet('INSERT UPDATE DELETE MERGE');

export function parseFromClause(parser: Parser): TableSource[] {
  return parser.take('FROM') ? parser.list(parseSource) : [];
}

export function parseSource(parser: Parser): TableSource {
  const { start } = parser.token;
  let left = parseSingleSource(parser);
  while (true) {
    if (parser.at('PIVOT') || parser.at('UNPIVOT')) {
      const construct = parser.next().key;
      const pivot = construct === 'PIVOT' ? inBrackets(parser, parsePivot) : undefined;
      if (!pivot) skipBrackets(parser);
      left = { kind: 'otherSource', ...parseSourceAlias(parser, start), construct, source: left, pivot };
      continue;
    }
    const type = parseJoinType(parser);
    if (!type) return left;
    const needsOn = type !== 'CROSS' && !type.endsWith('APPLY');
    // In `a JOIN b JOIN c ON … ON …` the right side is a join itself.
    const right = needsOn ? parser.nested(() => parseSource(parser)) : parseSingleSource(parser);
    const on = needsOn && parser.expect('ON') ? parser.expression() : undefined;
    left = { kind: 'join', start, end: parser.endFrom(start), type, left, right, on };
  }
}

/** The table that a statement changes. Only in `MERGE` can it have an alias. */
export function parseTarget(parser: Parser, mayHaveAlias: boolean): NamedTable {
  const { start, end, key } = parser.token;
  const isIrregular = IRREGULAR.has(key);
  const name = isIrregular ? { start, end, parts: [readName(parser)] } : parseObjectName(parser);
  if (isIrregular) {
    parser.passOver(key);
    skipBrackets(parser);
  }
  skipTableHints(parser);
  const alias = mayHaveAlias ? parseAlias(parser, 'table') : undefined;
  return { kind: 'table', start, end: parser.endFrom(start), name, alias, columnAliases: [] };
}

function parsePivot(parser: Parser): OtherSource['pivot'] {
  const aggregate = parser.expression();
  parser.expect('FOR');
  const column = parseObjectName(parser);
  parser.expect('IN');
  return { aggregate, column, values: listInBrackets(parser, parseName) };
}

function parseJoinType(parser: Parser): Join['type'] | undefined {
  if (parser.take('JOIN')) return 'INNER';
  if (parser.take('CROSS', 'JOIN')) return 'CROSS';
  if (parser.take('CROSS', 'APPLY')) return 'CROSS APPLY';
  if (parser.take('OUTER', 'APPLY')) return 'OUTER APPLY';
  const type = parser.takeOneOf(['INNER', 'LEFT', 'RIGHT', 'FULL']);
  if (!type) return undefined;
  if (type !== 'INNER') parser.take('OUTER');
  parser.takeOneOf(['HASH', 'LOOP', 'MERGE', 'REMOTE']);
  parser.expect('JOIN');
  return type;
}

function parseSingleSource(parser: Parser): TableSource {
  const { start, key } = parser.token;
  if (key === '(') return parseBracketedSource(parser);
  if (parser.at('OPENJSON', '(')) return parseOpenJson(parser);
  if (IRREGULAR.has(key) && parser.peek(1).key === '(') {
    parser.next();
    skipBrackets(parser);
    while (parser.take('.')) parseName(parser);
    skipTableHints(parser);
    const aliased = parseSourceAlias(parser, start);
    skipTableHints(parser);
    return { kind: 'otherSource', ...aliased, construct: key };
  }
  parser.take('::');
  const name = parseObjectName(parser);
  if (!parser.at('(') || atBareHint(parser) || parser.at('(', 'SELECT')) return parseNamedTable(parser, name);
  const args = parseExpressionList(parser, true);
  return { kind: 'tableFunction', ...parseSourceAlias(parser, start), name, args };
}

function parseBracketedSource(parser: Parser): TableSource {
  const { start } = parser.token;
  if (CHANGES.has(parser.peek(1).key)) {
    const construct = `${parser.peek(1).key} as a source`;
    skipBrackets(parser);
    return { kind: 'otherSource', ...parseSourceAlias(parser, start), construct };
  }
  if (!atSubquery(parser)) {
    const source = parser.nested(() => inBrackets(parser, parseSource));
    if (source.kind !== 'join') parser.passOver('brackets around a single table');
    return source;
  }
  const query = parseQueryInBrackets(parser);
  return { kind: 'derived', ...parseSourceAlias(parser, start), query };
}

function parseNamedTable(parser: Parser, name: ObjectName): NamedTable {
  if (parser.at('FOR', 'SYSTEM_TIME')) skipSystemTime(parser);
  const alias = parseAlias(parser, 'table');
  if (parser.at('TABLESAMPLE')) {
    parser.passOver(parser.next().key);
    parser.take('SYSTEM');
    skipBrackets(parser);
    if (parser.take('REPEATABLE')) skipBrackets(parser);
  }
  if (atBareHint(parser)) skipBrackets(parser);
  skipTableHints(parser);
  return { kind: 'table', start: name.start, end: parser.endFrom(name.start), name, alias, columnAliases: [] };
}

/** Older code leaves out the `WITH` before a locking hint. */
function atBareHint(parser: Parser): boolean {
  return parser.at('(') && LOCKING_HINT.test(parser.peek(1).key);
}

function skipTableHints(parser: Parser): void {
  if (!parser.at('WITH', '(')) return;
  const { start } = parser.peek(1);
  parser.next();
  skipBrackets(parser);
  const hints = parser.source(parser.spanFrom(start)).slice(1, -1).split(',');
  if (!hints.every((hint) => LOCKING_HINT.test(hint.trim().toUpperCase()))) parser.passOver('a table hint');
}

function skipSystemTime(parser: Parser): void {
  parser.passOver(`${parser.next().key} ${parser.next().key}`);
  if (parser.take('CONTAINED', 'IN')) {
    skipBrackets(parser);
    return;
  }
  if (parser.take('ALL')) return;
  while (parser.take('AS', 'OF') || parser.takeOneOf(['FROM', 'TO', 'BETWEEN', 'AND'])) {
    parser.notes.skipped.push(parseOperand(parser));
  }
}

export function parseOpenJson(parser: Parser): OpenJson {
  const { start } = parser.next();
  const { document, path } = inBrackets(parser, () => ({
    document: parser.expression(),
    path: parser.take(',') ? parser.expression() : undefined,
  }));
  const argumentsEnd = parser.endFrom(start);
  const withStart = parser.token.start;
  const columns = parser.at('WITH', '(') && parser.take('WITH') ? inBrackets(parser, parseOpenJsonColumns) : undefined;
  const withClause = columns && parser.spanFrom(withStart);
  const { end, alias, columnAliases } = parseSourceAlias(parser, start);
  return { kind: 'openJson', start, end, alias, columnAliases, document, path, argumentsEnd, withClause, columns };
}

function parseOpenJsonColumns(parser: Parser): OpenJsonColumn[] {
  const columns = [parseOpenJsonColumn(parser)];
  // A forgotten comma breaks the statement, but the next column's path still gets completion.
  while (parser.at(',') || parser.atName()) {
    parser.expect(',');
    columns.push(parseOpenJsonColumn(parser));
  }
  return columns;
}

function parseOpenJsonColumn(parser: Parser): OpenJsonColumn {
  const name = parseName(parser);
  const type = parseType(parser);
  const collation = parser.take('COLLATE') ? parseName(parser).text : undefined;
  let path: OpenJsonColumn['path'];
  if (parser.atString()) {
    path = parseString(parser);
  } else if (parser.text[parser.token.start] === '"') {
    parser.passOver('a path in double quotes');
    path = parseColumnReference(parser);
  }
  const isAsJson = parser.take('AS', 'JSON');
  return { start: name.start, end: parser.endFrom(name.start), name, type, collation, path, isAsJson };
}

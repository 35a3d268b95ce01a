// The columns, constraints and indexes in a table's definition.
import { wordSet } from '../keywords';
import type { ColumnDefinition, ForeignKey, InlineIndex, TableDefinition } from '../statements';
import { parseName, parseObjectName, parseType } from './names';
import { parseExpressionList } from './operands';
import type { Parser } from './parser';
import { inBrackets, listInBrackets, skipBrackets } from './recovery';
import { parseKeyColumns, skipStorage } from './storage';

const CONSTRAINT_WORDS = wordSet('CONSTRAINT CHECK PRIMARY UNIQUE FOREIGN REFERENCES INDEX DEFAULT');
const COLUMN_FLAGS = wordSet('SPARSE FILESTREAM HIDDEN MASKED ENCRYPTED GENERATED COLUMN_SET');

type Column = { -readonly [Key in keyof ColumnDefinition]: ColumnDefinition[Key] };
type Elements = { readonly [Key in keyof TableDefinition]: TableDefinition[Key][number][] };

export function emptyTable(): Elements {
  return { columns: [], constraints: [], indexes: [], defaults: [], foreignKeys: [] };
}

export function parseElements(parser: Parser): TableDefinition {
  const table = emptyTable();
  do {
    if (parser.take('PERIOD', 'FOR', 'SYSTEM_TIME')) {
      parser.passOver('PERIOD FOR SYSTEM_TIME');
      skipBrackets(parser);
    } else if (!CONSTRAINT_WORDS.has(parser.token.key)) {
      table.columns.push(parseColumn(parser, table));
    }
    while (CONSTRAINT_WORDS.has(parser.token.key)) parseConstraint(parser, table);
    // SQL Server allows a comma after the last element.
  } while (parser.take(',') && !parser.at(')'));
  return table;
}

function parseColumn(parser: Parser, table: Elements): ColumnDefinition {
  const name = parseName(parser);
  const column: Column = { start: name.start, end: parser.endFrom(name.start), name };
  if (parser.take('AS')) column.computed = parser.expression();
  // A column named timestamp may leave out its type.
  else if (/^timestamp$/i.test(name.text) && !parser.atName())
    column.type = { ...parser.spanFrom(name.start), name: 'rowversion', sizes: [] };
  else column.type = parseType(parser);
  while (parser.token.kind === 'word') {
    if (column.isNullable === undefined && parser.take('NULL')) column.isNullable = true;
    else if (column.isNullable === undefined && parser.take('NOT', 'NULL')) column.isNullable = false;
    else if (parser.take('COLLATE')) column.collation = parseName(parser).text;
    else if (parser.take('IDENTITY')) column.identity = parseIdentity(parser);
    else if (column.computed && parser.take('PERSISTED')) column.isPersisted = true;
    else if (parser.take('ROWGUIDCOL')) column.isRowGuid = true;
    else if (CONSTRAINT_WORDS.has(parser.token.key)) parseConstraint(parser, table, column);
    else if (COLUMN_FLAGS.has(parser.token.key)) parseColumnFlag(parser, column);
    else if (!parser.take('NOT', 'FOR', 'REPLICATION')) break;
  }
  column.end = parser.endFrom(name.start);
  return column;
}

function parseIdentity(parser: Parser): ColumnDefinition['identity'] {
  const [seed, increment, extra] = parser.at('(') ? parseExpressionList(parser) : [];
  if (seed && (!increment || extra)) parser.fail();
  return { seed, increment };
}

function parseColumnFlag(parser: Parser, column: Column): void {
  parser.passOver(`a column marked ${parser.token.key}`);
  const { key } = parser.next();
  if (key === 'HIDDEN') column.isHidden = true;
  if (key === 'GENERATED') column.isGenerated = true;
  if (key === 'COLUMN_SET') column.isColumnSet = true;
  if (parser.take('WITH')) skipBrackets(parser);
  if (parser.take('FOR') || (parser.take('ALWAYS', 'AS') && parser.next().kind === 'word')) parser.next();
}

function parseConstraint(parser: Parser, table: Elements, column?: Column): void {
  const { start } = parser.token;
  const name = parser.take('CONSTRAINT') ? parseName(parser) : undefined;
  if (parser.take('CHECK')) {
    parser.take('NOT', 'FOR', 'REPLICATION');
    const condition = inBrackets(parser, () => parser.expression());
    table.constraints.push({ start, end: parser.endFrom(start), name, type: 'CHECK', condition });
  } else if (parser.at('PRIMARY', 'KEY') || parser.at('UNIQUE')) {
    const type = parser.next().key === 'UNIQUE' ? 'UNIQUE' : 'PRIMARY KEY';
    if (type === 'PRIMARY KEY') parser.next();
    const isClustered = parser.take('CLUSTERED') || (!parser.take('NONCLUSTERED') && type === 'PRIMARY KEY');
    parser.take('HASH');
    const columns = column && !parser.at('(') ? [column.name] : parseKeyColumns(parser);
    table.constraints.push({ start, end: parser.endFrom(start), name, type, columns, isClustered });
    skipStorage(parser);
  } else if (parser.take('DEFAULT')) {
    const value = parser.expression();
    if (parser.take('FOR')) table.defaults.push({ column: parseName(parser), value });
    else if (column) column.default = value;
    else parser.fail();
    if (parser.take('WITH', 'VALUES')) parser.passOver('WITH VALUES');
  } else if (parser.take('INDEX')) {
    table.indexes.push(parseIndex(parser, column));
  } else if (parser.at('FOREIGN', 'KEY') || parser.at('REFERENCES')) {
    table.foreignKeys.push({ ...parseForeignKey(parser, column), start, end: parser.endFrom(start), name });
  } else {
    parser.fail();
    parser.next();
  }
}

function parseIndex(parser: Parser, column: Column | undefined): InlineIndex {
  const indexName = parseName(parser);
  const isUnique = parser.take('UNIQUE');
  const isClustered = parser.takeOneOf(['CLUSTERED', 'NONCLUSTERED']) === 'CLUSTERED';
  const kind = parser.takeOneOf(['HASH', 'COLUMNSTORE']);
  if (kind) parser.passOver(`a ${kind.toLowerCase()} index`);
  const hasList = parser.at('(') || (!column && kind !== 'COLUMNSTORE');
  const columns = hasList ? parseKeyColumns(parser) : column ? [column.name] : [];
  if (parser.take('INCLUDE') || parser.take('ORDER')) skipBrackets(parser);
  const where = parser.take('WHERE') ? parser.expression() : undefined;
  skipStorage(parser);
  // A columnstore index has no key.
  return { indexName, columns: kind === 'COLUMNSTORE' ? [] : columns, isUnique, isClustered, where };
}

function parseForeignKey(parser: Parser, column: Column | undefined): Omit<ForeignKey, 'start' | 'end'> {
  const hasList = parser.take('FOREIGN', 'KEY') && parser.at('(');
  const columns = hasList || !column ? listInBrackets(parser, parseName) : [column.name];
  parser.expect('REFERENCES');
  const table = parseObjectName(parser);
  const referenced = parser.at('(') ? listInBrackets(parser, parseName) : [];
  const actions: { onDelete?: string; onUpdate?: string } = {};
  while (parser.at('ON', 'DELETE') || parser.at('ON', 'UPDATE')) {
    parser.next();
    const event = parser.next().key === 'DELETE' ? 'onDelete' : 'onUpdate';
    if (parser.take('SET')) actions[event] = `SET ${parser.next().key}`;
    else if (!parser.take('NO', 'ACTION') && parser.expect('CASCADE')) actions[event] = 'CASCADE';
  }
  parser.take('NOT', 'FOR', 'REPLICATION');
  return { columns, table, referenced, ...actions };
}

// From what a user types, or from the name of a file, to a table.
import { capitalised, printable } from '../../json/strings';
import { nameKey } from '../../sql/names';
import { parseScript } from '../../sql/parse-script';
import { topLevelStatements } from '../../sql/walk';
import { CannotGenerate } from '../cannot-generate';
import { nameOf, type Table, type TableName } from './table';

/** Reads `Orders`, `sales.Orders` or `[Order Lines]`. Text that is no SQL name, such as `Order Lines`, is one part. */
export function parseTableName(text: string): TableName {
  const sql = `TRUNCATE TABLE ${text.trim()}`;
  const [statement] = topLevelStatements(parseScript(sql));
  const isName =
    statement?.kind === 'truncate' && statement.brokenAt === undefined && statement.name.end === sql.length;
  const parts = isName ? statement.name.parts.map((part) => part.text) : /^(\w+)\.(.+)$/s.exec(text)?.slice(1);
  return { schema: parts?.at(-2) || undefined, name: parts?.at(-1) ?? text };
}

/** The table that a user means by `text`, or the only one. */
export function chooseTable(tables: readonly Table[], text: string | undefined): Table {
  const matches = text === undefined ? tables : tablesNamed(tables, text);
  const [match] = matches;
  if (match && matches.length === 1) return match;
  const list = (some: readonly Table[]): string =>
    printable(some.slice(0, 20).map(nameOf).join(', ')) + (some.length > 20 ? ', …' : '');
  if (match) throw new CannotGenerate(`There are ${matches.length} tables to choose from; name one: ${list(matches)}`);
  if (tables.length === 0) throw new CannotGenerate('There is no CREATE TABLE in the script.');
  throw new CannotGenerate(`There is no table named ${printable(text ?? '')}. The tables are: ${list(tables)}`);
}

function tablesNamed(tables: readonly Table[], text: string): Table[] {
  const named = ({ schema, name }: TableName): Table[] =>
    tables.filter(
      (table) =>
        nameKey(table.name) === nameKey(name) && (!schema || nameKey(table.schema ?? 'dbo') === nameKey(schema)),
    );
  const matches = named(parseTableName(text));
  return matches.length > 0 ? matches : named({ name: text });
}

/** `order-lines.json` gives `dbo.OrderLines`. */
export function tableNameForFile(path: string): TableName {
  const base = /([^\\/]*?)(?:\.[^.\\/]*)?$/.exec(path)?.[1] ?? '';
  const words = base.match(/[\p{L}\p{N}]+/gu) ?? ['Documents'];
  return { schema: 'dbo', name: words.map(capitalised).join('') };
}

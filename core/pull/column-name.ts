// Which of a database's columns a script reads as JSON.
import type { Analysis } from '../analysis/analyse';
import { routesOf } from '../analysis/key-uses';
import type { StoredColumn } from '../analysis/values';
import { sqlName } from '../generate/spelling';
import { nameOf, type Column, type TableName } from '../generate/table/table';
import { nameKey, objectKey } from '../sql/names';

/** As a script writes it, without brackets. */
export interface ColumnName {
  readonly database?: string;
  readonly schema: string;
  readonly table: string;
  readonly column: string;
}

/** Those that a path is applied to, and that have no sample or schema named for them. By `columnKey`. */
export function columnsReadAsJson({ sites }: Analysis): Map<string, ColumnName> {
  const names = sites
    .filter(({ kind }) => kind !== 'write' && kind !== 'ISJSON')
    .flatMap(routesOf)
    .flatMap(({ holder }) => (holder?.column && !holder.named ? (columnNameOf(holder.column) ?? []) : []));
  return new Map(names.map((name) => [columnKey(name), name]));
}

/** Nothing for a temporary table, a table variable, or a table on a linked server. */
export function columnNameOf({ tableName, name: column }: StoredColumn): ColumnName | undefined {
  const [table, schema, database, server] = tableName.parts.map(({ text }) => text).reverse();
  if (!table || !column || server !== undefined || /^[#@]/.test(objectKey(tableName))) return undefined;
  return { database: database || undefined, schema: schema || 'dbo', table, column };
}

export function columnKey({ database = '', schema, table, column }: ColumnName): string {
  return [database, schema, table, column].map(nameKey).join('\0');
}

/** As SQL, and tsql-json.json, write it: `dbo.[Order Lines].Data`. */
export function fullName(table: TableName, { name }: Column): string {
  return `${nameOf(table)}.${sqlName(name)}`;
}

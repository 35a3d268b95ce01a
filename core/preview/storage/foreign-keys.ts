import type { ForeignKey as WrittenKey } from '../../sql/statements';
import { valuesAt, type Row } from '../binding/bound';
import type { Environment } from '../binding/environment';
import { dottedName } from '../binding/names';
import { Refusal, SqlFailure } from '../failure';
import { isSameType } from '../types/data-type';
import type { Catalog } from './catalog';
import type { ForeignKey, Table } from './table';
import type { Transaction } from './transaction';

/** `table` is in the catalog already, as a key may refer to its own table. */
export function bindForeignKey(written: WrittenKey, table: Table, environment: Environment): ForeignKey {
  const parent = environment.table(written.table);
  const refusal = new Refusal(`this foreign key to ${dottedName(written.table)}`, written.start);
  if (/^[#@]/.test(table.name) || /^[#@]/.test(parent.name)) throw refusal;
  const { indexes } = parent.schema;
  const referenced =
    written.referenced.length > 0
      ? written.referenced.map(({ text }) => parent.columnIndex(text))
      : indexes.find(({ kind }) => kind === 'PRIMARY KEY')?.positions;
  const index = indexes.find(
    ({ kind, filter, positions }) => kind !== 'INDEX' && !filter && positions.join() === referenced?.join(),
  );
  const positions = written.columns.map(({ text }) => table.columnIndex(text));
  const matches = index?.columns.every(({ type }, at) => {
    const column = table.schema.columns[positions[at] ?? -1];
    const isAlike = column && isSameType(column.type, type) && column.type.collation.name === type.collation.name;
    return isAlike && !column.compute;
  });
  if (!index || !matches || positions.length !== index.positions.length) throw refusal;
  const key = { parent, index, positions, onDelete: written.onDelete, onUpdate: written.onUpdate };
  const sources = [table, ...[...table.schema.foreignKeys, key].flatMap(tablesCascadingThrough)];
  const setsValues = [key.onDelete, key.onUpdate].some((action) => action?.startsWith('SET'));
  if (setsValues || new Set(sources).size < sources.length) throw refusal;
  return key;
}

/** Apart from itself. */
export function tablesReferringTo(table: Table, catalog: Catalog): Table[] {
  return catalog.tables.filter(
    (child) => child !== table && child.schema.foreignKeys.some(({ parent }) => parent === table),
  );
}

export function checkParents(table: Table, rows: readonly Row[]): void {
  for (const key of table.schema.foreignKeys) if (rows.some((row) => isOrphan(row, key))) throw broken(table, key);
}

/** After rows of `table` were deleted or updated: finds the rows that referred to them. */
export function checkChildren(table: Table, wasUpdated: boolean, catalog: Catalog, transaction: Transaction): void {
  for (const child of [table, ...tablesReferringTo(table, catalog)]) {
    for (const key of child.schema.foreignKeys.filter(({ parent }) => parent === table)) {
      const kept = child.scan().filter((row) => !isOrphan(row, key));
      if (kept.length === child.scan().length) continue;
      if (wasUpdated && (key.onUpdate ?? key.onDelete)) throw new Refusal('an update of a key that may cascade');
      if (!key.onDelete) throw broken(child, key);
      transaction.change(child, () => child.replaceRows(kept));
      checkChildren(child, false, catalog, transaction);
    }
  }
}

/** SQL Server refuses cascades that form a loop, or reach one table by two ways. */
function tablesCascadingThrough({ parent, onDelete, onUpdate }: ForeignKey): Table[] {
  return (onDelete ?? onUpdate) ? [parent, ...parent.schema.foreignKeys.flatMap(tablesCascadingThrough)] : [];
}

function isOrphan(row: Row, { parent, index, positions }: ForeignKey): boolean {
  const values = valuesAt(row, positions);
  return !values.includes(null) && !parent.hasKey(index, values);
}

function broken(child: Table, { parent }: ForeignKey): SqlFailure {
  return new SqlFailure(547, `A row of ${child.name} would refer to no row of ${parent.name}.`);
}

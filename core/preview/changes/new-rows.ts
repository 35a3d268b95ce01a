// Builds the rows that INSERT, MERGE and OUTPUT … INTO add, and the new versions that UPDATE and MERGE make.
import type { Assignment } from '../../sql/statements';
import type { Name } from '../../sql/syntax';
import { read, type Row } from '../binding/bound';
import type { SessionState } from '../binding/environment';
import type { Scope } from '../binding/scope';
import { bindNewValue, targetOf } from '../expressions/assignment';
import { Refusal, SqlFailure } from '../failure';
import type { Table, TableColumn } from '../storage/table';
import { hexToBytes } from '../types/code-page';
import { converter } from '../types/convert';
import { NULL_TYPE, type DataType, type Value } from '../types/data-type';
import type { Target } from './target';

/** What is inserted. An item of `VALUES` may be `DEFAULT`. */
export interface Inserted {
  readonly names: readonly Name[];
  /** Empty for `DEFAULT VALUES`. */
  readonly types: readonly DataType[];
  readonly isValues: boolean;
}

export interface RowMaker {
  /** Fails if `IDENTITY_INSERT` does not suit the columns. */
  readonly checkIdentity: () => void;
  readonly make: (values: Row, isDefault?: (position: number) => boolean) => Row;
}

export function bindNewRow(inserted: Inserted, table: Table, state: SessionState): RowMaker {
  const targets = inserted.types.length > 0 ? targetColumns(inserted, table) : [];
  const fillers = table.schema.columns.map((column): ((...args: Parameters<RowMaker['make']>) => Value) => {
    const position = targets.indexOf(column);
    const fallback = column.default ?? (() => null);
    if (column.isRowVersion) return () => nextRowVersion(state);
    if (position < 0) return column.isIdentity ? () => table.nextIdentity(column) : fallback;
    const convert = converter(inserted.types[position] ?? NULL_TYPE, column.type, 'column');
    if (!column.isIdentity)
      return (values, isDefault) => (isDefault?.(position) ? fallback() : convert(read(values[position])));
    return (values) => {
      const value = convert(read(values[position]));
      if (typeof value !== 'bigint') throw new Refusal('NULL or DEFAULT for an identity column');
      table.noteIdentity(value);
      return value;
    };
  });
  const givesIdentity = targets.some(({ isIdentity }) => isIdentity);
  return {
    make: (values, isDefault) => table.complete(fillers.map((fill) => fill(values, isDefault))),
    checkIdentity() {
      if (givesIdentity === (state.identityInsert === table)) return;
      throw givesIdentity
        ? new SqlFailure(544, `The identity column of ${table.name} takes no value while IDENTITY_INSERT is off.`)
        : new SqlFailure(545, `The identity column of ${table.name} needs a value while IDENTITY_INSERT is on.`);
    },
  };
}

/** Gives a row's new version, from the scope's current row. */
export function bindUpdatedRow(
  assignments: readonly Assignment[],
  { table, qualifier, storedName }: Target,
  scope: Scope,
): (old: Row) => Row {
  const names = assignments.map((assignment) => columnNameIn(assignment, qualifier, scope));
  const columns = writtenColumns(names.map(storedName), table);
  const setters = table.schema.columns.map((column) => {
    const position = columns.indexOf(column);
    const [assignment, name] = [assignments[position], names[position]];
    if (column.isRowVersion) return () => nextRowVersion(scope.environment.state);
    if (!assignment || !name) return undefined;
    if (column.isIdentity) throw new SqlFailure(8102, `The identity column ${column.name} cannot be updated.`);
    if ('value' in assignment && assignment.operator === '=' && assignment.value.kind === 'default')
      return column.default ?? (() => null);
    const parts = [...qualifier.map((text) => ({ ...name, text })), name];
    return bindNewValue(assignment, { ...name, kind: 'column', parts }, column.type, scope).evaluate;
  });
  return (old) => table.complete(setters.map((evaluate, index) => (evaluate ? evaluate() : (old[index] ?? null))));
}

function columnNameIn(assignment: Assignment, qualifier: readonly string[], scope: Scope): Name {
  const target = targetOf(assignment);
  const name = target.kind === 'column' && target.parts.at(-1);
  if (!name) throw new Refusal('setting a variable in UPDATE', target.start);
  if (target.parts.length > 1 && scope.resolve(target).column.source?.nameParts !== qualifier)
    throw new SqlFailure(4104, `${name.text} is not a column of the table that is updated.`, target.start);
  return name;
}

function writtenColumns(names: readonly Name[], table: Table): TableColumn[] {
  const columns = names.map(({ text, start }) => {
    const column = table.schema.columns[table.columnIndex(text)];
    if (!column) throw new SqlFailure(207, `There is no column named ${text}.`, start);
    if (column.compute) throw new SqlFailure(271, `The computed column ${text} cannot be written.`);
    if (column.isRowVersion) throw new Refusal('a value for a rowversion column', start);
    return column;
  });
  if (new Set(columns).size < columns.length) throw new SqlFailure(264, 'A column is written twice in one statement.');
  return columns;
}

function targetColumns({ names, types, isValues }: Inserted, table: Table): TableColumn[] {
  const mismatch = `The number of values, ${types.length}, is not the number of columns to fill.`;
  if (names.length === 0) {
    const stored = table.schema.columns.filter(({ compute }) => !compute);
    const columns = stored.filter(({ isIdentity }) => !isIdentity);
    if (columns.some(({ isRowVersion }) => isRowVersion)) throw new Refusal('a value for a rowversion column');
    if (columns.length === types.length) return columns;
    if (columns.length < stored.length && types.length > columns.length)
      throw new SqlFailure(8101, `A value for the identity column of ${table.name} needs a list of columns.`);
    throw new SqlFailure(213, mismatch);
  }
  if (names.length !== types.length) {
    const tooFewValues = isValues ? 109 : 120;
    throw new SqlFailure(names.length > types.length ? tooFewValues : tooFewValues + 1, mismatch);
  }
  const columns = writtenColumns(names, table);
  if (table.isVariable && columns.some(({ isIdentity }) => isIdentity)) {
    throw new SqlFailure(1077, 'The identity column of a table variable takes no value.');
  }
  return columns;
}

function nextRowVersion(state: SessionState): string {
  return hexToBytes((++state.serial).toString(16).padStart(16, '0'));
}

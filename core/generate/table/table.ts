// One model of a table, whether it comes from a script or from a database's catalog.
import { nameKey } from '../../sql/names';
import { qualifiedName } from '../spelling';

export interface TableName {
  readonly schema?: string;
  readonly name: string;
}

export interface Table extends TableName {
  readonly columns: readonly Column[];
  /** The names of the primary key's columns, in its order. */
  readonly key: readonly string[];
  /** Why the definition cannot be trusted, as a sentence. */
  readonly fault?: string;
}

/** An alias type is replaced by its base. */
export interface ColumnType {
  readonly name: string;
  /** A length in characters, or a precision and a scale. */
  readonly sizes: readonly (number | 'max')[];
  readonly isUserClr?: boolean;
}

export interface Column {
  readonly name: string;
  /** A script does not say the type of a computed column. */
  readonly type?: ColumnType;
  /** Absent for the database's own. */
  readonly collation?: string;
  readonly isNullable: boolean;
  /** As SQL. */
  readonly default?: string;
  /** Its type, a check or its default says that it holds objects and arrays. */
  readonly holdsJson: boolean;
  readonly filledBy?: Filler;
  /** `SELECT *` leaves it out. */
  readonly isHidden?: boolean;
}

/** What gives a column its value, where the caller does not. */
export type Filler = 'identity' | 'computed' | 'rowversion' | 'generated' | 'rowguid' | 'sequence';

export function fillerOf(column: {
  readonly type?: ColumnType;
  readonly default?: string;
  readonly isComputed: boolean;
  readonly isGenerated: boolean;
  readonly isIdentity: boolean;
  readonly isRowGuid: boolean;
}): Filler | undefined {
  if (column.isComputed) return 'computed';
  if (column.isGenerated) return 'generated';
  if (column.type?.name === 'rowversion') return 'rowversion';
  if (column.isIdentity) return 'identity';
  if (column.default === undefined) return undefined;
  // Neither of these can be copied into a query, as other defaults are.
  if (/\bNEXT\s+VALUE\s+FOR\b|\bNEWSEQUENTIALID\s*\(/i.test(column.default.replace(/'[^']*'/g, ''))) return 'sequence';
  // Without a default, nothing but the caller can fill a ROWGUIDCOL column.
  return column.isRowGuid ? 'rowguid' : undefined;
}

export function nameOf({ schema, name }: TableName): string {
  return qualifiedName(schema, name);
}

export function keyColumns({ columns, key }: Table): Column[] {
  return key.flatMap((name) => columns.find((column) => nameKey(column.name) === nameKey(name)) ?? []);
}

// What binding makes of the syntax tree: names and types are settled, and a closure gives the value.
import { SqlFailure } from '../failure';
import type { Purpose } from '../types/conversion';
import { converter } from '../types/convert';
import type { DataType, Present, Value } from '../types/data-type';

/**
 * Whether a string is embedded in JSON as it is. `mixed` has marked and unmarked branches, and is embedded.
 * `unsure` is where no source says.
 */
export type Mark = 'json' | 'mixed' | 'unsure';

export interface Bound {
  readonly type: DataType;
  readonly mark?: Mark;
  /** Reads the current row of each scope that it was bound in. */
  readonly evaluate: () => Value;
}

/** Null is SQL's UNKNOWN. */
export type Truth = boolean | null;

export interface Condition {
  readonly test: () => Truth;
  /** The two sides, if this is `a = b`, so that a join can look rows up. */
  readonly equality?: readonly [EqualitySide, EqualitySide];
}

export interface EqualitySide {
  readonly reads: readonly Read[];
  /** A column with nothing around it. */
  readonly isColumn: boolean;
  readonly key: () => string | null;
}

/** An expression's use of a column. */
export interface Read {
  readonly scopeId: number;
  readonly index: number;
}

/** SQL Server computes a column only when something needs it, so a failure waits in its cell until it is read. */
export type Cell = Value | SqlFailure;
export type Row = readonly Cell[];

/** An item of a `FROM` clause. */
export interface Source {
  readonly kind: 'table' | 'function' | 'userFunction';
  /** Its alias, or else the parts of its name. */
  readonly nameParts: readonly string[];
}

export interface Column {
  /** Empty for a column without a name. */
  readonly name: string;
  readonly type: DataType;
  readonly mark?: Mark;
  /** In a query's result, only a plain column has one. */
  readonly source?: Source;
  readonly isIdentity?: boolean;
  /** Whether it takes NULL, if that is known. */
  readonly nulls?: 'allowed' | 'refused' | 'unsure';
  /** In the source that a statement changes: the name of the table's column behind it. */
  readonly storedName?: string;
  /** Tells the column's source that the statement uses it. */
  readonly noteUse?: () => void;
}

export interface Relation {
  readonly columns: readonly Column[];
  readonly rows: () => readonly Row[];
  /**
   * Only a table changes the array that `rows` gave. It adds rows at the end, and logs here the position of each row
   * that it replaces. After any other change, the array or this log is a new one.
   */
  readonly edits?: () => readonly number[];
}

export function read(cell: Cell | undefined): Value {
  // A copy, as a computed column's failure stays in its table, and each statement that reads it adds its own place.
  if (cell instanceof SqlFailure) throw Object.assign(new SqlFailure(cell.number, cell.message), cell);
  return cell ?? null;
}

export function valuesAt(row: Row, positions: readonly number[]): Value[] {
  return positions.map((position) => read(row[position]));
}

export function toCell(evaluate: () => Value): Cell {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof SqlFailure) return error;
    throw error;
  }
}

export function constant(type: DataType, value: Value): Bound {
  return { type, evaluate: () => value };
}

export function converted(operand: Bound, type: DataType, purpose: Purpose, style?: number): Bound {
  const convert = converter(operand.type, type, purpose, style);
  return { type, evaluate: () => convert(operand.evaluate()) };
}

/** NULL if any operand is. `compute` declares how each operand's type holds its values. */
export function computed(type: DataType, operands: readonly Bound[], compute: (...values: never[]) => Value): Bound {
  const call = compute as (...values: Present[]) => Value;
  return {
    type,
    evaluate() {
      const values = operands.map((operand) => operand.evaluate());
      return values.every((value) => value !== null) ? call(...values) : null;
    },
  };
}

export function nulls(count: number): Row {
  return new Array<null>(count).fill(null);
}

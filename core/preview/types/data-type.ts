// SQL Server's types, and how the preview holds a value of each.

export type Family =
  // A bare NULL, which takes the type of whatever it meets.
  | 'null'
  // Held as a bigint: the number times ten to the power of the type's scale.
  | 'bit'
  | 'integer'
  | 'decimal'
  | 'money'
  // Held as a number.
  | 'float'
  // Held as a string; `binary` has one character a byte, and `legacy` is text, ntext and image.
  | 'text'
  | 'binary'
  | 'guid'
  | 'json'
  | 'legacy'
  | 'moment'
  | 'variant'
  // xml and the CLR types, held as their text.
  | 'opaque';

export interface Collation {
  readonly name: string;
  readonly rules: 'ignoreCase' | 'matchCase' | 'binary';
  /** Which side of an operator decides: `COLLATE` beats a column, which beats a literal or a variable. */
  readonly strength: 'default' | 'column' | 'explicit';
}

export interface DataType {
  readonly name: string;
  readonly family: Family;
  /** In characters or bytes; `Infinity` for `max`. */
  readonly length: number;
  readonly precision: number;
  readonly scale: number;
  readonly collation: Collation;
}

/** A date, a time or both. A `time` lies on 1900-01-01. */
export interface Moment {
  /** Local time, in steps of 100 ns since 0001-01-01. */
  readonly ticks: bigint;
  readonly offsetMinutes: number;
}

export interface Variant {
  readonly type: DataType;
  readonly value: Present;
}

export type Present = bigint | number | string | Moment | Variant;
export type Value = Present | null;

export const MAX_PRECISION = 38;
export const DEFAULT_COLLATION: Collation = {
  name: 'sql_latin1_general_cp1_ci_as',
  rules: 'ignoreCase',
  strength: 'default',
};

export function plainType(name: string, family: Family, precision = 0, scale = 0): DataType {
  return { name, family, length: Infinity, precision, scale, collation: DEFAULT_COLLATION };
}

export const NULL_TYPE = plainType('int', 'null');
export const BIT = plainType('bit', 'bit', 1);
export const TINYINT = plainType('tinyint', 'integer', 3);
export const SMALLINT = plainType('smallint', 'integer', 5);
export const INT = plainType('int', 'integer', 10);
export const BIGINT = plainType('bigint', 'integer', 19);
export const MONEY = plainType('money', 'money', 19, 4);
export const FLOAT = plainType('float', 'float');
export const REAL = plainType('real', 'float');
export const DATE = plainType('date', 'moment');
export const DATETIME = plainType('datetime', 'moment', 0, 3);
export const DATETIME2 = plainType('datetime2', 'moment', 0, 7);
export const DATETIMEOFFSET = plainType('datetimeoffset', 'moment', 0, 7);
export const GUID = plainType('uniqueidentifier', 'guid');
export const JSON_TYPE = plainType('json', 'json');
export const NVARCHAR_MAX = plainType('nvarchar', 'text');

export function decimalType(precision: number, scale: number): DataType {
  return plainType('decimal', 'decimal', precision, scale);
}

/** A length beyond the type's largest is cut to that, as it is in the result of an expression. */
export function textType(isNational: boolean, length: number, collation = DEFAULT_COLLATION): DataType {
  const fitted = length === Infinity ? length : Math.max(1, Math.min(length, largestLength(isNational)));
  return { ...plainType(isNational ? 'nvarchar' : 'varchar', 'text'), length: fitted, collation };
}

export function binaryType(length: number): DataType {
  return { ...plainType('varbinary', 'binary'), length };
}

/** The largest length short of `max`. */
export function largestLength(isNational: boolean): number {
  return isNational ? 4000 : 8000;
}

export function isUnicode({ name }: DataType): boolean {
  return name === 'nvarchar' || name === 'nchar' || name === 'ntext';
}

/** What so many characters, or bytes, of this type take. */
export function byteSize(length: number, type: DataType): number {
  return length * (isUnicode(type) ? 2 : 1);
}

export function isPadded({ name }: DataType): boolean {
  return name === 'char' || name === 'nchar' || name === 'binary';
}

export function isExact({ family }: DataType): boolean {
  return family === 'bit' || family === 'integer' || family === 'decimal' || family === 'money';
}

export function isNumeric(type: DataType): boolean {
  return isExact(type) || type.family === 'float';
}

export function isClr(type: DataType): boolean {
  return type.family === 'opaque' && type.name !== 'xml';
}

export function isSameType(left: DataType, right: DataType): boolean {
  return (
    left.name === right.name &&
    left.length === right.length &&
    left.precision === right.precision &&
    left.scale === right.scale
  );
}

/** A bare NULL, and an integer literal with the precision of its digits, are plain int in whatever is made of them. */
export function concrete(type: DataType): DataType {
  return type.name === 'int' ? INT : type;
}

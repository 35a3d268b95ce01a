// What is known of an expression's value without running it. `resolver.ts` turns it into knowledge of a document.
import type { JsonPath } from '../json/path';
import type { Span } from '../json/span';
import { startsLikeJson } from '../json/validate';
import type { Knowledge, Step } from '../shape/knowledge';
import type { TextFile } from '../shape/schema-files';
import type { ColumnDefinition } from '../sql/statements';
import type {
  Call,
  Expression,
  ForJson,
  Name,
  ObjectName,
  Query,
  SelectItem,
  SqlType,
  StringLiteral,
  TableSource,
} from '../sql/syntax';
import { characterLimit } from './string-types';
import type { KnownTable } from './tables';

export interface Value {
  /** The literals that it may be. */
  readonly candidates: readonly Candidate[];
  /** It may be something other than those, or NULL. */
  readonly isOpen: boolean;
  /** What else it may be, apart from NULL. */
  readonly sources: readonly Source[];
  /** How many values it is built on, one inside the other. */
  readonly depth: number;
  readonly type?: SqlType;
  /** Whether `FOR JSON` and its kin embed it as JSON or escape it as text. Absent if that is not known. */
  readonly writtenAs?: 'json' | 'text';
  /** It is a table's column, unchanged. */
  readonly column?: StoredColumn;
}

/** A literal that may be the value. */
export interface Candidate {
  readonly literal: StringLiteral;
  readonly script: TextFile;
  /** What is left of it after the types that it went through. */
  readonly text: string;
  /** The type that was too short for it. */
  readonly cutBy?: SqlType;
  readonly isJsonType: boolean;
  /** The first type that it went through whose code page may lack some characters. */
  readonly narrowedBy?: SqlType;
  /** The length of the shortest type that it went through. */
  readonly room: number;
  readonly guard?: Guard;
}

/**
 * Why code may never read a variable's value as it is: it tests it with `ISJSON`, it compares it as in `@filter <> ''`,
 * or it goes on to build on it as in `@j += '}'`.
 */
export type Guard = 'isJson' | 'comparison' | 'rework';

export type Source =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'holder'; readonly holder: Holder }
  // More alternatives than are worth keeping apart.
  | { readonly kind: 'many'; readonly values: readonly Value[] }
  | {
      readonly kind: 'part';
      readonly of: Value;
      readonly steps: readonly Step[];
      readonly only?: 'containers' | 'scalars';
    }
  | Modification
  | { readonly kind: 'built'; readonly producer: Producer };

export interface Modification {
  readonly kind: 'modified';
  readonly of: Value;
  readonly script: TextFile;
  /** Absent if it is built at run time. */
  readonly path?: { readonly parsed: JsonPath; readonly literal?: StringLiteral };
  readonly written?: Operand;
}

/** A column, a parameter or a variable whose content is not in sight, but may be known from elsewhere. */
export interface Holder {
  readonly kind: 'column' | 'parameter' | 'variable';
  /** The same in every script of the workspace: `dbo.orders.data`, `dbo.saveorder.@order`. */
  readonly key: string;
  /** Under which an `INSERT` without a column list, or an argument without a name, is recorded. */
  readonly positionalKey?: string;
  /** As a comment or tsql-json.json would name it. */
  readonly name: string;
  /** Other scripts create a table of the same name, so only this one's facts count. */
  readonly onlyFile?: string;
  /** From the sample or schema that is named for it. */
  readonly named?: Knowledge;
  readonly column?: StoredColumn;
}

export interface StoredColumn {
  readonly tableName: ObjectName;
  readonly name: string;
  readonly table?: KnownTable;
  readonly definition?: ColumnDefinition;
}

export interface Operand {
  readonly expression: Expression;
  readonly value: Value;
}

/** A column of a query's result. */
export interface OutputColumn {
  readonly name?: Pick<Name, 'text' | 'start' | 'end'>;
  readonly value: Value;
  /** Absent for a column that a star brings. */
  readonly item?: SelectItem;
  /** For a plain column, the source that it comes from. */
  readonly from?: Exclude<TableSource, { kind: 'join' }>;
}

/** SQL that makes JSON. */
export type Producer = Span & { readonly script: TextFile } & (ForJsonQuery | Constructor);

export interface ForJsonQuery {
  readonly kind: 'FOR JSON';
  readonly query: Query;
  readonly clause: ForJson;
  readonly columns: readonly OutputColumn[];
  /** A star stands for columns that are not known. */
  readonly hasOtherColumns: boolean;
}

export interface Constructor {
  readonly kind: 'JSON_OBJECT' | 'JSON_ARRAY' | 'JSON_OBJECTAGG' | 'JSON_ARRAYAGG';
  readonly call: Call;
  readonly entries: readonly (Operand & { readonly key?: Expression })[];
}

export const UNKNOWN_SOURCE: Source = { kind: 'unknown' };

/** Every value has these fields in this order, which makes copies of it several times faster. */
export const NULL_VALUE: Value = {
  candidates: [],
  isOpen: true,
  sources: [],
  depth: 0,
  type: undefined,
  writtenAs: undefined,
  column: undefined,
};
export const UNKNOWN: Value = { ...NULL_VALUE, sources: [UNKNOWN_SOURCE] };

/** These two keep the cost of a long run of branches or changes in line with its length, and off the stack. */
const MAX_ALTERNATIVES = 16;
const MAX_DEPTH = 200;
const MIN_DOCUMENT_LENGTH = 256;

export function valueFrom(source: Source, builtOn: readonly (Value | undefined)[] = []): Value {
  const depth = 1 + deepest(builtOn);
  return depth > MAX_DEPTH ? UNKNOWN : { ...NULL_VALUE, sources: [source], depth };
}

/** The one literal that the value is sure to be. */
export function certainCandidate({ candidates, isOpen }: Value): Candidate | undefined {
  return !isOpen && candidates.length === 1 ? candidates[0] : undefined;
}

export function eitherOf(values: readonly Value[]): Value {
  const first = values[0] ?? NULL_VALUE;
  if (values.every((value) => value === first)) return first;
  const candidates = unionOf(values, (value) => value.candidates);
  const sources = unionOf(values, (value) => value.sources);
  const present = values.filter((value) => value !== NULL_VALUE);
  const model = present[0] ?? first;
  const type = present.every((value) => value.type?.name === model.type?.name) ? model.type : undefined;
  const writtenAs = present.every((value) => value.writtenAs === model.writtenAs) ? model.writtenAs : undefined;
  if (candidates.length + sources.length > MAX_ALTERNATIVES) {
    const kept = candidates.slice(0, MAX_ALTERNATIVES - 1);
    return { ...valueFrom({ kind: 'many', values }, values), type, writtenAs, candidates: kept };
  }
  const isOpen = values.some((value) => value.isOpen);
  return { candidates, isOpen, sources, depth: deepest(values), type, writtenAs, column: undefined };
}

function unionOf<T>(values: readonly Value[], listOf: (value: Value) => readonly T[]): readonly T[] {
  const lists = values.map(listOf).filter((list) => list.length > 0);
  return lists.every((list) => list === lists[0]) ? (lists[0] ?? []) : [...new Set(lists.flat())];
}

/** It may now be something unknown too. */
export function opened(value: Value): Value {
  if (value.sources.includes(UNKNOWN_SOURCE)) return value;
  return { ...value, isOpen: true, sources: [...value.sources, UNKNOWN_SOURCE] };
}

export function mapCandidates(value: Value, change: (candidate: Candidate) => Candidate): Value {
  return value.candidates.length === 0 ? value : { ...value, candidates: value.candidates.map(change) };
}

/** Most of what scripts insert and pass is plainly something else, and is not worth keeping. */
export function mayHoldJson(value: Value): boolean {
  if (touchesJson(value)) return true;
  const { type, sources } = value;
  const isRoomy = !type || type.name === 'json' || (characterLimit(type) ?? 0) >= MIN_DOCUMENT_LENGTH;
  return isRoomy && sources.some(({ kind }) => kind === 'holder');
}

/** It is JSON that the script shows, or was read from JSON. */
export function touchesJson({ candidates, sources }: Value): boolean {
  return (
    candidates.some(({ text }) => startsLikeJson(text)) ||
    sources.some(({ kind }) => kind !== 'unknown' && kind !== 'holder')
  );
}

function deepest(values: readonly (Value | undefined)[]): number {
  return values.reduce((depth, value) => Math.max(depth, value?.depth ?? 0), 0);
}

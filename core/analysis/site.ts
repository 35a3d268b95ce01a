// What analysis finds in a script. Rules and features read these, never raw text.
import type { JsonPath } from '../json/path';
import type { PathUse } from '../json/path-faults';
import type { Span } from '../json/span';
import type { IsJsonOption } from '../json/validate';
import type { Call, Expression, Name, OpenJson, OpenJsonColumn, SqlType, StringLiteral } from '../sql/syntax';
import type { JsonDemand } from './json-checks';
import type { Operand, Producer, Value } from './values';

/** The SQL around it was read as T-SQL. Half-typed code is observed too, but proves nothing. */
export interface Observed {
  readonly isSound: boolean;
}

export interface Observations {
  readonly sites: Site[];
  readonly producers: (Observed & { readonly producer: Producer; readonly placement?: Placement })[];
  readonly conversions: Conversion[];
  readonly comparisons: Comparison[];
  readonly strayNames: StrayName[];
}

/** A place where SQL touches JSON. */
export type Site = SiteDetail &
  Span &
  Observed & {
    /** The name of the function, method or column. */
    readonly head: Span;
    readonly document: Value;
    readonly documentExpression?: Expression;
    /** Absent if the site takes none, or if it is built at run time. */
    readonly path?: SitePath;
    readonly pathExpression?: Expression;
    readonly statement: Span;
    /** The code expects that it may find nothing: it tests the result for NULL, or has a fallback. */
    isProbe?: boolean;
    /** Its result is compared in a `WHERE` or an `ON`. */
    isFilter?: boolean;
  };

export type SiteDetail =
  | { readonly kind: 'ISJSON'; readonly option?: IsJsonOption }
  | { readonly kind: 'JSON_VALUE' | 'JSON_QUERY' | 'JSON_PATH_EXISTS' | 'JSON_CONTAINS'; readonly call: Call }
  // The `modify` method too.
  | { readonly kind: 'JSON_MODIFY'; readonly written?: Operand }
  | { readonly kind: 'OPENJSON'; readonly source: OpenJson }
  | {
      readonly kind: 'WITH column';
      readonly source: OpenJson;
      readonly column: OpenJsonColumn;
      readonly rowPath?: JsonPath;
    }
  | { readonly kind: 'CREATE JSON INDEX' }
  // A value that becomes a `json`, or goes into a column with an `ISJSON` check.
  | { readonly kind: 'write'; readonly target: string; readonly demand: JsonDemand };

/** What decides where a path starts. A `WITH` column that is not yet written has this much. */
export type PathStart = Pick<Site, 'kind' | 'document'> & { readonly rowPath?: JsonPath };

export interface SitePath {
  readonly parsed: JsonPath;
  /** Where it is written: at the site, or where a variable was set. Absent for a path that is implied. */
  readonly literal?: StringLiteral;
  /** The argument that brings a literal from elsewhere. */
  readonly reference?: Span;
  /** `"$.a"`, which T-SQL takes for the name of a column. */
  readonly quotedName?: Name;
}

/** Where a `FOR JSON` query stands, if that matters. `document` is the first argument of a JSON function. */
export type Placement = 'insert' | 'derived' | 'document';

/** JSON, or a value read from JSON, that goes into a type. */
export interface Conversion extends Operand, Observed {
  /** Absent for a column of a table that is not known. */
  readonly type?: SqlType;
  readonly into: { readonly kind: 'cast' } | { readonly kind: 'variable' | 'column'; readonly name: string };
  /** It stands in a branch of a `CASE`, or is a `TRY_` form. */
  readonly mayBeSkipped?: boolean;
}

/** JSON, or a value read from JSON, that is compared. */
export interface Comparison extends Operand, Observed {
  readonly node: Expression;
  readonly others: readonly Expression[];
  readonly otherTypes: readonly (SqlType | undefined)[];
  readonly isFilter: boolean;
}

/** A column or a method that is asked of an `OPENJSON` that lacks it. */
export interface StrayName extends Observed {
  readonly reference: Span;
  readonly name: Name;
  readonly source: OpenJson;
  /** As in `j.value('…')`. */
  readonly call?: Call;
}

export function pathUseOf({ kind }: Site): PathUse {
  if (kind === 'JSON_MODIFY') return 'modify';
  if (kind === 'OPENJSON') return 'open';
  return kind === 'WITH column' ? 'column' : 'read';
}

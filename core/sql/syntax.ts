// The syntax tree of expressions and queries. Statements are in statements.ts.
import type { Span } from '../json/span';

export interface Name extends Span {
  /** Without its brackets or quotes. An omitted part, as in `db..t`, is empty. */
  readonly text: string;
  readonly quote?: '[' | '"';
}

/** `dbo.Orders`, `#temp` or `@table`. */
export interface ObjectName extends Span {
  readonly parts: readonly Name[];
}

export interface SqlType extends Span {
  /** In lower case, with synonyms resolved (`integer` is `int`). A user's type keeps its schema: `dbo.phone`. */
  readonly name: string;
  /** Length, or precision and scale, as written. */
  readonly sizes: readonly (number | 'max')[];
}

export type Expression =
  | StringLiteral
  | NumberLiteral
  | Atom
  | Variable
  | ColumnReference
  | Star
  | Unary
  | Binary
  | IsNull
  | Between
  | Like
  | InList
  | Case
  | Cast
  | Call
  | Pair
  | MethodCall
  | Subquery
  | Parenthesized
  | Collate
  | OtherExpression;

export interface StringLiteral extends Span {
  readonly kind: 'string';
  /** With `''` and line continuations resolved. `sourceMapOf` leads back to the source. */
  readonly value: string;
  readonly isUnicode: boolean;
  readonly isClosed: boolean;
}

export interface NumberLiteral extends Span {
  /** `1.5` or `1e3`; `$1.50`; `0x1F`. A sign is a `Unary`. */
  readonly kind: 'number' | 'money' | 'bytes';
  readonly text: string;
}

export interface Atom extends Span {
  /** `missing` stands where half-typed code lacks an expression; its statement is broken. */
  readonly kind: 'null' | 'default' | 'missing';
}

export interface Variable extends Span {
  readonly kind: 'variable';
  /** As written, with `@` or `@@`. */
  readonly name: string;
}

/** Also any bare word that is an argument, as in `ISJSON(x, OBJECT)` and `DATEADD(day, …)`. */
export interface ColumnReference extends Span {
  readonly kind: 'column';
  readonly parts: readonly Name[];
}

/** `*` or `t.*`, in a select list or in `COUNT(*)`. */
export interface Star extends Span {
  readonly kind: 'star';
  readonly qualifier: readonly Name[];
}

export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: '+' | '-' | '~' | 'NOT';
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '||' | '<<' | '>>';
/** `!=`, `!<` and `!>` arrive as `<>`, `>=` and `<=`. */
export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** A long chain nests on the left without limit, so walk it with a loop. */
export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: ArithmeticOperator | ComparisonOperator | 'AND' | 'OR';
  readonly left: Expression;
  readonly right: Expression;
}

export interface IsNull extends Span {
  readonly kind: 'isNull';
  readonly operand: Expression;
  readonly isNegated: boolean;
}

export interface Between extends Span {
  readonly kind: 'between';
  readonly operand: Expression;
  readonly low: Expression;
  readonly high: Expression;
  readonly isNegated: boolean;
}

export interface Like extends Span {
  readonly kind: 'like';
  readonly operand: Expression;
  readonly pattern: Expression;
  readonly escape?: Expression;
  readonly isNegated: boolean;
}

export interface InList extends Span {
  readonly kind: 'in';
  readonly operand: Expression;
  /** Either a list or a query. */
  readonly list: readonly Expression[];
  readonly query?: Query;
  readonly isNegated: boolean;
}

export interface Case extends Span {
  readonly kind: 'case';
  readonly operand?: Expression;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise?: Expression;
}

/** `CAST`, `CONVERT` and their `TRY_` forms. */
export interface Cast extends Span {
  readonly kind: 'cast';
  readonly operand: Expression;
  readonly type: SqlType;
  readonly isTry: boolean;
  readonly style?: Expression;
}

export interface Call extends Span {
  readonly kind: 'call';
  /** `col.modify(…)` looks like `schema.function(…)`, and is a call too. */
  readonly name: ObjectName;
  /** The name in upper case, if it is one unquoted word. `CURRENT_TIMESTAMP` is a call without arguments. */
  readonly builtIn?: string;
  readonly args: readonly Expression[];
  readonly isDistinct?: boolean;
  /** From inside the brackets, or from `WITHIN GROUP`. */
  readonly orderBy?: readonly OrderItem[];
  readonly onNull?: 'NULL' | 'ABSENT';
  readonly returning?: SqlType;
  readonly hasArrayWrapper?: boolean;
  readonly over?: Window;
  /** From `TRIM([side] characters FROM text)`, whose arguments are in that order. */
  readonly trims?: 'LEADING' | 'TRAILING' | 'BOTH';
}

/** A named window is among the statement's `unmodelled`. */
export interface Window {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  /** Each end is a distance from the current row: negative for `PRECEDING`, infinite for `UNBOUNDED`. */
  readonly frame?: { readonly unit: 'ROWS' | 'RANGE'; readonly from: number; readonly to: number };
}

/** `key: value`, as an argument of `JSON_OBJECT` or `JSON_OBJECTAGG`. */
export interface Pair extends Span {
  readonly kind: 'pair';
  readonly key: Expression;
  readonly value: Expression;
}

/** `@x.modify(…)`, `(SELECT …).value(…)`, or a property such as `@point.Lat`. */
export interface MethodCall extends Span {
  readonly kind: 'method';
  readonly target: Expression;
  readonly name: Name;
  readonly args: readonly Expression[];
}

export interface Subquery extends Span {
  readonly kind: 'subquery' | 'exists';
  readonly query: Query;
}

export interface Parenthesized extends Span {
  readonly kind: 'parenthesized';
  readonly operand: Expression;
}

export interface Collate extends Span {
  readonly kind: 'collate';
  readonly operand: Expression;
  readonly collation: string;
}

/** Valid T-SQL that the tree does not model, such as `AT TIME ZONE` or `NEXT VALUE FOR`, with the expressions inside it. */
export interface OtherExpression extends Span {
  readonly kind: 'other';
  readonly construct: string;
  readonly operands: readonly Expression[];
}

export interface Query extends Span {
  readonly kind: 'query';
  readonly ctes: readonly Cte[];
  readonly body: QueryBody;
  readonly orderBy: readonly OrderItem[];
  readonly offset?: Expression;
  readonly fetch?: Expression;
  readonly forJson?: ForJson;
}

/** A `Query` here stood in brackets. `Values` occurs in a derived table, `INSERT` and `MERGE`. */
export type QueryBody = Select | SetOperation | Values | Query;

export interface Cte {
  readonly name: Name;
  readonly columns: readonly Name[];
  readonly query: Query;
}

export interface OrderItem {
  readonly expression: Expression;
  readonly isDescending: boolean;
}

export interface ForJson extends Span {
  readonly mode: 'PATH' | 'AUTO';
  /** As written, repeats included. Only `ROOT` has a name. */
  readonly options: readonly (Span & {
    readonly option: 'ROOT' | 'INCLUDE_NULL_VALUES' | 'WITHOUT_ARRAY_WRAPPER';
    readonly name?: StringLiteral;
  })[];
}

export interface Select extends Span {
  readonly kind: 'select';
  readonly isDistinct: boolean;
  readonly top?: Expression;
  readonly isPercent?: boolean;
  readonly withTies?: boolean;
  readonly items: readonly SelectItem[];
  readonly into?: ObjectName;
  readonly from: readonly TableSource[];
  readonly where?: Expression;
  readonly groupBy: readonly Expression[];
  readonly having?: Expression;
}

export type AssignmentOperator = '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '||=';

export interface SelectItem extends Span {
  readonly expression: Expression;
  /** From `AS name`, `name = …` or a `'string'` in either place. */
  readonly alias?: Name;
  /** From `SELECT @v = …`. */
  readonly assigns?: { readonly variable: Variable; readonly operator: AssignmentOperator };
}

export interface SetOperation extends Span {
  readonly kind: 'setOperation';
  readonly operator: 'UNION' | 'UNION ALL' | 'EXCEPT' | 'INTERSECT';
  readonly left: QueryBody;
  readonly right: QueryBody;
}

export interface Values extends Span {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

export type TableSource = NamedTable | DerivedTable | OpenJson | TableFunction | Join | OtherSource;

export interface Aliased extends Span {
  readonly alias?: Name;
  /** From `AS t (a, b)`. */
  readonly columnAliases: readonly Name[];
}

/** A table, view, CTE or table variable. Locking hints are dropped, as they change no result. */
export interface NamedTable extends Aliased {
  readonly kind: 'table';
  readonly name: ObjectName;
}

export interface DerivedTable extends Aliased {
  readonly kind: 'derived';
  readonly query: Query;
}

export interface OpenJson extends Aliased {
  readonly kind: 'openJson';
  readonly document: Expression;
  readonly path?: Expression;
  /** Just past the `)` of the arguments, where a `WITH` clause would go. */
  readonly argumentsEnd: number;
  /** From `WITH` to its `)`, if there is one. */
  readonly withClause?: Span;
  readonly columns?: readonly OpenJsonColumn[];
}

export interface OpenJsonColumn extends Span {
  readonly name: Name;
  readonly type: SqlType;
  readonly collation?: string;
  /** SQL Server takes only a string literal; a path in double quotes is kept so that it can be reported. */
  readonly path?: StringLiteral | ColumnReference;
  readonly isAsJson: boolean;
}

export interface TableFunction extends Aliased {
  readonly kind: 'tableFunction';
  readonly name: ObjectName;
  readonly args: readonly Expression[];
}

export interface Join extends Span {
  readonly kind: 'join';
  readonly type: 'INNER' | 'LEFT' | 'RIGHT' | 'FULL' | 'CROSS' | 'CROSS APPLY' | 'OUTER APPLY';
  readonly left: TableSource;
  readonly right: TableSource;
  readonly on?: Expression;
}

/** A source that the tree does not model, such as `PIVOT` or `OPENROWSET`, with the source that it is built on. */
export interface OtherSource extends Aliased {
  readonly kind: 'otherSource';
  readonly construct: string;
  readonly source?: TableSource;
  /** From `PIVOT (aggregate FOR column IN (values))`. */
  readonly pivot?: { readonly aggregate: Expression; readonly column: ObjectName; readonly values: readonly Name[] };
}

const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=']);

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

export function hasOption({ options }: ForJson, wanted: ForJson['options'][number]['option']): boolean {
  return options.some(({ option }) => option === wanted);
}

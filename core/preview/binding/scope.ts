import { lastPart, nameKey } from '../../sql/names';
import type { ColumnReference, Expression, Name, Query } from '../../sql/syntax';
import { Refusal, SqlFailure } from '../failure';
import { read, type Bound, type Column, type Condition, type Read, type Relation, type Row } from './bound';
import type { Environment } from './environment';
import { dottedName } from './names';

/** Expressions hold queries and queries hold expressions, so each reaches the other through this. */
export interface Binder {
  readonly environment: Environment;
  /** Every use of a column in the statement so far. */
  readonly reads: Read[];
  scopeCount: number;
  /** From `OPTION (MAXRECURSION …)`. */
  readonly maxRecursion?: number;
  value(expression: Expression, scope: Scope): Bound;
  condition(expression: Expression, scope: Scope): Condition;
  query(query: Query, scope: Scope): Relation;
}

/** Present while the parts of a `SELECT` that may hold aggregates are bound. */
export interface Grouping {
  /** The fingerprints of the expressions in `GROUP BY`, by their kind. */
  readonly keys: ReadonlyMap<Expression['kind'], ReadonlySet<string>>;
  /** The length of the text of the longest of them. */
  readonly longestKey: number;
  /** Columns used outside every aggregate and every grouping expression. */
  readonly looseColumns: number[];
  hasAggregates: boolean;
  /** The order that one aggregate asks for, which all the others then follow. */
  order?: { readonly fingerprint: string; readonly sort: (rows: readonly Row[]) => readonly Row[] };
  /** The rows of the current group. */
  rows: Members;
  /** Present where window functions may stand. */
  windows?: WindowPass[];
}

/** The rows behind one row of the result: a group, or a single row. */
export type Members = readonly Row[];

/** Works out one window function for all the rows of a result, and gives them back in the window's order. */
export type WindowPass = (results: readonly Members[]) => readonly Members[];

/** The columns of one `FROM` clause, and the row that is being looked at. */
export class Scope {
  readonly id: number;
  readonly columns: Column[] = [];
  /** The common table expressions that are declared here, by `nameKey`. */
  readonly ctes = new Map<string, () => Relation>();
  grouping?: Grouping;
  row: Row = [];

  constructor(
    readonly binder: Binder,
    readonly outer?: Scope,
    /** Inside a view or an inline function it is not the statement's. */
    readonly environment: Environment = outer?.environment ?? binder.environment,
  ) {
    this.id = binder.scopeCount++;
  }

  /** Differs each time the statement runs. */
  get runNumber(): number {
    return this.binder.environment.runNumber;
  }

  /** Makes these the rows that expressions and aggregates read. */
  enter(members: Members): void {
    this.row = members[0] ?? [];
    if (this.grouping) this.grouping.rows = members;
  }

  inner(): Scope {
    return new Scope(this.binder, this);
  }

  value(expression: Expression): Bound {
    return this.binder.value(expression, this);
  }

  condition(expression: Expression): Condition {
    return this.binder.condition(expression, this);
  }

  query(query: Query): Relation {
    return this.binder.query(query, this);
  }

  findCte(name: string): Relation | undefined {
    return this.ctes.get(nameKey(name))?.() ?? this.outer?.findCte(name);
  }

  resolve(reference: ColumnReference): { scope: Scope; index: number; column: Column } {
    const qualifier = reference.parts.slice(0, -1);
    const name = nameKey(lastPart(reference));
    const candidates = this.columnsOf(qualifier);
    const [match, rival] = candidates.filter(({ column }) => nameKey(column.name) === name);
    const written = dottedName(reference);
    if (rival) throw new SqlFailure(209, `More than one column is named ${written}.`, reference.start);
    if (match) return { scope: this, ...match };
    if (name === '') throw new Refusal('an empty name', reference.start);
    // A pseudo-column such as $IDENTITY, or an amount in a currency that the lexer does not know.
    if (!reference.parts[0]?.quote && /^\p{Sc}/u.test(written)) throw new Refusal(written, reference.start);
    const hasSource = qualifier.length > 0 && candidates.length > 0;
    if (this.outer && !hasSource) return this.outer.resolve(reference);
    throw hasSource || qualifier.length === 0
      ? new SqlFailure(207, `There is no column named ${written}.`, reference.start)
      : new SqlFailure(4104, `No table or alias in reach fits ${written}.`, reference.start);
  }

  /** The columns of the source that `qualifier` names, or all of them if it is empty. */
  columnsOf(qualifier: readonly Name[]): { index: number; column: Column }[] {
    const wanted = qualifier.map(({ text }) => nameKey(text));
    return this.columns.flatMap((column, index) => {
      const parts = ['dbo', ...(column.source?.nameParts ?? [])].map(nameKey);
      const isMatch = wanted.every((part, position) => part === parts.at(position - wanted.length));
      return isMatch && column.name !== '' ? [{ index, column }] : [];
    });
  }

  bindColumn(index: number, { type, mark, noteUse }: Column): Bound {
    noteUse?.();
    this.noteRead(index);
    this.grouping?.looseColumns.push(index);
    return { type, mark, evaluate: () => read(this.row[index]) };
  }

  noteRead(index: number): void {
    this.binder.reads.push({ scopeId: this.id, index });
  }

  /** Also gives the columns that `bind` uses from scopes that were there before it. */
  watch<T>(bind: () => T): [T, Read[]] {
    const { reads, scopeCount } = this.binder;
    const readCount = reads.length;
    const result = bind();
    return [result, reads.slice(readCount).filter(({ scopeId }) => scopeId < scopeCount)];
  }

  /** A relation that depends on no outer row is computed once each time its statement runs. */
  remembered(bind: () => Relation): Relation {
    const [relation, reads] = this.watch(bind);
    if (reads.length > 0) return relation;
    let memory: { runNumber: number; rows: readonly Row[] } | undefined;
    const rows = (): readonly Row[] => {
      if (memory?.runNumber !== this.runNumber) memory = { runNumber: this.runNumber, rows: relation.rows() };
      return memory.rows;
    };
    return { ...relation, rows };
  }
}

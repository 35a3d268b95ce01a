// Which column a name in a query means.
import { lastPart, nameKey } from '../sql/names';
import type { ColumnReference, Name, OpenJson } from '../sql/syntax';
import { UNKNOWN, type OutputColumn, type Value } from './values';

/** The columns of a table or of a query's result. */
export interface Columns {
  list(): readonly OutputColumn[];
  find(name: string): Value | undefined;
  /** What a column that is not listed would hold. Absent if there is none. */
  readonly guess?: (name: string) => Value;
  /** The list is a table's whole definition, as far as is known, so a guess is a last resort. */
  readonly isListed?: boolean;
}

/** One source of a `FROM` clause. */
export interface Relation {
  readonly name?: string;
  readonly source?: OutputColumn['from'];
  readonly columns: Columns;
}

export interface Scope {
  readonly relations: readonly Relation[];
  readonly ctes?: ReadonlyMap<string, Columns>;
  readonly parent?: Scope;
}

export interface FoundColumn {
  readonly value: Value;
  readonly relation?: Relation;
  /** No source has the column, and this `OPENJSON` is the one that was meant. */
  readonly lackedBy?: OpenJson;
}

const MAX_RELATIONS = 64;

export const EMPTY_SCOPE: Scope = { relations: [] };
export const UNKNOWN_COLUMNS: Columns = columnsOf([], () => UNKNOWN);

export function columnsOf(list: readonly OutputColumn[], guess?: Columns['guess']): Columns {
  let byKey: Map<string, Value> | undefined;
  return { list: () => list, find: (name) => (byKey ??= indexOf(list)).get(nameKey(name)), guess };
}

/** The first of a name counts. */
function indexOf(list: readonly OutputColumn[]): Map<string, Value> {
  const byKey = new Map<string, Value>();
  for (const { name, value } of list.toReversed()) if (name) byKey.set(nameKey(name.text), value);
  return byKey;
}

/** As in `AS t (a, b)`. */
export function renamed(columns: Columns, names: readonly Name[]): Columns {
  if (names.length === 0) return columns;
  const list = columns.list();
  const isAligned = list.length === names.length;
  return columnsOf(names.map((name, index) => ({ name, value: (isAligned && list[index]?.value) || UNKNOWN })));
}

/** Every name is looked for in every source, so those past a limit count as one that may have any column. */
export function addRelation(relations: Relation[], relation: Relation): void {
  if (relations.length < MAX_RELATIONS) relations.push(relation);
  else if (relations.length === MAX_RELATIONS) relations.push({ columns: UNKNOWN_COLUMNS });
}

export function findRelation(scope: Scope, name: string): Relation | undefined {
  const key = nameKey(name);
  const isMeant = (relation: Relation): boolean => relation.name !== undefined && nameKey(relation.name) === key;
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    const relation = level.relations.find(isMeant);
    if (relation) return relation;
  }
  return undefined;
}

export function seesOpenJson(scope: Scope | undefined): boolean {
  return (
    scope !== undefined &&
    (scope.relations.some(({ source }) => source?.kind === 'openJson') || seesOpenJson(scope.parent))
  );
}

export function findCte(scope: Scope, name: string): Columns | undefined {
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    const columns = level.ctes?.get(nameKey(name));
    if (columns) return columns;
  }
  return undefined;
}

export function findColumn(scope: Scope, reference: ColumnReference): FoundColumn {
  const { parts } = reference;
  const name = lastPart(reference);
  const qualifier = parts.at(-2);
  if (qualifier) {
    const relation = findRelation(scope, qualifier.text);
    const value = relation?.columns.find(name) ?? relation?.columns.guess?.(name);
    // `geo.Lat` may be a column's property, and `a.b.c` another object's column.
    const isLacked = !value && parts.length === 2 && relation?.source?.kind === 'openJson';
    return { value: value ?? UNKNOWN, relation, lackedBy: isLacked ? relation.source : undefined };
  }

  let innermostOpenJson: OpenJson | undefined;
  let mayBeElsewhere = false;
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    for (const relation of level.relations) {
      const value = relation.columns.find(name);
      if (value) return { value, relation };
      if (relation.source?.kind === 'openJson') innermostOpenJson ??= relation.source;
    }
    const guessing = level.relations.filter(({ columns }) => columns.guess);
    const [only, second] = guessing.filter(({ columns }) => !columns.isListed);
    if (second) return { value: UNKNOWN };
    if (only) return { value: only.columns.guess?.(name) ?? UNKNOWN, relation: only };
    mayBeElsewhere ||= guessing.length > 0;
  }
  return { value: UNKNOWN, lackedBy: mayBeElsewhere ? undefined : innermostOpenJson };
}

/** What `*` or `t.*` stands for. */
export function expandStar(scope: Scope, qualifier: Name | undefined): Columns {
  const relations = qualifier ? [findRelation(scope, qualifier.text) ?? { columns: UNKNOWN_COLUMNS }] : scope.relations;
  const list = relations.flatMap(({ columns, source }: Relation) =>
    columns.list().map(({ name, value }) => ({ name, value, from: source })),
  );
  return columnsOf(list, eitherGuess(relations.map(({ columns }) => columns)));
}

/** The guess of the one that has any; if several have, there is no telling which is meant. */
export function eitherGuess(all: readonly Columns[]): Columns['guess'] {
  const [only, second] = all.filter(({ guess }) => guess);
  return second ? UNKNOWN_COLUMNS.guess : only?.guess;
}

// What a statement changes: a table, or a CTE or a derived table that selects from one.
import { joinedSources, lastPart, nameKey } from '../../sql/names';
import type { Delete, Update } from '../../sql/statements';
import type { DerivedTable, Name, NamedTable, ObjectName, Query, TableSource } from '../../sql/syntax';
import { dottedName } from '../binding/names';
import type { Scope } from '../binding/scope';
import { bindSubquery } from '../expressions/subquery';
import { Refusal, SqlFailure } from '../failure';
import { withColumnNames } from '../queries/column-names';
import { withCtes } from '../queries/cte';
import { POSITION_COLUMN, type Substitute } from '../queries/from';
import { bindSelect } from '../queries/select';
import type { Table } from '../storage/table';

export interface Changed extends Substitute {
  readonly table: Table;
}

export function writableTable(name: ObjectName, scope: Scope): Table {
  const [first, second] = name.parts;
  if (first && !second && scope.findCte(first.text)) throw new Refusal('this change through a CTE', name.start);
  const table = scope.environment.table(name);
  if (table.isReadOnly) throw new SqlFailure(10700, `The parameter ${table.name} is READONLY.`, name.start);
  return table;
}

export function tableAsChanged(source: NamedTable, scope: Scope): Changed {
  const table = writableTable(source.name, scope);
  const columns = [...table.schema.columns.map((column) => ({ ...column, storedName: column.name })), POSITION_COLUMN];
  return { source, table, isTable: true, relation: { ...table.relation(), columns } };
}

/** `scope` has the statement's CTEs, and `outer` has none. */
export function changedSource(statement: Update | Delete, scope: Scope, outer: Scope): Changed {
  const source = findInFrom(statement.target, statement.from) ?? statement.target;
  if (source.kind === 'derived') return changedQuery(statement, source, source.query, source.columnAliases, scope);
  const written = nameKey(dottedName(source.name));
  const index = statement.ctes.findIndex(({ name }) => nameKey(name.text) === written);
  const cte = statement.ctes[index];
  if (!cte) return tableAsChanged(source, scope);
  return changedQuery(statement, source, cte.query, cte.columns, withCtes(statement.ctes.slice(0, index), outer));
}

/** The query must read one table. An `UPDATE` may read `OPENJSON` beside it. */
function changedQuery(
  { kind, outputs }: Update | Delete,
  source: NamedTable | DerivedTable,
  query: Query,
  columnNames: readonly Name[],
  scope: Scope,
): Changed {
  // Only for its errors, which are those of any subquery.
  bindSubquery(query, scope);
  const { body } = query;
  const [base, ...others] = body.kind === 'select' ? joinedSources(body.from) : [];
  const readsOneTable = others.every((other) => kind === 'update' && other.kind === 'openJson');
  const isPlain = outputs.length === 0 && !query.offset && !query.forJson;
  if (body.kind !== 'select' || base?.kind !== 'table' || !readsOneTable || !isPlain) {
    throw new Refusal(`this ${kind.toUpperCase()} through a CTE or a derived table`, source.start);
  }
  const changed = tableAsChanged(base, scope);
  const { columns, rows } = bindSelect(body, query.orderBy, scope, changed);
  const named = withColumnNames({ columns: columns.slice(0, -1), rows }, columnNames, 'the changed query');
  const relation = { columns: [...named.columns, POSITION_COLUMN], rows };
  return { source, table: changed.table, isTable: false, relation };
}

/** The target names a source by its alias, or else by its table. */
function findInFrom(target: NamedTable, from: readonly TableSource[]): NamedTable | DerivedTable | undefined {
  const keyOf = ({ name }: NamedTable): string => nameKey(lastPart(name));
  const wanted = keyOf(target);
  const sources = joinedSources(from);
  const aliased = sources.find(({ alias }) => alias && nameKey(alias.text) === wanted);
  if (aliased?.kind === 'table' || aliased?.kind === 'derived') return aliased;
  if (aliased) throw new Refusal('changing the rows of a function', target.start);
  const tables = sources.filter((source) => source.kind === 'table').filter((source) => keyOf(source) === wanted);
  if (tables.length <= 1) return tables[0];
  const plain = tables.find(({ alias }) => !alias);
  if (!plain) throw new SqlFailure(8154, 'The table to change is in FROM more than once; name it by an alias.');
  return plain;
}

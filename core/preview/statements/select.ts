// A SELECT as a statement: it returns rows, sets variables, or makes a table.
import { FOR_JSON_COLUMN } from '../../run/runner';
import { nameKey } from '../../sql/names';
import type { ObjectName, Query, Select } from '../../sql/syntax';
import { someNode } from '../../sql/walk';
import { read, type Column } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { Refusal, SqlFailure } from '../failure';
import { withCtes } from '../queries/cte';
import { bindSelect } from '../queries/select';
import { checkColumnNames, storedType } from '../storage/schema';
import { NO_SCHEMA, type Schema } from '../storage/table';
import type { Plan, StatementOf } from './plan';
import type { Session } from './session';
import { createTable, newTable } from './tables';

export function bindSelectStatement({ query }: StatementOf<'selectStatement'>, scope: Scope, session: Session): Plan {
  const { body } = query;
  if (body.kind === 'select' && body.items.some(({ assigns }) => assigns)) return bindAssignments(query, body, scope);
  if (body.kind === 'select' && body.into)
    return bindInto({ ...query, body: { ...body, into: undefined } }, body.into, scope, session);
  const { columns, rows } = scope.query(query);
  if (!query.forJson) return { run: () => session.returnRows({ columns, rows }) };
  const named = columns.map((column) => ({ ...column, name: FOR_JSON_COLUMN }));
  return {
    run() {
      if (session.isCollecting) throw new Refusal('a FOR JSON result in INSERT … EXEC');
      session.returnRows({ columns: named, rows: () => rows().filter(([text]) => text !== null) });
      session.state.rowCount = undefined;
    },
  };
}

function bindAssignments(query: Query, select: Select, scope: Scope): Plan {
  if (!select.items.every(({ assigns }) => assigns)) {
    throw new SqlFailure(141, 'A SELECT either sets variables or returns columns, not both.');
  }
  if (query.forJson) throw new SqlFailure(6819, 'FOR JSON cannot set a variable; use SET @v = (SELECT … FOR JSON …).');
  const ordersByPosition = query.orderBy.some(({ expression }) => expression.kind === 'number');
  if (query.offset || select.into || ordersByPosition)
    throw new Refusal('OFFSET, INTO or ORDER BY a position in a SELECT that sets variables');
  const { rows } = bindSelect(select, query.orderBy, withCtes(query.ctes, scope));
  // Sorting by a computed value may make a server work out every row's assignment from the first value.
  const isFragile = accumulates(select) && query.orderBy.some(({ expression }) => expression.kind !== 'column');
  return {
    run() {
      const count = rows().length;
      if (isFragile && count > 1) throw new Refusal('a variable built up over rows that are ordered by an expression');
      scope.environment.state.rowCount = count;
    },
  };
}

/** Whether a variable's new value depends on what an earlier row left in it. */
function accumulates({ items }: Select): boolean {
  return items.some(({ assigns, expression }) => {
    if (!assigns) return false;
    const own = nameKey(assigns.variable.name);
    return (
      assigns.operator !== '=' || someNode(expression, (node) => node.kind === 'variable' && nameKey(node.name) === own)
    );
  });
}

function bindInto(query: Query, name: ObjectName, scope: Scope, session: Session): Plan {
  if (query.forJson) throw new SqlFailure(13602, 'FOR JSON is not allowed in SELECT … INTO.');
  const { columns, rows } = scope.query(query);
  if (columns.some((column) => column.name === ''))
    throw new SqlFailure(1038, 'Each column of SELECT … INTO needs a name.');
  const identity = inheritedIdentity(query, columns, scope);
  checkColumnNames(columns);
  const stored = columns.map((column) => ({
    name: column.name,
    type: storedType(column.type),
    isIdentity: identity && column.isIdentity,
    nulls:
      column.nulls === 'allowed' || column.source?.kind === 'function' ? ('allowed' as const) : ('unsure' as const),
  }));
  const schema = { ...NO_SCHEMA, columns: stored, identity };
  return {
    creates: { name, table: newTable(name, schema) },
    run() {
      const values = rows().map((row) => row.map(read));
      const table = createTable(name, newTable(name, schema), session);
      table.insert(values);
      const position = stored.findIndex(({ isIdentity }) => isIdentity);
      if (identity) for (const row of values) table.noteIdentity(row[position] as bigint);
      session.state.rowCount = values.length;
    },
  };
}

/** An identity column stays one only if it is selected once, straight from one table. */
function inheritedIdentity({ body, ctes }: Query, columns: readonly Column[], scope: Scope): Schema['identity'] {
  if (body.kind !== 'select' || columns.filter(({ isIdentity }) => isIdentity).length !== 1) return undefined;
  const [source, another] = body.from;
  if (another || body.groupBy.length > 0 || (source?.kind === 'join' && !source.type.endsWith('APPLY')))
    return undefined;
  if (source?.kind !== 'table' || ctes.length > 0) throw new Refusal('whether SELECT … INTO keeps an identity column');
  return scope.environment.table(source.name).schema.identity;
}

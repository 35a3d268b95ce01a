// The statements that make, alter and empty tables and indexes.
import { textAt } from '../../json/span';
import { nameKey } from '../../sql/names';
import type { TableDefinition } from '../../sql/statements';
import type { ObjectName } from '../../sql/syntax';
import { partsOf } from '../binding/names';
import type { Scope } from '../binding/scope';
import { Refusal, SqlFailure } from '../failure';
import { bindForeignKey, checkParents, tablesReferringTo } from '../storage/foreign-keys';
import { withIndex } from '../storage/indexes';
import { withJsonIndex } from '../storage/json-index';
import { bindSchema } from '../storage/schema';
import { Table, type Schema } from '../storage/table';
import type { Plan, StatementOf } from './plan';
import type { Session } from './session';
import { namesIn } from './words';

export function newTable(name: ObjectName, schema: Schema): Table {
  const parts = partsOf(name);
  return new Table(parts.at(-1)?.startsWith('#') ? parts.slice(-1).join() : parts.join('.'), schema);
}

export function createTable(name: ObjectName, table: Table, { catalog, ownTables }: Session): Table {
  if (table.isVariable) throw new Refusal(`a table named ${table.name}`);
  const isLocal = /^#(?!#)/.test(table.name);
  const existing = catalog.find(partsOf(name));
  if (existing instanceof Table && isLocal && ownTables?.has(existing) === false)
    throw new Refusal(`a table ${table.name} that hides its caller's`);
  if (existing) throw new SqlFailure(2714, `There is already an object named ${table.name}.`);
  catalog.put(partsOf(name), table);
  if (isLocal) ownTables?.add(table);
  return table;
}

export function bindCreateTable({ name, table }: StatementOf<'createTable'>, scope: Scope, session: Session): Plan {
  const schema = bindSchema(table, scope);
  const planned = newTable(name, schema);
  if (planned.name.startsWith('#') && table.columns.some(({ type }) => type && scope.environment.userType(type)))
    throw new Refusal("a type of the script's database in a temporary table");
  return {
    creates: { name, table: planned },
    run: () => addConstraints(createTable(name, newTable(name, schema), session), table, scope, session),
  };
}

/** A definition is checked against its table only when it is reached, as earlier statements may alter that. */
export function bindAlterTable(
  { name, added, enabled }: StatementOf<'alterTable'>,
  scope: Scope,
  session: Session,
): Plan {
  return {
    run() {
      const table = permanentOrTemporary(name, scope);
      if (enabled && !table.schema.constraintNames.includes(nameKey(enabled.text)))
        throw new Refusal(`the constraint ${enabled.text}`, enabled.start);
      alter(table, bindSchema(added, scope, table.schema), session);
      addConstraints(table, added, scope, session);
    },
  };
}

export function bindCreateIndex(index: StatementOf<'createIndex'>, scope: Scope, session: Session): Plan {
  return {
    run() {
      const table = permanentOrTemporary(index.table, scope);
      if (index.isClustered && table.schema.indexes.some(({ isClustered }) => isClustered))
        throw new SqlFailure(1902, `${table.name} has a clustered index already.`);
      alter(table, index.isJson ? withJsonIndex(table, index) : withIndex(table.schema, index, scope), session);
    },
  };
}

export function bindDropIndex(statement: StatementOf<'otherStatement'>, scope: Scope, session: Session): Plan {
  const form = /^DROP INDEX (?:IF EXISTS )?\? ON \?(?: \. \?)?$/;
  const [name = '', ...parts] = namesIn(statement, form, scope.environment);
  const ifExists = /^DROP\s+INDEX\s+IF\s/i.test(textAt(scope.environment.text, statement));
  return {
    run() {
      const table = session.catalog.find(parts);
      const index = table instanceof Table && table.schema.indexes.find((other) => other.name === nameKey(name));
      if (
        !index &&
        ifExists &&
        !(table instanceof Table && table.schema.columns.some(({ hasJsonIndex }) => hasJsonIndex))
      )
        return;
      if (!index || session.catalog.tables.some(({ schema }) => schema.foreignKeys.some((key) => key.index === index)))
        throw new Refusal(`dropping the index ${name}`);
      alter(table, { ...table.schema, indexes: table.schema.indexes.filter((other) => other !== index) }, session);
    },
  };
}

export function bindTruncate({ name }: StatementOf<'truncate'>, scope: Scope, { catalog, state }: Session): Plan {
  return {
    run() {
      const table = permanentOrTemporary(name, scope);
      if (tablesReferringTo(table, catalog).length > 0)
        throw new SqlFailure(4712, `A foreign key refers to ${table.name}, so it cannot be truncated.`);
      state.transaction.change(table, () => table.truncate());
    },
  };
}

/** Does the part of a definition that concerns other tables. */
function addConstraints(table: Table, { foreignKeys }: TableDefinition, scope: Scope, session: Session): void {
  const names = session.catalog.tables.flatMap(({ schema }) => schema.constraintNames);
  if (new Set(names).size < names.length) throw new Refusal('two constraints with one name');
  for (const written of foreignKeys) {
    const key = bindForeignKey(written, table, scope.environment);
    alter(table, { ...table.schema, foreignKeys: [...table.schema.foreignKeys, key] }, session);
  }
  checkParents(table, table.scan());
}

function alter(table: Table, schema: Schema, { catalog, state }: Session): void {
  catalog.noteChange();
  try {
    state.transaction.change(table, () => table.alter(schema));
  } catch (error) {
    // Rows that break a new rule give other errors than a new row would, except for a CHECK.
    if (!(error instanceof SqlFailure) || error.number === 547) throw error;
    throw new Refusal('a new column or index that the rows of the table do not allow');
  }
}

function permanentOrTemporary(name: ObjectName, { environment }: Scope): Table {
  const table = environment.table(name);
  if (table.isVariable) throw new SqlFailure(102, 'This statement does not take a table variable.', name.start);
  return table;
}

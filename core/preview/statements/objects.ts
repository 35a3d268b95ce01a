// CREATE of databases, schemas and types, and DROP of anything.
import type { ObjectName } from '../../sql/syntax';
import { partsOf } from '../binding/names';
import type { Scope } from '../binding/scope';
import { Refusal, SqlFailure } from '../failure';
import type { StoredObject } from '../storage/catalog';
import { tablesReferringTo } from '../storage/foreign-keys';
import { bindVariableSchema } from '../storage/schema';
import { Table } from '../storage/table';
import { resolveType } from '../types/resolve-type';
import type { Plan, StatementOf } from './plan';
import type { Session } from './session';
import { namesIn } from './words';

const OBJECT_TYPES = { P: 'PROCEDURE', V: 'VIEW', FN: 'FUNCTION', IF: 'FUNCTION', TF: 'FUNCTION' };

export function objectTypeOf(object: StoredObject): string {
  return object instanceof Table ? 'TABLE' : OBJECT_TYPES[object.kind];
}

/** Every database is taken to exist and to be empty, so there is nothing to make. */
export function bindCreateDatabase(statement: StatementOf<'otherStatement'>, scope: Scope, session: Session): Plan {
  namesIn(statement, /^CREATE DATABASE \?$/, scope.environment);
  return {
    run() {
      if (session.state.transaction.depth > 0) throw new SqlFailure(226, 'A transaction cannot create a database.');
    },
  };
}

export function bindCreateSchema(statement: StatementOf<'otherStatement'>, scope: Scope, { catalog }: Session): Plan {
  const [name = '', owner = 'dbo'] = namesIn(statement, /^CREATE SCHEMA \?(?: AUTHORIZATION \?)?$/, scope.environment);
  if (owner.toLowerCase() !== 'dbo') throw new Refusal(`the user ${owner}`);
  return {
    run() {
      if (catalog.hasSchema(name)) throw new SqlFailure(2714, `There is already a schema named ${name}.`);
      catalog.addSchema(name);
    },
  };
}

export function bindCreateType({ userType }: StatementOf<'otherStatement'>, scope: Scope, { catalog }: Session): Plan {
  const { name, base, table, isNullable = true } = userType ?? {};
  const type = table ? { table: bindVariableSchema(table, scope) } : base && { type: resolveType(base), isNullable };
  if (!name || !type) throw new Refusal('this form of CREATE TYPE');
  const parts = partsOf(name);
  return {
    run() {
      if (catalog.findType(parts)) throw new SqlFailure(219, `There is already a type named ${parts.join('.')}.`);
      catalog.putType(parts, type);
    },
  };
}

export function bindDrop(statement: StatementOf<'drop'>, session: Session): Plan {
  if (statement.objectType === 'DATABASE') throw new Refusal('DROP DATABASE');
  return { run: () => statement.names.forEach((name) => drop(name, statement, session)) };
}

function drop(name: ObjectName, { objectType, ifExists }: StatementOf<'drop'>, { catalog, state }: Session): void {
  const parts = partsOf(name);
  const refusal = new Refusal(`the ${objectType.toLowerCase()} ${parts.join('.')}`, name.start);
  if (objectType === 'TYPE' || objectType === 'SCHEMA') {
    // The preview does not track what depends on these.
    const exists = objectType === 'TYPE' ? catalog.findType(parts) !== undefined : catalog.hasSchema(parts.join('.'));
    if (exists || !ifExists) throw refusal;
    return;
  }
  const object = catalog.find(parts);
  if (!object && ifExists && !parts[0]?.startsWith('@')) return;
  if (!object || objectTypeOf(object) !== objectType) throw refusal;
  if (object instanceof Table && tablesReferringTo(object, catalog).length > 0)
    throw new SqlFailure(3726, `A foreign key refers to ${object.name}, so it cannot be dropped.`);
  if (state.identityInsert === object) state.identityInsert = undefined;
  catalog.put(parts);
}

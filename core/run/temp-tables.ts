// A connection that is held between runs may already have the #temp tables that a run reads or creates.
import { sqlName, unicodeLiteral } from '../generate/spelling';
import type { Span } from '../json/span';
import { objectKey } from '../sql/names';
import { parseScript } from '../sql/parse-script';
import type { Script, Statement } from '../sql/statements';
import type { ObjectName } from '../sql/syntax';
import { innerStatements, isStatement, statementsIn, topLevelStatements, walk } from '../sql/walk';
import { extract } from './extract';
import { namesCreatedBy, tablesChangedBy } from './names-used';
import { ownBatch, type RunBatch, type Runner } from './runner';

/** Local temporary tables: each one's `objectKey`, and its name as written. */
export type TempTables = ReadonlyMap<string, string>;

/** Which of the tables that the script names the connection has now. Only the server knows, after errors and rollbacks. */
export async function findHeldTables(script: Script, session: Runner): Promise<TempTables> {
  const named = [...tempTablesIn(topLevelStatements(script))];
  if (named.length === 0) return new Map();
  const ids = named.map(([, name]) => `OBJECT_ID(${unicodeLiteral(`tempdb..${sqlName(name)}`)})`);
  const { resultSets } = await session.run({ batches: [ownBatch(`SELECT ${ids.join(', ')};`)] });
  const row = resultSets[0]?.rows[0] ?? [];
  return new Map(named.filter((_, index) => row[index]));
}

/**
 * The held tables that a part uses as they are. A selection takes them all, as in other SQL tools. A statement follows
 * the file, so it leaves out those that the file can build anew.
 */
export function readyTables(script: Script, part: Span, isSelection: boolean, held: TempTables): Set<string> {
  const ready = new Set(held.keys());
  if (ready.size === 0) return ready;
  for (const key of createdFirst(parseScript(extract(script, part, 'server', isSelection ? { ready } : {})))) {
    ready.delete(key);
  }
  return ready;
}

/** What must run before the script, which would fail to create a table that is there, and what to tell of it. */
export function makeRoom(script: Script, held: TempTables): { batches: RunBatch[]; notes: string[] } {
  const created = createdFirst(script);
  const used = [...tempTablesIn(topLevelStatements(script))].filter(([key]) => held.has(key));
  const dropped = used.filter(([key]) => created.has(key)).map(([, name]) => name);
  const createdAnywhere = new Set(statementsIn(topLevelStatements(script)).flatMap(namesCreatedBy));
  const reused = used.filter(([key]) => !createdAnywhere.has(key)).map(([, name]) => name);
  return {
    batches: dropped.length > 0 ? [ownBatch(`DROP TABLE ${dropped.map(sqlName).join(', ')};`)] : [],
    notes: [
      ...dropped.map((name) => `${name} was dropped first, since this run creates it.`),
      ...reused.map((name) => `${name} was used as earlier runs left it.`),
    ],
  };
}

/** The tables whose first mention is a creation that no condition guards. */
function createdFirst(script: Script): Set<string> {
  const mentioned = new Set<string>();
  const created = new Set<string>();
  for (const statement of topLevelStatements(script).flatMap(withoutBlocks)) {
    for (const key of namesCreatedBy(statement)) if (!mentioned.has(key)) created.add(key);
    for (const key of tempTablesIn([statement]).keys()) mentioned.add(key);
  }
  return created;
}

function withoutBlocks(statement: Statement): Statement[] {
  if (statement.kind === 'tryCatch') return statement.statements.flatMap(withoutBlocks);
  return statement.kind === 'block' ? innerStatements(statement).flatMap(withoutBlocks) : [statement];
}

function tempTablesIn(statements: readonly Statement[]): TempTables {
  const tables = new Map<string, string>();
  const add = (name: ObjectName | undefined): void => {
    const text = name?.parts.at(-1)?.text ?? '';
    // A ##global table may be someone else's.
    if (name && /^#(?!#)/.test(text)) tables.set(objectKey(name), text);
  };
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.kind === 'table') add(node.name);
      if (isStatement(node)) tablesChangedBy(node).forEach(add);
    });
  }
  return tables;
}

// Documents that are read into the same table, as by its insert and its update procedure, tend to have the same keys.
import type { Analysis } from '../analysis/analyse';
import { tableOfColumnKey } from '../analysis/holders';
import { parentIdOf, routesOfValue, type Route } from '../analysis/key-uses';
import type { ScriptFacts } from '../analysis/workspace';

/** Some key of the object at `route` is read into a column of `table`. */
interface Filling {
  readonly table: string;
  readonly route: string;
}

const fillingsByScript = new WeakMap<ScriptFacts, readonly Filling[]>();

/** The other objects in the workspace that fill a table which those at `routes` fill. */
export function siblingRoutes({ surroundings, facts, patch }: Analysis, routes: readonly Route[]): Route[] {
  const own = new Set(routes.map(({ id }) => id));
  const ownFillings = [...fillingsIn(facts), ...(patch ? fillingsIn(patch.base.facts) : [])];
  const tables = new Set(ownFillings.filter(({ route }) => own.has(route)).map(({ table }) => table));
  if (tables.size === 0) return [];
  const siblings = [...surroundings.workspace.allFacts()]
    .flatMap(fillingsIn)
    .filter(({ table, route }) => tables.has(table) && !own.has(route));
  return [...new Set(siblings.map(({ route }) => route))].map((id) => ({ id }));
}

function fillingsIn(facts: ScriptFacts): readonly Filling[] {
  const fillings = fillingsByScript.get(facts) ?? [...findFillings(facts)];
  fillingsByScript.set(facts, fillings);
  return fillings;
}

function* findFillings({ writes }: ScriptFacts): Generator<Filling> {
  for (const [key, values] of writes) {
    const table = tableOfColumnKey(key);
    if (table === undefined) continue;
    for (const document of values.filter(({ sources }) => sources.some(({ kind }) => kind === 'part'))) {
      for (const { id } of routesOfValue(document)) {
        const route = parentIdOf(id);
        if (route !== undefined) yield { table, route };
      }
    }
  }
}

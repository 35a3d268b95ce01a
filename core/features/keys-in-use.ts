// The keys that other paths read at one place in a document.
import type { Analysis } from '../analysis/analyse';
import { isAtOrBelow, keyUsesAt, routesOfValue, withFeedingRoutes, type Route } from '../analysis/key-uses';
import type { KeyUse, ScriptFacts } from '../analysis/workspace';
import { contains, touches } from '../json/span';
import { keyIdentity } from '../json/strings';

export interface KeysInUse {
  /** The most used first. */
  readonly keys: readonly (Pick<KeyUse, 'spelling' | 'readAs'> & { readonly count: number })[];
  /** Some path reads a key of an element there. */
  readonly mayHaveElements: boolean;
}

/** Apart from the one at `cursor`. */
export function keysInUse(analysis: Analysis, ownRoutes: readonly Route[], cursor: number): KeysInUse {
  const { surroundings, facts, patch } = analysis;
  const routes = [
    ...withFeedingRoutes(surroundings.workspace, ownRoutes),
    ...fedRoutes(patch?.base.facts ?? facts, ownRoutes),
  ];
  // A `WITH` column whose name is still to be typed has an empty one.
  const uses = otherUses(analysis, routes, cursor).filter(({ start, end }) => start < end);
  const isInElement = ownRoutes[0]?.isInElement;
  const keys = new Map<string, KeysInUse['keys'][number]>();
  for (const use of uses) {
    if (isInElement !== undefined && (use.isInElement ?? isInElement) !== isInElement) continue;
    const { spelling = use.spelling, readAs = use.readAs, count = 0 } = keys.get(keyIdentity(use.spelling)) ?? {};
    keys.set(keyIdentity(spelling), { spelling, readAs, count: count + 1 });
  }
  return {
    keys: [...keys.values()].sort(
      (left, right) => right.count - left.count || (left.spelling < right.spelling ? -1 : 1),
    ),
    mayHaveElements: isInElement === false && uses.some((use) => use.isInElement !== false),
  };
}

/** The same places in the columns and parameters to which this script hands the document. */
function fedRoutes({ writes }: ScriptFacts, routes: readonly Route[]): Route[] {
  return [...writes].flatMap(([key, values]) =>
    values
      .flatMap((document) => (document.sources.length > 0 ? routesOfValue(document) : []))
      .flatMap(({ id }) =>
        routes
          .filter((route) => route.holder?.key !== key && isAtOrBelow(route.id, id))
          .map((route) => ({ id: key + route.id.slice(id.length) })),
      ),
  );
}

/** After an edit, the workspace still has the uses of the statements that were replaced. */
function otherUses({ surroundings, facts, patch }: Analysis, routes: readonly Route[], cursor: number): KeyUse[] {
  const { workspace, file } = surroundings;
  const isOutdated = (use: KeyUse): boolean =>
    use.file === file && (patch ? contains(patch.replaced, use) : touches(use, cursor));
  const kept = [...keyUsesAt(workspace, routes).values()].flat().filter((use) => !isOutdated(use));
  const fresh = patch ? routes.flatMap(({ id }) => facts.keyUses.get(id) ?? []) : [];
  // A path whose document may be one of several is on the route of each.
  return [...onceEach(kept), ...onceEach(fresh.filter((use) => !touches(use, cursor)))];
}

export function onceEach(uses: readonly KeyUse[]): KeyUse[] {
  return [...new Map(uses.map((use) => [`${use.start} ${use.spelling}\0${use.file}`, use])).values()];
}

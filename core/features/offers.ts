// The keys and indexes that may follow at one place in a document.
import { resolverFor, type Analysis } from '../analysis/analyse';
import { extend, routesOf } from '../analysis/key-uses';
import type { PathStart } from '../analysis/site';
import { rootOf } from '../analysis/trace';
import type { KeyUse } from '../analysis/workspace';
import type { PathStep } from '../json/path';
import { touches } from '../json/span';
import { counted, keyIdentity } from '../json/strings';
import { Knowledge } from '../shape/knowledge';
import { nearMisses } from '../shape/near-miss';
import type { Member, Shape } from '../shape/shape';
import { keysInUse, type KeysInUse } from './keys-in-use';
import { namesakesOf } from './namesakes';
import { siblingRoutes } from './sibling-routes';

export interface Offer {
  /** Its kinds, or else how often it is used. */
  readonly detail: string;
  readonly shape?: Shape;
  readonly readAs?: KeyUse['readAs'];
}

export interface KeyOffer extends Offer {
  readonly spelling: string;
}

export interface Offers {
  readonly keys: readonly KeyOffer[];
  readonly indexes: readonly Offer[];
}

const MAX_INDEXES = 20;

/** The key at `cursor` is being typed, and is no evidence. */
export function offersAt(analysis: Analysis, site: PathStart, steps: readonly PathStep[], cursor: number): Offers {
  const resolver = resolverFor(analysis);
  const starts = [site, ...namesakesOf(analysis, site.document, cursor).map((document) => ({ ...site, document }))];
  const parent = Knowledge.either(starts.map((start) => rootOf(resolver, start))).followAll(steps);
  const members = [...(parent.shape?.members.values() ?? [])].filter(
    (member) => site.kind !== 'JSON_MODIFY' || !isDefinedAt(member, analysis, cursor),
  );
  const keys = members.map(({ spelling, shape }) => ({ ...offerOf(shape), spelling }));
  const indexes = indexesOf(parent);
  if (parent.isComplete) return { keys, indexes };

  const routes = extend(starts.flatMap(routesOf), steps);
  const used = keysInUse(analysis, routes, cursor);
  const offered = [...keys, ...furtherKeys(used, keys, parent, (count) => `used in ${counted(count, 'other path')}`)];
  if (parent.evidence) return { keys: offered, indexes };

  const usedBySiblings = keysInUse(analysis, siblingRoutes(analysis, routes), cursor);
  return {
    keys: [...offered, ...furtherKeys(usedBySiblings, offered, parent, () => 'in other JSON for this table')],
    indexes: indexes.length === 0 && used.mayHaveElements ? [{ detail: 'if it is an array' }] : indexes,
  };
}

/** `SET Data = JSON_MODIFY(Data, '$.co', 1)` adds its own half-typed key to what is known of the column. */
function isDefinedAt({ definition }: Member, { surroundings, script, patch }: Analysis, cursor: number): boolean {
  const place = definition?.();
  const growth = script.text.length - (patch?.base.script ?? script).text.length;
  return place?.file === surroundings.file && (touches(place, cursor) || touches(place, cursor - growth));
}

/** Beside evidence, a key in use that is nearly a known one is most likely another path's mistake. */
function furtherKeys(
  used: KeysInUse,
  known: readonly KeyOffer[],
  { evidence }: Knowledge,
  describe: (count: number) => string,
): KeyOffer[] {
  const spellings = known.map(({ spelling }) => spelling);
  const identities = new Set(spellings.map(keyIdentity));
  return used.keys
    .filter(({ spelling }) => !identities.has(keyIdentity(spelling)))
    .filter(({ spelling }) => !evidence || nearMisses(spelling, spellings).length === 0)
    .map(({ spelling, readAs, count }) => ({ spelling, readAs, detail: describe(count) }));
}

function indexesOf(parent: Knowledge): Offer[] {
  const offers: Offer[] = [];
  for (let index = 0; index < (parent.values ? MAX_INDEXES : 1); index++) {
    const { shape } = parent.follow({ kind: 'index', index, start: 0, end: 0 });
    if (!shape) break;
    offers.push(offerOf(shape));
  }
  return offers;
}

function offerOf(shape: Shape): Offer {
  return { shape, detail: shape.kinds.join(' | ') || 'any' };
}

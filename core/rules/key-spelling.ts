// The part of the unknown-key rule that has only other paths to go by.
import { extend, keyUsesAt, routesOf } from '../analysis/key-uses';
import type { KeyUse } from '../analysis/workspace';
import { formatKey } from '../json/path';
import { counted, excerpt, keyIdentity } from '../json/strings';
import { nearKeyFixes, placeOfStep } from './path-edits';
import { isProbe } from './readings';
import type { Report, Subject, TracedSite } from './rule';

type UsesByKey = ReadonlyMap<string, readonly KeyUse[]>;

const commonestByUses = new WeakMap<UsesByKey, UsesByKey>();

/** Of two spellings that differ in case, the one that fewer paths use is the likelier slip. */
export function* checkSpelling({ script, surroundings }: Subject, traced: TracedSite): Generator<Report> {
  const { site, path } = traced;
  if (isProbe(site)) return;
  let routes = routesOf(site);
  for (const step of path.steps) {
    const parents = routes;
    routes = extend(routes, [step]);
    if (step.kind !== 'key') continue;
    const key = keyIdentity(step.spelling);
    const commonest = commonestSpellings(keyUsesAt(surroundings.workspace, parents)).get(key.toLowerCase()) ?? [];
    const spelling = commonest[0]?.spelling;
    if (spelling === undefined || keyIdentity(spelling) === key) continue;
    const others = `${counted(commonest.length, 'other path')} on this document`;
    const verb = commonest.length === 1 ? 'spells' : 'spell';
    yield {
      ...placeOfStep(script.text, site, step),
      severity: 'hint',
      message: `Keys are case-sensitive, and ${others} ${verb} this one ${excerpt(formatKey(spelling))}. The wrong spelling finds nothing.`,
      fixes: nearKeyFixes(script.text, traced, step, [{ spelling, by: 'case' }], false),
    };
    return;
  }
}

/** By the key in lower case. */
function commonestSpellings(uses: UsesByKey): UsesByKey {
  const known = commonestByUses.get(uses);
  if (known) return known;
  const commonest = new Map<string, readonly KeyUse[]>();
  for (const [key, all] of uses) {
    if (all.length > (commonest.get(key.toLowerCase())?.length ?? 0)) commonest.set(key.toLowerCase(), all);
  }
  commonestByUses.set(uses, commonest);
  return commonest;
}

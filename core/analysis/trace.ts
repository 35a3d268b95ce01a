// Follows a site's path through what is known of its document.
import { kindFor } from '../json/locate';
import { childrenOf, nameKind, type JsonKind } from '../json/nodes';
import { formatKey, pathPrefix, type JsonPath, type PathStep } from '../json/path';
import { findPathFault } from '../json/path-faults';
import { counted, excerpt, keyIdentity } from '../json/strings';
import { nameEvidence, nameKinds } from '../shape/evidence-wording';
import { Knowledge, type ExactValue } from '../shape/knowledge';
import { firmKinds } from '../shape/shape';
import { stepsOf } from './evaluate';
import type { Resolver } from './resolver';
import { pathUseOf, type PathStart, type Site } from './site';

export interface Trace {
  /** What the path starts at. */
  readonly root: Knowledge;
  /** What the last step is applied to, and what it finds. */
  readonly parent: Knowledge;
  readonly found: Knowledge;
  readonly miss?: TracedMiss;
}

/** A step that, by some evidence, finds nothing. */
export interface TracedMiss {
  readonly index: number;
  readonly step: PathStep;
  readonly parent: Knowledge;
  readonly reason: 'absent' | 'wrongKind';
}

interface Summary {
  readonly kinds: readonly JsonKind[];
  longestArray?: number;
}

const summaries = new WeakMap<readonly ExactValue[], Summary>();

/** The document; for a `WITH` column, the values of the rows. */
export function rootOf(resolver: Resolver, site: PathStart): Knowledge {
  const document = resolver.documentOf(site.document);
  if (site.kind !== 'WITH column') return document;
  const steps = stepsOf(site.rowPath && { parsed: site.rowPath });
  return steps ? document.followAll(steps).keep('containers').follow({ kind: 'row' }) : Knowledge.UNKNOWN;
}

/** Nothing if the path is not known, or is malformed. */
export function trace(resolver: Resolver, site: Site): Trace | undefined {
  const path = site.path?.parsed;
  if (!path || !stepsOf(site.path) || findPathFault(path, pathUseOf(site))) return undefined;
  const root = rootOf(resolver, site);
  let parent = root;
  let found = root;
  for (let index = 0; index < path.steps.length; index++) {
    const step = path.steps[index] as PathStep;
    parent = found;
    found = parent.follow(step);
    const reason = whyMissed(parent, step, found);
    if (reason) return { root, parent, found, miss: { index, step, parent, reason } };
  }
  return { root, parent, found };
}

/** The kinds, null aside, of which a value is sure to have one. None if nothing is sure. */
export function provenKinds(knowledge: Knowledge): readonly JsonKind[] {
  if (knowledge.values) return summarise(knowledge.values).kinds;
  const shape = knowledge.evidence && knowledge.shape;
  return shape && !shape.isOpen ? firmKinds(shape) : [];
}

/** As a sentence without its full stop. */
export function describeTracedMiss(path: JsonPath, { index, step, parent, reason }: TracedMiss): string {
  const subject = excerpt(pathPrefix(path, index));
  const evidence = nameEvidence(parent);
  if (reason === 'wrongKind') {
    return `${subject} is ${nameKinds(provenKinds(parent))} in ${evidence}, not ${nameKind(kindFor(step))}`;
  }
  if (step.kind === 'key') return `${subject} has no key ${excerpt(formatKey(step.spelling))} in ${evidence}`;
  const length = longestArrayOf(parent.values ?? []);
  return length === 0
    ? `${subject} is empty`
    : `${subject} has only ${counted(length, 'element')}, and the first is [0]`;
}

function whyMissed(parent: Knowledge, step: PathStep, child: Knowledge): TracedMiss['reason'] | undefined {
  if (child.values?.length) return undefined;
  const kinds = provenKinds(parent);
  if (kinds.length === 0) return undefined;
  if (!kinds.includes(kindFor(step))) return 'wrongKind';
  if (parent.values) return step.kind === 'key' || step.kind === 'index' ? 'absent' : undefined;
  const isAbsent =
    step.kind === 'key' && !parent.shape?.members.has(keyIdentity(step.spelling)) && !parent.shape?.otherMember;
  return isAbsent ? 'absent' : undefined;
}

/** Many sites may ask about the same long list of values. */
function summarise(values: readonly ExactValue[]): Summary {
  const summary = summaries.get(values) ?? {
    kinds: [...new Set(values.map(({ node }) => node.kind))].filter((kind) => kind !== 'null'),
  };
  summaries.set(values, summary);
  return summary;
}

function longestArrayOf(values: readonly ExactValue[]): number {
  const lengthOf = ({ text, node }: ExactValue): number => [...childrenOf(text, node)].length;
  return (summarise(values).longestArray ??= values.reduce((most, value) => Math.max(most, lengthOf(value)), 0));
}

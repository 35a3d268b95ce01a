import type { Site } from '../analysis/site';
import { describeTracedMiss, provenKinds, type TracedMiss } from '../analysis/trace';
import { pathPrefix } from '../json/path';
import { excerpt, keyIdentity } from '../json/strings';
import { nameEvidence, nameKinds } from '../shape/evidence-wording';
import { consequenceOf, isBlankSample, nearKeysOf } from './misses';
import { describeNear, nearKeyFixes, placeOfStep } from './path-edits';
import { spanOf } from './places';
import { readingsOf } from './readings';
import type { Report, Rule, Subject, TracedSite } from './rule';

/** The usual way to remove an element: write null, then `REPLACE(…, 'null,', '')`. */
const SWEEPS_NULLS = /'(?:, ?null|null, ?)'/;

export const modifyNoEffect: Rule = {
  name: 'modify-no-effect',
  summary: 'A JSON_MODIFY that changes nothing, or leaves null where an element was to go.',
  *check(subject) {
    const changes = subject.traced.filter(({ site }) => site.kind === 'JSON_MODIFY');
    const sweepsNulls = changes.length > 0 && SWEEPS_NULLS.test(subject.script.text);
    for (const traced of changes) {
      const miss = traced.miss ?? findAssumedParent(traced);
      if (miss) yield* checkMiss(subject, traced, miss);
      else if (isUnderNull(traced)) yield* checkNullParent(subject, traced);
      else if (traced.path.isAppend) yield* checkAppend(subject, traced);
      else if (!sweepsNulls) yield* checkRemoval(traced);
    }
  },
};

/** What an `UPDATE` writes is among the samples of its column, so its own parents seem to be there. */
function findAssumedParent({ root, path }: TracedSite): TracedMiss | undefined {
  let parent = root;
  for (const [index, step] of path.steps.entries()) {
    if (parent.evidence !== 'sampled' || parent.shape?.isOpen) return undefined;
    const member = step.kind === 'key' ? parent.shape?.members.get(keyIdentity(step.spelling)) : undefined;
    if (member?.isAssumed) return { index, step, parent, reason: 'absent' };
    parent = parent.follow(step);
  }
  return undefined;
}

function* checkMiss(subject: Subject, traced: TracedSite, miss: TracedMiss): Generator<Report> {
  const { site, path } = traced;
  const { step, index, reason, parent } = miss;
  const isSampled = parent.evidence === 'sampled';
  const addsKey = step.kind === 'key' && index === path.steps.length - 1;
  if (isBlankSample(miss) || (reason === 'absent' && (addsKey || !(isSampled || parent.isComplete)))) return;

  const near = nearKeysOf(miss);
  // To delete what is not there is harmless.
  const isHarmless = writesNull(site) && step.kind === 'key';
  const isExpected = isHarmless || readingsOf(subject).isProbedElsewhere(site, path.steps.slice(0, index + 1));
  const isSure = near.length > 0 || (!isExpected && (reason === 'wrongKind' || !isSampled));
  const { severity, words } = consequenceOf(subject, traced, isSure ? 'warning' : 'hint', 13608);
  const { text } = subject.script;
  yield {
    ...placeOfStep(text, site, step),
    severity,
    message: `${describeTracedMiss(path, miss)}${describeNear(near)}. ${words}${adviseOn(miss)}`,
    fixes: nearKeyFixes(text, traced, step, near, parent.isProof),
  };
}

function adviseOn({ reason, step }: TracedMiss): string {
  if (reason === 'wrongKind') return '';
  return step.kind === 'key' ? ' Parents are never created.' : ' To add an element, use append.';
}

function isUnderNull({ parent: { values = [] } }: TracedSite): boolean {
  return values.length > 0 && values.every(({ node }) => node.kind === 'null');
}

function* checkNullParent(subject: Subject, traced: TracedSite): Generator<Report> {
  const { site, path } = traced;
  if (writesNull(site) || path.isStrict || readingsOf(subject).isProbedElsewhere(site, path.steps.slice(0, -1))) return;
  const parent = excerpt(pathPrefix(path, path.steps.length - 1));
  const message = `${parent} is null in the document. JSON_MODIFY returns the document unchanged. Parents are never created.`;
  yield { ...spanOf(site), severity: 'warning', message };
}

function* checkAppend(subject: Subject, traced: TracedSite): Generator<Report> {
  const { site, path, found } = traced;
  const kinds = provenKinds(found);
  if (kinds.length === 0 || kinds.includes('array')) return;
  const { severity, words } = consequenceOf(subject, traced, 'warning', 13621);
  const place = excerpt(pathPrefix(path, path.steps.length));
  const message = `${place} is ${nameKinds(kinds)} in ${nameEvidence(found)}, and append needs an array. ${words}`;
  yield { ...spanOf(site), severity, message };
}

function* checkRemoval({ site, path }: TracedSite): Generator<Report> {
  if (!writesNull(site) || path.isStrict || path.steps.at(-1)?.kind !== 'index') return;
  const place = excerpt(pathPrefix(path, path.steps.length));
  const message = `NULL does not remove ${place}: JSON_MODIFY leaves null in its place, and the array keeps its length. To write null on purpose, make the path strict.`;
  yield { ...spanOf(site), severity: 'warning', message };
}

function writesNull(site: Site): boolean {
  return site.kind === 'JSON_MODIFY' && site.written?.expression.kind === 'null';
}

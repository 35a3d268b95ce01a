import { describeTracedMiss, type TracedMiss } from '../analysis/trace';
import { applyEdits } from '../json/span';
import { excerpt } from '../json/strings';
import type { NearMiss } from '../shape/near-miss';
import { editsToKey } from './key-search';
import { checkSpelling } from './key-spelling';
import { consequenceOf, describeFailingRow, isBlankSample, nearKeysOf } from './misses';
import { changePath, describeNear, nearKeyFixes, placeOfStep } from './path-edits';
import { isProbe, readingsOf } from './readings';
import type { Report, Rule, Severity, Subject, TracedSite } from './rule';

export const unknownKey: Rule = {
  name: 'unknown-key',
  summary: 'A key or an index that the document lacks.',
  *check(subject) {
    for (const traced of subject.traced) {
      const { site, miss } = traced;
      if (site.kind === 'JSON_MODIFY') yield* checkChange(subject, traced);
      else if (miss?.reason === 'absent') yield* checkMiss(subject, traced, miss);
      else if (!miss) yield* traced.root.evidence ? checkStrictRows(subject, traced) : checkSpelling(subject, traced);
    }
  },
};

function* checkMiss(subject: Subject, traced: TracedSite, miss: TracedMiss): Generator<Report> {
  const { site, path } = traced;
  const { text } = subject.script;
  const near = nearKeysOf(miss);
  const severity = near[0] ? weighNearMiss(subject, traced, miss, near[0]) : weighMiss(subject, traced, miss);
  if (!severity) return;
  const moves = near.length === 0 ? editsToKey(traced, miss) : [];
  if (near.length + moves.length === 0 && isLeftOutByCallers(traced, miss)) return;

  const [move] = moves;
  const advice = move ? `; it has ${excerpt(applyEdits(path.text, [move]).replace(/^[^$]*/, ''))}` : describeNear(near);
  const consequence = consequenceOf(subject, traced, severity, 13608);
  const isSure = severity !== 'hint' && miss.parent.isProof && site.kind !== 'JSON_PATH_EXISTS';
  yield {
    ...placeOfStep(text, site, miss.step),
    severity: consequence.severity,
    message: `${describeTracedMiss(path, miss)}${advice}. ${consequence.words}`,
    fixes: [
      ...nearKeyFixes(text, traced, miss.step, near, isSure),
      ...moves.flatMap((edit) => changePath(text, traced, edit, false)),
    ],
  };
}

function weighNearMiss(subject: Subject, { site, path }: TracedSite, miss: TracedMiss, near: NearMiss): Severity {
  const { evidence } = miss.parent;
  const readings = readingsOf(subject);
  const toNear = [...path.steps.slice(0, miss.index), { ...miss.step, kind: 'key', spelling: near.spelling } as const];
  // COALESCE over both spellings allows for either.
  if (isProbe(site) && readings.isProbedElsewhere(site, toNear)) return 'hint';
  // Who reads `userId` and `userIds` side by side means two keys, though the samples have only one.
  if (evidence === 'sampled' && near.by === 'typo' && readings.isReadBeside(site, toNear)) return 'hint';
  return evidence === 'declared' && !miss.parent.isComplete ? 'hint' : 'warning';
}

function weighMiss(subject: Subject, { site, path }: TracedSite, miss: TracedMiss): Severity | undefined {
  if (site.kind === 'JSON_PATH_EXISTS' || isBlankSample(miss)) return undefined;
  if (miss.parent.evidence === 'sampled') return 'hint';
  if (!miss.parent.isComplete) return undefined;
  const isExpected = isProbe(site) || readingsOf(subject).isProbedElsewhere(site, path.steps.slice(0, miss.index + 1));
  return isExpected ? 'hint' : 'warning';
}

/** A procedure's `WITH` clause lists all that it accepts, and a call passes only what it needs. */
function isLeftOutByCallers({ site, path }: TracedSite, { parent }: TracedMiss): boolean {
  const isOptional = !path.isStrict && (site.kind === 'WITH column' || isProbe(site));
  return isOptional && parent.bases.every(({ kind }) => kind === 'arguments');
}

/** To add a key is normal, so only a strict path, or a twin in another case, is worth a word. */
function* checkChange(subject: Subject, traced: TracedSite): Generator<Report> {
  const { site, path, miss } = traced;
  if (miss?.reason !== 'absent' || miss.step.kind !== 'key' || miss.index < path.steps.length - 1) return;
  if (path.isStrict) {
    yield* checkMiss(subject, traced, miss);
    return;
  }
  const near = nearKeysOf(miss).filter(({ by }) => by === 'case');
  if (near.length === 0 || site.kind !== 'JSON_MODIFY') return;
  const isDelete = site.written?.expression.kind === 'null';
  const effect = isDelete ? 'deletes nothing' : 'adds a second key';
  yield {
    ...placeOfStep(subject.script.text, site, miss.step),
    severity: isDelete ? 'warning' : 'hint',
    message: `${describeTracedMiss(path, miss)}${describeNear(near)}. JSON_MODIFY ${effect}.`,
    fixes: nearKeyFixes(subject.script.text, traced, miss.step, near, false),
  };
}

/** One row without the key is enough to fail a strict column. */
function* checkStrictRows(subject: Subject, traced: TracedSite): Generator<Report> {
  const last = traced.path.steps.at(-1);
  const message = describeFailingRow(subject, traced, 13608);
  if (last && message) yield { ...placeOfStep(subject.script.text, traced.site, last), severity: 'error', message };
}

// What follows when a path finds nothing.
import { certainError } from '../analysis/outcomes';
import type { Site } from '../analysis/site';
import type { TracedMiss } from '../analysis/trace';
import { keyIdentity } from '../json/strings';
import { nearKeys, type NearMiss } from '../shape/near-miss';
import { readingsOf } from './readings';
import type { Severity, Subject, TracedSite } from './rule';

export interface Consequence {
  readonly severity: Severity;
  /** A sentence. */
  readonly words: string;
}

/** To prove an error takes a pass over the document. Past this many characters in one script, warnings must do. */
const MAX_CHARACTERS_READ = 20_000_000;

const charactersRead = new WeakMap<Subject, number>();

/** `severity` holds unless an error is certain. A strict path raises `strictError`. */
export function consequenceOf(
  subject: Subject,
  { site, path }: TracedSite,
  severity: Severity,
  strictError: number,
): Consequence {
  if (site.kind === 'JSON_PATH_EXISTS') return { severity, words: 'JSON_PATH_EXISTS returns 0.' };
  if (!path.isStrict || site.kind === 'JSON_CONTAINS') return { severity, words: describeLax(site) };
  const isGuarded = readingsOf(subject).isProbedElsewhere(site, path.steps);
  const error = isGuarded ? undefined : provenError(subject, site);
  const name = site.kind === 'WITH column' ? 'OPENJSON' : site.kind;
  return {
    severity: error ? 'error' : severity,
    words: `The path is strict, so ${name} raises error ${error?.number ?? strictError}.`,
  };
}

/** The message for a strict `WITH` column that suits some rows, and is sure to raise error `number` on another. */
export function describeFailingRow(subject: Subject, { site, path }: TracedSite, number: number): string | undefined {
  if (site.kind !== 'WITH column' || !path.isStrict || site.rowPath?.isStrict) return undefined;
  const error = provenError(subject, site);
  if (error?.number !== number) return undefined;
  return `In some row, ${error.reason}. The path is strict, so OPENJSON raises error ${number}.`;
}

/** The keys beside a missing one that it may have been meant for. */
export function nearKeysOf({ step, parent, reason }: TracedMiss): NearMiss[] {
  if (step.kind !== 'key' || reason !== 'absent' || !parent.shape) return [];
  return nearKeys(keyIdentity(step.spelling), parent.shape.members);
}

/** Samples that hold only `{}` or `[]`, as a column's default does, say nothing of the real documents. */
export function isBlankSample({ parent: { evidence, shape }, reason, index }: TracedMiss): boolean {
  const isEmpty = evidence === 'sampled' && shape?.members.size === 0 && !shape.element && shape.scalars.length === 0;
  return isEmpty && (reason === 'absent' || index === 0);
}

function provenError(subject: Subject, site: Site): ReturnType<typeof certainError> {
  const before = charactersRead.get(subject) ?? 0;
  if (before > MAX_CHARACTERS_READ) return undefined;
  const { values = [] } = subject.resolver.documentOf(site.document);
  charactersRead.set(
    subject,
    values.reduce((sum, { node }) => sum + node.end - node.start, before),
  );
  return certainError(subject.resolver, site);
}

function describeLax({ kind }: Site): string {
  if (kind === 'WITH column') return 'The column is NULL.';
  if (kind === 'OPENJSON') return 'OPENJSON returns no rows.';
  if (kind === 'JSON_MODIFY') return 'JSON_MODIFY returns the document unchanged.';
  return kind === 'CREATE JSON INDEX' ? 'The index covers nothing there.' : `${kind} returns NULL.`;
}

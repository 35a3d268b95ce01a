// Literals that reach a JSON function by way of a column or a parameter.
import type { Site } from '../analysis/site';
import type { Candidate, Holder } from '../analysis/values';
import type { Subject } from './rule';

export interface Handover {
  readonly holder: Holder;
  /** The sites that read the holder. */
  readonly sites: readonly [Site, ...Site[]];
  /** What the same script inserts into it, or passes to it. */
  readonly candidates: readonly Candidate[];
}

const handoversBySubject = new WeakMap<Subject, readonly Handover[]>();

export function handoversIn(subject: Subject): readonly Handover[] {
  const handovers = handoversBySubject.get(subject) ?? findHandovers(subject);
  handoversBySubject.set(subject, handovers);
  return handovers;
}

function findHandovers({ sites, facts }: Subject): Handover[] {
  const readers = new Map<string, { holder: Holder; sites: [Site, ...Site[]] }>();
  for (const site of sites) {
    const [source, other] = site.document.sources;
    if (source?.kind !== 'holder' || other || site.kind === 'write' || site.kind === 'WITH column') continue;
    const known = readers.get(source.holder.key);
    if (known) known.sites.push(site);
    else readers.set(source.holder.key, { holder: source.holder, sites: [site] });
  }
  return Array.from(readers.values(), (reader) => {
    const written = [reader.holder.key, reader.holder.positionalKey].flatMap(
      (key) => facts.writes.get(key ?? '') ?? [],
    );
    return { holder: reader.holder, sites: reader.sites, candidates: written.flatMap(({ candidates }) => candidates) };
  });
}

import type { Conversion } from '../analysis/site';
import { characterLimit } from '../analysis/string-types';
import { pathPrefix } from '../json/path';
import { JSON_VALUE_MAX_LENGTH } from '../json/read';
import { counted, excerpt, grouped } from '../json/strings';
import { nameEvidence } from '../shape/evidence-wording';
import type { Knowledge } from '../shape/knowledge';
import type { SqlType } from '../sql/syntax';
import { checkCutDocuments } from './cut-documents';
import { consequenceOf } from './misses';
import { spanOf } from './places';
import type { Report, Rule, Subject, TracedSite } from './rule';
import { faultyScalars, longestOf, reachingFaults, scalarTexts, type ScalarTest } from './scalars';
import { describeRoom, lacksLength, placeOfCut, widen } from './short-types';

const OVER_JSON_VALUE: ScalarTest = {
  name: 'over JSON_VALUE',
  isFaulty: ({ length }) => length > JSON_VALUE_MAX_LENGTH,
};

export const truncation: Rule = {
  name: 'truncation',
  summary: 'JSON, or a value read from it, that is too long for where it goes.',
  *check(subject) {
    for (const traced of subject.traced) if (traced.found.evidence) yield* checkJsonValue(subject, traced);
    yield* checkColumns(subject);
    for (const conversion of subject.conversions) yield* checkVariable(subject, conversion);
    yield* checkCutDocuments(subject);
  },
};

function* checkJsonValue(subject: Subject, traced: TracedSite): Generator<Report> {
  const { site, path, found } = traced;
  if (site.kind !== 'JSON_VALUE' || site.call.returning) return;
  const { length } = longestOf(faultyScalars(found, OVER_JSON_VALUE));
  const allowed = declaredLength(found);
  if (Math.max(length, allowed) <= JSON_VALUE_MAX_LENGTH) return;
  const { severity, words } = consequenceOf(subject, traced, 'warning', 13625);
  const size = length > allowed ? `has ${counted(length, 'character')}` : `may have ${counted(allowed, 'character')}`;
  const value = `${excerpt(pathPrefix(path, path.steps.length))} ${size} in ${nameEvidence(found)}`;
  yield {
    ...spanOf(site),
    severity,
    message: `${value}, and JSON_VALUE stops at 4,000. ${words} Read it with OPENJSON … WITH and nvarchar(max).`,
  };
}

function* checkColumns({ script: { text }, sites, traced }: Subject): Generator<Report> {
  const foundBySite = new Map(traced.map(({ site, found }) => [site, found]));
  for (const site of sites) {
    if (site.kind !== 'WITH column' || site.column.isAsJson) continue;
    const { type, name } = site.column;
    const found = foundBySite.get(site);
    const cut = describeCut(text, type, found, found ? faultyScalars(found, overflows(type)) : []);
    if (cut === undefined) continue;
    const message = `The column ${excerpt(name.text)} ${cut}`;
    // A length that is written out may be meant to cut.
    yield { ...spanOf(site), severity: 'warning', message, fixes: [widen(type, lacksLength(type))] };
  }
}

/** Only a variable: a table's column raises an error of its own, and a short cast is a way to cut on purpose. */
function* checkVariable({ script: { text }, resolver }: Subject, conversion: Conversion): Generator<Report> {
  const { expression, value, type, into } = conversion;
  const isRead =
    value.sources.length > 0 && value.sources.every((each) => each.kind === 'part' && each.only !== 'containers');
  if (!type || into.kind !== 'variable' || !isRead) return;
  const found = resolver.contentOf(value);
  const cut = describeCut(text, type, found, reachingFaults(value, found, overflows(type)));
  if (cut === undefined) return;
  yield {
    ...placeOfCut(text, type, expression),
    severity: 'warning',
    message: `${excerpt(into.name)} ${cut}`,
    fixes: [widen(type, lacksLength(type))],
  };
}

/** Trailing blanks are no loss. */
function overflows(type: SqlType): ScalarTest {
  const limit = characterLimit(type) ?? Infinity;
  return { name: `over ${limit}`, isFaulty: (scalar) => scalar.trimEnd().length > limit };
}

/** The rest of a sentence about a column or a variable of this type, if it cuts what it is given. */
function describeCut(
  text: string,
  type: SqlType,
  found: Knowledge | undefined,
  tooLong: readonly string[],
): string | undefined {
  const limit = characterLimit(type) ?? Infinity;
  if (limit === Infinity) return undefined;
  const sentence = (contrast: string): string =>
    `${describeRoom(text, type, limit)}${contrast}. The rest is cut without an error.`;
  if (found && tooLong.length > 0) {
    const longest = longestOf(tooLong);
    return sentence(`, but "${excerpt(longest)}" in ${nameEvidence(found)} has ${grouped(longest.length)}`);
  }
  const allowed = declaredLength(found);
  if (found && allowed > limit) return sentence(`, but ${nameEvidence(found)} allows ${grouped(allowed)}`);
  const isKnownToFit = found && (found.values !== undefined || allowed > 0 || scalarTexts(found).length > 0);
  return lacksLength(type) && !isKnownToFit ? sentence('') : undefined;
}

/** A schema's `maxLength`, or 0. */
function declaredLength(found: Knowledge | undefined): number {
  return found?.evidence === 'declared' ? (found.shape?.declared?.maxLength ?? 0) : 0;
}

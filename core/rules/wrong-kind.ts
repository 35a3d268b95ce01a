import { extend, routesOf } from '../analysis/key-uses';
import type { Site } from '../analysis/site';
import { describeTracedMiss, provenKinds, type TracedMiss } from '../analysis/trace';
import { ANY_TEXT } from '../generate/document/fitting-type';
import { isContainer } from '../json/nodes';
import { pathPrefix } from '../json/path';
import { insertion, type Edit } from '../json/span';
import { excerpt } from '../json/strings';
import { nameEvidence, nameKinds } from '../shape/evidence-wording';
import type { OpenJsonColumn } from '../sql/syntax';
import { consequenceOf, describeFailingRow, isBlankSample } from './misses';
import { changePath, endOfPath, placeOfStep } from './path-edits';
import { replacement, spanOf } from './places';
import { isProbe, readingsOf } from './readings';
import type { Fix, Report, Rule, Subject, TracedSite } from './rule';

type Wanted = 'scalar' | 'container';

const STRICT_ERRORS: Partial<Record<Site['kind'], number>> = { JSON_VALUE: 13623, OPENJSON: 13611 };

export const wrongKind: Rule = {
  name: 'wrong-kind',
  summary: 'A path that finds an object or an array where a scalar is needed, or the other way round.',
  *check(subject) {
    let readings: ReadonlySet<string> | undefined;
    for (const traced of subject.traced) {
      const { site, miss } = traced;
      if (site.kind === 'JSON_MODIFY' || site.kind === 'JSON_PATH_EXISTS') continue;
      if (miss?.reason === 'wrongKind' && !isBlankSample(miss)) yield reportStep(subject, traced, miss);
      const wanted = wantedBy(site);
      if (miss || !wanted || provenKinds(traced.found).length === 0) continue;
      readings ??= new Set(subject.traced.map((each) => readingOf(each, wantedBy(each.site))));
      if (!allowsForBoth(traced, wanted, readings)) yield* checkEnd(subject, traced, wanted);
    }
  },
};

function wantedBy(site: Site): Wanted | undefined {
  switch (site.kind) {
    case 'JSON_VALUE':
      return 'scalar';
    case 'JSON_QUERY':
      return site.call.hasArrayWrapper ? undefined : 'container';
    case 'OPENJSON':
      return 'container';
    case 'WITH column':
      if (site.column.isAsJson) return 'container';
      return site.column.type.name === 'json' ? undefined : 'scalar';
    default:
      return undefined;
  }
}

function readingOf({ site, path }: TracedSite, wanted: Wanted | undefined): string {
  return [site.statement.start, wanted, extend(routesOf(site), path.steps)[0]?.id, path.steps.length].join(' ');
}

/** A key that is a scalar in some documents and an array in others is read both ways in one statement. */
function allowsForBoth(traced: TracedSite, wanted: Wanted, readings: ReadonlySet<string>): boolean {
  const { site, path, found } = traced;
  if (path.isStrict || !readings.has(readingOf(traced, wanted === 'scalar' ? 'container' : 'scalar'))) return false;
  return site.kind === 'WITH column' || isProbe(site) || found.evidence !== 'exact';
}

function reportStep(subject: Subject, traced: TracedSite, miss: TracedMiss): Report {
  const { site, path } = traced;
  const { text } = subject.script;
  const readings = readingsOf(subject);
  // As COALESCE over `$.a[0].b` and `$.a.b` does.
  const triesBoth = isProbe(site) && readings.isProbedElsewhere(site, path.steps);
  const isExpected = triesBoth || (miss.index === 0 && readings.isKindTested(site));
  const { severity, words } = consequenceOf(subject, traced, isExpected ? 'hint' : 'warning', 13608);
  const edit = mendStep(traced, miss);
  return {
    ...placeOfStep(text, site, miss.step),
    severity,
    message: `${describeTracedMiss(path, miss)}. ${words}`,
    fixes: edit && changePath(text, traced, edit, false),
  };
}

function mendStep({ site, path }: TracedSite, { step, index, parent }: TracedMiss): Edit | undefined {
  const kinds = provenKinds(parent);
  if (step.kind === 'index') {
    const rest = path.steps.slice(index + 1);
    return step.index === 0 && parent.followAll(rest).shape ? replacement(step, '') : undefined;
  }
  if (step.kind !== 'key') return undefined;
  const first = parent.follow({ ...step, kind: 'index', index: 0 });
  if (kinds.includes('array') && first.follow(step).shape) return insertion(step.start, '[0]');
  // The rows of an array of scalars are read by `$`.
  const isWholeRow = site.kind === 'WITH column' && path.steps.length === 1 && !kinds.some(isContainer);
  return isWholeRow ? replacement(step, '') : undefined;
}

function* checkEnd(subject: Subject, traced: TracedSite, wanted: Wanted): Generator<Report> {
  const { site, path, found } = traced;
  const kinds = provenKinds(found);
  const place = site.kind === 'OPENJSON' ? { start: site.start, end: site.source.argumentsEnd } : spanOf(site);
  if (kinds.some((kind) => isContainer(kind) === (wanted === 'container'))) {
    const message = describeFailingRow(subject, traced, 13624);
    if (message) yield { ...place, severity: 'error', message };
    return;
  }
  const { severity, words } = consequenceOf(subject, traced, 'warning', STRICT_ERRORS[site.kind] ?? 13624);
  const isWholeRow = site.kind === 'WITH column' && path.steps.length === 0;
  const what = isWholeRow ? 'Each row' : excerpt(pathPrefix(path, path.steps.length));
  yield {
    ...place,
    severity,
    message: `${what} is ${nameKinds(kinds)} in ${nameEvidence(found)}, and ${describeNeed(site, wanted)}. ${words}`,
    fixes:
      site.kind === 'WITH column'
        ? toggleAsJson(subject.script.text, site.column, found.isProof)
        : swapFunction(site, found.isProof),
  };
}

function describeNeed({ kind }: Site, wanted: Wanted): string {
  const isColumn = kind === 'WITH column';
  if (wanted === 'container') return `${isColumn ? 'AS JSON' : kind} reads only objects and arrays`;
  return isColumn ? 'a column needs AS JSON to read one' : 'JSON_VALUE reads only scalars';
}

function swapFunction(site: Site, isSure: boolean): Fix[] {
  if ((site.kind !== 'JSON_VALUE' && site.kind !== 'JSON_QUERY') || site.call.returning) return [];
  const name = site.kind === 'JSON_VALUE' ? 'JSON_QUERY' : 'JSON_VALUE';
  // A filter more likely means a value further in, and a test for NULL may be a test of the kind.
  const isSafe = isSure && !site.isFilter && !site.isProbe;
  return [{ title: `Change to ${name}`, edits: [replacement(site.head, name)], isSafe }];
}

function toggleAsJson(text: string, column: OpenJsonColumn, isSure: boolean): Fix[] {
  const { type, end } = column;
  if (column.isAsJson) {
    const edits = [{ start: endOfPath(text, column), end, text: '' }];
    return type.name === 'json' ? [] : [{ title: 'Remove AS JSON', edits, isSafe: isSure }];
  }
  const isText = type.name === 'nvarchar';
  const retyping = isText && type.sizes[0] === 'max' ? [] : [replacement(type, ANY_TEXT)];
  return [{ title: 'Add AS JSON', edits: [...retyping, insertion(end, ' AS JSON')], isSafe: isSure && isText }];
}

// The part of the sql-type rule that finds a value which will not convert.
import type { Comparison, Conversion } from '../analysis/site';
import { characterLimit } from '../analysis/string-types';
import { provenKinds } from '../analysis/trace';
import { impliedType } from '../analysis/typed-values';
import type { Value } from '../analysis/values';
import { textAt } from '../json/span';
import { excerpt } from '../json/strings';
import { nameEvidence } from '../shape/evidence-wording';
import type { Knowledge } from '../shape/knowledge';
import { hasPlaceholder } from '../sql/lexer';
import type { SqlType } from '../sql/syntax';
import { spanOf } from './places';
import { severityOfError, type Report, type Severity, type Subject, type TracedSite } from './rule';
import { faultyScalars, scalarTexts, type ScalarTest } from './scalars';
import { columnError, conversionError } from './unconvertible';

const INT = impliedType('int');
const TESTS_FIRST = /\b(?:ISNUMERIC|ISDATE|TRY_CAST|TRY_CONVERT|TRY_PARSE)\s*\(/i;

export function* checkConversions(subject: Subject): Generator<Report> {
  for (const traced of subject.traced) if (traced.found.evidence) yield* checkColumn(subject, traced);
  const reports = [
    ...subject.conversions.flatMap((conversion) => [...checkConversion(subject, conversion)]),
    ...subject.comparisons.flatMap((comparison) => [...checkComparison(subject, comparison)]),
  ];
  // A script that tests whether text converts may well steer around the value.
  const mayBeGuarded = reports.length > 0 && TESTS_FIRST.test(subject.script.text);
  for (const report of reports) yield mayBeGuarded ? { ...report, severity: 'hint' } : report;
}

function* checkColumn(subject: Subject, traced: TracedSite): Generator<Report> {
  const { site, found } = traced;
  if (site.kind !== 'WITH column' || site.column.isAsJson || characterLimit(site.column.type) !== undefined) return;
  const { type } = site.column;
  const texts = scalarTexts(found);
  const failing = faultyScalars(found, failsAs(type, columnError));
  const [value] = failing;
  if (value === undefined) return;
  const failure = describeFailure(value, found, textAt(subject.script.text, type), columnError(value, type));
  const severity = failing.length === texts.length ? severityOfError(found) : weighSomeRows(subject, traced);
  yield { ...spanOf(site), severity, message: `${failure}, even on a lax path.` };
}

/** One row of a document fails them all, but code may keep a whole document from this `OPENJSON`. */
function weighSomeRows({ resolver, script }: Subject, { site }: TracedSite): Severity {
  if (site.document.candidates.length > 1) return 'hint';
  if (resolver.documentOf(site.document).values?.length === 1) return 'error';
  return /\bWHERE\b/i.test(textAt(script.text, site.statement)) ? 'hint' : 'warning';
}

function* checkConversion({ script, resolver }: Subject, conversion: Conversion): Generator<Report> {
  const { expression, value, type, into, mayBeSkipped } = conversion;
  if (!type || mayBeSkipped || !isTextFromJson(value)) return;
  const found = resolver.contentOf(value);
  // A column's type may stand in another file.
  const failure = describeTotalFailure(found, type, into.kind === 'column' ? type.name : textAt(script.text, type));
  if (failure) yield { ...spanOf(expression), severity: severityOfError(found), message: `${failure}.` };
}

/** Text that meets a whole number becomes an int, so that `JSON_VALUE(…) > 5` fails on 9.99. */
function* checkComparison({ resolver }: Subject, { node, expression, value, others }: Comparison): Generator<Report> {
  const meetsInt = others.every((other) => other.kind === 'number' && /^\d{1,9}$/.test(other.text));
  if (node.kind === 'like' || others.length === 0 || !meetsInt || !isTextFromJson(value)) return;
  const found = resolver.contentOf(value);
  // Booleans have a rule of their own.
  const failure = provenKinds(found).join() === 'boolean' ? undefined : describeTotalFailure(found, INT, 'int');
  const message = `Text that is compared with a whole number becomes an int. ${failure ?? ''}.`;
  if (failure) yield { ...spanOf(expression), severity: severityOfError(found), message };
}

function isTextFromJson({ candidates, sources, type }: Value): boolean {
  const isText = type !== undefined && characterLimit(type) !== undefined;
  return isText && candidates.length === 0 && sources.every(({ kind }) => kind === 'part');
}

/** Rows may be filtered before they are converted, so every value must fail. */
function describeTotalFailure(found: Knowledge, type: SqlType, typeName: string): string | undefined {
  // Of what a query builds, only the literals are known.
  if (found.evidence === 'declared' && !found.shape?.declared?.isEnum) return undefined;
  const failing = faultyScalars(found, failsAs(type, conversionError));
  const [value] = failing;
  if (value === undefined || failing.length < scalarTexts(found).length) return undefined;
  return describeFailure(value, found, typeName, conversionError(value, type));
}

function failsAs(type: SqlType, errorOf: typeof conversionError): ScalarTest {
  return {
    name: [errorOf.name, type.name, ...type.sizes].join(' '),
    isFaulty: (text) => errorOf(text, type) !== undefined && !hasPlaceholder(text),
  };
}

function describeFailure(value: string, found: Knowledge, typeName: string, number: number | undefined): string {
  const failure = `The value "${excerpt(value)}" in ${nameEvidence(found)} does not convert to ${excerpt(typeName)}`;
  return `${failure}. SQL Server raises error ${number ?? ''}`;
}

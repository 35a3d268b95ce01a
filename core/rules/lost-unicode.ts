import type { Conversion } from '../analysis/site';
import { usesCodePage } from '../analysis/string-types';
import { convert } from '../analysis/typed-values';
import type { Candidate, Producer, Source } from '../analysis/values';
import { characterSpan, textAt } from '../json/span';
import { excerpt, nameCharacter } from '../json/strings';
import { findDamage, startsLikeJson } from '../json/validate';
import { nameEvidence } from '../shape/evidence-wording';
import { unicodePrefixFor } from '../sql/literal';
import type { SqlType, StringLiteral } from '../sql/syntax';
import { UPPER_BLOCK } from '../sql/windows-1252';
import { isInitialValue, placeIn, replacement, spanOf } from './places';
import type { Fix, Report, Rule, Subject, TracedSite } from './rule';
import { faultyScalars, reachingFaults, type ScalarTest } from './scalars';

/** The database's code page is not known. The default one has the letters of Western Europe. */
const OUTSIDE_CODE_PAGE = new RegExp(`[^\\0-\\x7f\\xa0-\\xff${UPPER_BLOCK}]`, 'u');
const LOSS = 'becomes ? or a look-alike, unless the database’s code page has it';
const AT_RISK: ScalarTest = { name: 'outside the code page', isFaulty: isAtRisk };
const LONGEST_NVARCHAR = 4000;

export const lostUnicode: Rule = {
  name: 'lost-unicode',
  summary: 'JSON that loses characters in a literal without N, or in a varchar.',
  check(subject) {
    const { text, dialect } = subject.script;
    const reports = [...checkLiterals(subject), ...(dialect === 'tsql' ? checkValues(subject) : [])];
    // A UTF-8 collation holds every character.
    return reports.length > 0 && /_UTF8\b/i.test(text) ? [] : reports;
  },
};

function* checkLiterals(subject: Subject): Generator<Report> {
  const { text, dialect } = subject.script;
  // Other products have no need of N, and in a file that may be theirs only a JSON function's own argument counts.
  const candidates = [...literalsRead(subject), ...(dialect === 'tsql' ? literalsWritten(subject) : [])];
  const narrowings = new Map<StringLiteral, SqlType | undefined>();
  for (const { literal, narrowedBy } of candidates) narrowings.set(literal, narrowings.get(literal) ?? narrowedBy);
  for (const [literal, type] of narrowings)
    yield* type ? checkNarrowed(text, literal, type) : checkPrefix(subject, literal);
}

function* checkValues(subject: Subject): Generator<Report> {
  for (const { path } of subject.sites)
    if (path?.literal && isAtRisk(path.literal.value)) yield* checkPrefix(subject, path.literal);
  for (const traced of subject.traced) if (traced.found.evidence) yield* checkColumn(subject.script.text, traced);
  for (const conversion of subject.conversions) yield* checkConversion(subject, conversion);
}

function* literalsRead({ sites }: Subject): Generator<Candidate> {
  for (const site of sites) {
    yield* site.document.candidates.filter(({ text }) => startsLikeJson(text));
    if (site.kind === 'JSON_MODIFY') yield* site.written?.value.candidates ?? [];
  }
}

/** Those that go into JSON, and the valid documents that go into a variable, a column or a parameter. */
function* literalsWritten({ producers, conversions, facts }: Subject): Generator<Candidate> {
  for (const { producer } of producers) yield* literalsOf(producer);
  const assigned = conversions.flatMap(({ value, type, into }) =>
    type && into.kind === 'variable' ? convert(value, type) : [],
  );
  const stored = [...assigned, ...[...facts.writes.values()].flat()].flatMap(({ candidates }) => candidates);
  const documents = new Set([...new Set(stored.map(({ literal }) => literal))].filter(isDocumentAtRisk));
  yield* stored.filter(({ literal }) => documents.has(literal));
}

function isDocumentAtRisk({ value }: StringLiteral): boolean {
  return startsLikeJson(value) && isAtRisk(value) && !findDamage(value);
}

/** The literals that `JSON_MODIFY`, `FOR JSON` or a constructor writes. */
function literalsIn(source: Source): readonly Candidate[] {
  if (source.kind === 'modified') return source.written?.value.candidates ?? [];
  return source.kind === 'built' ? literalsOf(source.producer) : [];
}

function literalsOf(producer: Producer): Candidate[] {
  const operands = producer.kind === 'FOR JSON' ? producer.columns : producer.entries;
  return operands.flatMap(({ value }) => value.candidates);
}

function* checkPrefix({ script: { text, dialect } }: Subject, literal: StringLiteral): Generator<Report> {
  const offset = literal.isUnicode ? -1 : literal.value.search(OUTSIDE_CODE_PAGE);
  const prefix = offset < 0 ? undefined : unicodePrefixFor(text, literal, literal.value);
  if (!prefix) return;
  yield {
    ...placeIn(text, literal, characterSpan(literal.value, offset)),
    severity: 'warning',
    message: `This literal has no N, so ${nameCharacter(literal.value, offset)} ${LOSS}.`,
    fixes: [{ title: 'Add N', edits: [prefix], isSafe: dialect === 'tsql' }],
  };
}

/** The literal goes through `type` before it is used. */
function* checkNarrowed(text: string, literal: StringLiteral, type: SqlType): Generator<Report> {
  const offset = literal.value.search(OUTSIDE_CODE_PAGE);
  if (offset < 0) return;
  const place = placeIn(text, literal, characterSpan(literal.value, offset));
  const isOnOneLine = isInitialValue(text, type, literal) && !/[\r\n]/.test(text.slice(type.start, place.end));
  const prefix = unicodePrefixFor(text, literal, literal.value) ?? [];
  yield {
    ...place,
    start: isOnOneLine ? type.start : place.start,
    severity: 'warning',
    message: describeLoss(textAt(text, type), literal.value),
    fixes: toUnicode(type).map((fix) => ({
      ...fix,
      edits: fix.edits.concat(prefix).sort((left, right) => left.start - right.start),
    })),
  };
}

function* checkColumn(text: string, { site, found }: TracedSite): Generator<Report> {
  if (site.kind !== 'WITH column') return;
  const { type, collation, isAsJson } = site.column;
  const lost = usesCodePage(type) && !collation && !isAsJson ? faultyScalars(found, AT_RISK)[0] : undefined;
  if (lost === undefined) return;
  const message = describeLoss(textAt(text, type), lost, ` from ${nameEvidence(found)}`);
  yield { ...spanOf(site), severity: 'warning', message, fixes: toUnicode(type) };
}

function* checkConversion({ script, resolver }: Subject, conversion: Conversion): Generator<Report> {
  const { expression, value, type, into } = conversion;
  if (!type || !usesCodePage(type)) return;
  const place = { ...spanOf(expression), severity: 'warning' } as const;
  const [scalar] = value.candidates.length === 0 ? reachingFaults(value, resolver.contentOf(value), AT_RISK) : [];
  const read =
    scalar ?? value.sources.flatMap(literalsIn).find(({ literal, text }) => literal.isUnicode && isAtRisk(text))?.text;
  if (into.kind === 'column') {
    // The column's type may stand in another file, so there is no fix.
    const lost = read ?? value.candidates.find(({ literal }) => literal.isUnicode && isDocumentAtRisk(literal))?.text;
    if (lost !== undefined) yield { ...place, message: describeLoss(`the ${type.name} column ${into.name}`, lost) };
  } else if (read !== undefined) {
    yield { ...place, message: describeLoss(textAt(script.text, type), read), fixes: toUnicode(type) };
  }
}

function isAtRisk(text: string): boolean {
  return OUTSIDE_CODE_PAGE.test(text);
}

function describeLoss(container: string, text: string, origin: string = ''): string {
  return `In ${excerpt(container)}, ${nameCharacter(text, text.search(OUTSIDE_CODE_PAGE))}${origin} ${LOSS}.`;
}

/** Never safe: the type also decides what a hash or a byte count of the text comes to. */
function toUnicode(type: SqlType): Fix[] {
  const [size] = type.sizes;
  const isLong = size === 'max' || (size ?? 0) > LONGEST_NVARCHAR;
  const unicode = isLong ? 'nvarchar(max)' : `n${type.name}${size === undefined ? '' : `(${size})`}`;
  return [{ title: `Change to ${unicode}`, edits: [replacement(type, unicode)], isSafe: false }];
}

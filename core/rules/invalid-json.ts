import { outcomeOf } from '../analysis/outcomes';
import type { Site } from '../analysis/site';
import { certainCandidate, type Candidate } from '../analysis/values';
import { describeDamage, type Fault } from '../json/damage-wording';
import { addToList } from '../json/lists';
import { kindAt, nameKind } from '../json/nodes';
import { isUnsettledDamage } from '../json/outcome';
import { repairJson } from '../json/repair';
import { skipBlanks } from '../json/scanner';
import { applyEdits, characterSpan, type Edit } from '../json/span';
import { JSON_STRING, printable } from '../json/strings';
import { findDamage, findStandardFault, startsLikeJson, suitsOption, type IsJsonOption } from '../json/validate';
import type { Dialect } from '../sql/dialect';
import { hasPlaceholder } from '../sql/lexer';
import type { StringLiteral } from '../sql/syntax';
import { handoversIn } from './handed-literals';
import { editsIn, placeIn } from './places';
import type { Report, Rule, Subject } from './rule';

interface Use {
  readonly site: Site;
  readonly candidate: Candidate;
}

/** Each try reads the document, and one that raises an error is nearly always among the first. */
const MAX_USES_TRIED = 50;
/** A regular expression runs out of stack on a JSON string with millions of escapes. */
const MAX_MATCHED_LENGTH = 1_000_000;
const OPENS_WITH_KEY = /^[\s[]*\{\s*(?:["']|\w+\s*:)/;
const JSON_STRINGS = new RegExp(JSON_STRING, 'g');

export const invalidJson: Rule = {
  name: 'invalid-json',
  summary: 'A literal that is used as JSON, and that ISJSON would refuse.',
  *check(subject) {
    const usesByLiteral = new Map<StringLiteral, Use[]>();
    for (const use of usesIn(subject)) {
      addToList(usesByLiteral, use.candidate.literal, use);
    }
    for (const [literal, uses] of usesByLiteral) yield* check(subject, literal, uses);
  },
};

function* usesIn(subject: Subject): Generator<Use> {
  for (const site of subject.sites) {
    const { candidates } = site.document;
    if (candidates.length > 0) yield* candidates.map((candidate) => ({ site, candidate })).filter(isMeantAsJson);
  }
  const handovers = handoversIn(subject).filter(({ candidates }) => candidates.length > 0);
  // What is stored may be a template, or be mended before it is read.
  if (handovers.length > 0 && /\bREPLACE\s*\(/i.test(subject.script.text)) return;
  for (const { sites, candidates } of handovers) {
    // Code that tests a column or a parameter is ready for other text.
    if (sites.some(({ kind }) => kind === 'ISJSON')) continue;
    for (const candidate of candidates) {
      const isWhole = !candidate.cutBy && !candidate.guard && candidate.literal.isClosed;
      if (isWhole && OPENS_WITH_KEY.test(candidate.text)) yield { site: sites[0], candidate };
    }
  }
}

function* check(
  { script: { text, dialect } }: Subject,
  literal: StringLiteral,
  uses: readonly Use[],
): Generator<Report> {
  const { value } = literal;
  const faults = new Map([...new Set(uses.map(optionOf))].map((option) => [option, findFault(value, option)]));
  const failing = uses.filter((use) => {
    const fault = faults.get(optionOf(use));
    // ISJSON(x, ARRAY) on an object is a fair question; only a check on a column makes it a fault.
    return fault && (use.site.kind === 'write' || !fault.isWrongKind);
  });
  const raising = firstRaising(failing.slice(0, MAX_USES_TRIED));
  const use = raising?.use ?? failing[0];
  const fault = use && faults.get(optionOf(use));
  if (!fault || isTemplate(value) || mayBeAnotherProducts(literal, dialect)) return;
  const edits = value.length <= MAX_MATCHED_LENGTH ? repairJson(value) : undefined;
  // A variable cuts a value that has grown too long, and says nothing.
  const fits = (mending: Edit[]): boolean => {
    const { length } = applyEdits(value, mending);
    return uses.every(({ candidate }) => length <= candidate.room);
  };
  yield {
    ...placeIn(text, literal, fault),
    severity: raising ? 'error' : 'warning',
    message: `Invalid JSON: ${fault.cause}. ${describeConsequence(use.site, raising?.number)}.`,
    fixes: edits && [{ title: 'Mend the JSON', edits: editsIn(text, literal, edits), isSafe: fits(edits) }],
  };
}

/** Text such as `''` or `'none'` often stands for "no document", and code steers around it. */
function isMeantAsJson({ site, candidate }: Use): boolean {
  if (site.kind === 'WITH column' || candidate.cutBy || !candidate.literal.isClosed) return false;
  const { value } = candidate.literal;
  const isCertain = certainCandidate(site.document) === candidate;
  // It may be the first piece of a document that some branch or loop goes on to build.
  if (startsLikeJson(value)) return isCertain || (candidate.guard !== 'rework' && /["':,]/.test(value));
  return isCertain && (!candidate.guard || (candidate.guard === 'isJson' && value.trim() !== ''));
}

/** Whatever replaces a placeholder inside a JSON string mends nothing around that string. */
function isTemplate(value: string): boolean {
  return hasPlaceholder(value.length <= MAX_MATCHED_LENGTH ? value.replace(JSON_STRINGS, '""') : value);
}

/** Other products take a bare scalar as a document, and MySQL drops the backslash of `\"`. */
function mayBeAnotherProducts({ value }: StringLiteral, dialect: Dialect): boolean {
  return dialect === 'unknown' && (!findStandardFault(value) || value.includes('\\'));
}

function findFault(value: string, option: IsJsonOption | undefined): (Fault & { isWrongKind?: true }) | undefined {
  const damage = findDamage(value, option);
  if (damage) return isUnsettledDamage(value, damage) ? undefined : describeDamage(value, damage);
  if (!option || suitsOption(value, option)) return undefined;
  const start = skipBlanks(value, 0);
  const cause = `this is ${nameKind(kindAt(value, start))}, where ISJSON asks for ${option}`;
  return { ...characterSpan(value, start), cause, isWrongKind: true };
}

function optionOf({ site }: Use): IsJsonOption | undefined {
  if (site.kind === 'write') return site.demand.by === 'check' ? site.demand.option : undefined;
  return site.kind === 'ISJSON' ? site.option : undefined;
}

function firstRaising(uses: readonly Use[]): { use: Use; number: number } | undefined {
  for (const use of uses) {
    const number = errorOf(use);
    if (number !== undefined) return { use, number };
  }
  return undefined;
}

/** The error that this use is sure to raise. Functions read lazily, so not every one meets the damage. */
function errorOf({ site, candidate }: Use): number | undefined {
  if (candidate.guard || certainCandidate(site.document) !== candidate) return undefined;
  const outcome = outcomeOf(site, candidate);
  // Whatever the path, reading starts at the first character.
  if (!outcome && site.kind !== 'JSON_PATH_EXISTS' && !startsLikeJson(candidate.text)) return 13609;
  return outcome?.status === 'error' && [547, 13606, 13609].includes(outcome.number) ? outcome.number : undefined;
}

function describeConsequence(site: Site, number: number | undefined): string {
  if (site.kind === 'write') {
    const refuser =
      site.demand.by === 'check' ? `The ISJSON check on ${site.target}` : site.target.replace('the', 'The');
    return `${printable(refuser)} refuses it${number === undefined ? '' : ` with error ${number}`}`;
  }
  if (number !== undefined) return `${site.kind} raises error ${number}`;
  if (site.kind === 'ISJSON' || site.kind === 'JSON_PATH_EXISTS') return `${site.kind} returns 0`;
  return `${site.kind} raises error 13609 if it reads this far`;
}

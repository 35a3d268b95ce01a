import type { Comparison } from '../analysis/site';
import { characterLimit } from '../analysis/string-types';
import { provenKinds } from '../analysis/trace';
import type { Value } from '../analysis/values';
import { nameEvidence } from '../shape/evidence-wording';
import type { Expression } from '../sql/syntax';
import { withoutParentheses } from '../sql/walk';
import { replacement, spanOf } from './places';
import { severityOfError, type Fix, type Report, type Rule, type Subject } from './rule';

/** A `bit` is none: 'true' and 'false' convert to it. */
const NUMBER_TYPES = /^(?:(?:tiny|small|big)?int|decimal|numeric|float|real)$/;
const WORDS = new Map([
  ['0', "'false'"],
  ['1', "'true'"],
]);

export const booleanComparison: Rule = {
  name: 'boolean-comparison',
  summary: 'A JSON boolean that is compared with a number.',
  *check(subject) {
    for (const comparison of subject.comparisons) yield* check(subject, comparison);
  },
};

function* check({ resolver }: Subject, comparison: Comparison): Generator<Report> {
  const { node, expression, value, others, otherTypes } = comparison;
  const numbers = others.map(withoutParentheses).filter(isNumeral);
  const isText = value.type !== undefined && characterLimit(value.type) !== undefined;
  const numberType = otherTypes.find((type) => type && NUMBER_TYPES.test(type.name))?.name;
  if (node.kind === 'like' || !isText || (numbers.length === 0 && !numberType)) return;
  const fallback = fallbackOf(expression);
  const found = resolver.contentOf(fallback ? withoutFallback(value) : value);
  if (provenKinds(found).join() !== 'boolean') return;

  const error = numberType === 'int' || numberType === 'smallint' || numberType === 'tinyint' ? 245 : 8114;
  const effect = numberType ? `To compare that with a number raises error ${error}.` : 'It never equals a digit.';
  const hasFix = isEquality(node) && numbers.length > 0;
  yield {
    ...spanOf(node.kind === 'case' ? { start: expression.start, end: others[0]?.end ?? expression.end } : node),
    severity: numberType ? severityOfError(found) : 'warning',
    message: `This is a boolean in ${nameEvidence(found)}, and SQL gets it as the text 'true' or 'false'. ${effect}`,
    fixes: hasFix ? compareWithWords(numbers.concat(fallback ?? []), found.isProof) : [],
  };
}

/** The `0` of `ISNULL(…, 0)`, which becomes text like the first argument. */
function fallbackOf(expression: Expression): Expression | undefined {
  const call = withoutParentheses(expression);
  const fallback = call.kind === 'call' && call.builtIn === 'ISNULL' ? call.args[1] : undefined;
  return fallback && isNumeral(fallback) ? fallback : undefined;
}

function withoutFallback(value: Value): Value {
  return { ...value, candidates: [], sources: value.sources.filter(({ kind }) => kind !== 'unknown') };
}

function compareWithWords(numbers: readonly Expression[], isSafe: boolean): Fix[] {
  const edits = numbers.map((number) => replacement(number, WORDS.get(digitsOf(number)) ?? ''));
  if (edits.some(({ text }) => text === '')) return [];
  const title = `Compare with ${[...new Set(edits.map(({ text }) => text))].join(' and ')}`;
  return [{ title, edits: edits.sort((left, right) => left.start - right.start), isSafe }];
}

function isEquality(node: Expression): boolean {
  return node.kind === 'binary' ? node.operator === '=' || node.operator === '<>' : node.kind !== 'between';
}

function isNumeral(expression: Expression): boolean {
  return expression.kind === 'number' || WORDS.has(digitsOf(expression));
}

function digitsOf(expression: Expression): string {
  if (expression.kind === 'string') return expression.value;
  return expression.kind === 'number' ? expression.text : '';
}

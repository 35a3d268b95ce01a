// Binds the expressions that are true, false or unknown.
import { isComparison, type Binary, type Expression, type InList, type Like, type Query } from '../../sql/syntax';
import { withoutParentheses } from '../../sql/walk';
import { read, type Bound, type Condition, type Row, type Truth } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { Refusal, SqlFailure, placed, unlessItFails } from '../failure';
import { asText } from '../functions/arguments';
import { stoppingEarly } from '../queries/early-stop';
import { comparisonType } from '../types/common-type';
import { likeMatcher } from '../types/text-search';
import { combine, compared, comparisonOf } from './comparison';
import { bindIsAbsent } from './object-ids';
import { bindSingleColumn, bindSubquery } from './subquery';

export function bindCondition(expression: Expression, scope: Scope): Condition {
  return placed(expression.start, () => bindByKind(withoutParentheses(expression), scope));
}

/** The operands of a run of `AND` or of `OR`, in their written order. */
export function operandsOf(expression: Expression, operator: 'AND' | 'OR'): Expression[] {
  const operands: Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = withoutParentheses(next);
    if (inner.kind === 'binary' && inner.operator === operator) pending.push(inner.right, inner.left);
    else operands.push(inner);
  }
  return operands;
}

function bindByKind(expression: Expression, scope: Scope): Condition {
  switch (expression.kind) {
    case 'binary':
      return bindBinary(expression, scope);
    case 'unary':
      if (expression.operator !== 'NOT') throw notACondition(expression);
      return negatedIf(true, scope.condition(expression.operand).test);
    case 'isNull':
      return negatedIf(expression.isNegated, bindIsNull(expression.operand, scope));
    case 'between': {
      const operand = scope.value(expression.operand);
      const bounds = [
        compared('>=', operand, scope.value(expression.low)),
        compared('<=', operand, scope.value(expression.high)),
      ];
      return negatedIf(expression.isNegated, () => combine(bounds, false, (test) => test()));
    }
    case 'like':
      return negatedIf(expression.isNegated, bindLike(expression, scope));
    case 'in':
      return negatedIf(expression.isNegated, bindIn(expression, scope));
    case 'exists': {
      const { rows } = bindSubquery(expression.query, scope);
      return { test: () => stoppingEarly('EXISTS', expression.start, rows).length > 0 };
    }
    case 'other': {
      const [left, right] = expression.construct.endsWith('DISTINCT FROM') ? expression.operands : [];
      if (!left || !right) throw new Refusal(expression.construct);
      return negatedIf(!expression.construct.includes('NOT'), bindIsSame(scope.value(left), scope.value(right)));
    }
    default:
      throw notACondition(expression);
  }
}

function bindBinary(binary: Binary, scope: Scope): Condition {
  const { operator } = binary;
  if (operator === 'AND' || operator === 'OR') {
    const conditions = operandsOf(binary, operator).map((operand) => scope.condition(operand));
    return { test: () => combine(conditions, operator === 'OR', ({ test }) => test()) };
  }
  if (!isComparison(operator)) throw notACondition(binary);
  const [left, leftReads] = scope.watch(() => scope.value(binary.left));
  const [right, rightReads] = scope.watch(() => scope.value(binary.right));
  const { holds, leftKey, rightKey } = comparisonOf(left.type, right.type);
  const test = (): Truth => holds(operator, left.evaluate(), right.evaluate());
  if (operator !== '=') return { test };
  return {
    test,
    equality: [
      { reads: leftReads, isColumn: binary.left.kind === 'column', key: () => leftKey(left.evaluate()) },
      { reads: rightReads, isColumn: binary.right.kind === 'column', key: () => rightKey(right.evaluate()) },
    ],
  };
}

function bindIsNull(written: Expression, scope: Scope): () => Truth {
  if (written.kind === 'call' && (written.builtIn === 'OBJECT_ID' || written.builtIn === 'SCHEMA_ID'))
    return bindIsAbsent(written, scope);
  const operand = scope.value(written);
  return () => operand.evaluate() === null;
}

function bindIsSame(left: Bound, right: Bound): () => Truth {
  const { holds } = comparisonOf(left.type, right.type);
  return () => {
    const [one, other] = [left.evaluate(), right.evaluate()];
    return holds('=', one, other) ?? (one === null && other === null);
  };
}

function bindLike(like: Like, scope: Scope): () => Truth {
  const bindText = (expression: Expression): Bound => asText(scope.value(expression), 'LIKE');
  const [operand, pattern] = [bindText(like.operand), bindText(like.pattern)];
  const type = comparisonType(operand.type, pattern.type);
  const escape = like.escape?.kind === 'string' ? like.escape.value : undefined;
  if (like.escape && escape?.length !== 1) throw new Refusal('an ESCAPE that is not one literal character');
  let last: { pattern: string; matches: (text: string) => boolean } | undefined;
  return () => {
    const [text, written] = [operand.evaluate(), pattern.evaluate()];
    if (typeof text !== 'string' || typeof written !== 'string') return null;
    if (last?.pattern !== written) last = { pattern: written, matches: likeMatcher(written, type, escape) };
    return last.matches(text);
  };
}

function bindIn({ operand: written, list, query }: InList, scope: Scope): () => Truth {
  const operand = scope.value(written);
  if (query) return bindInQuery(operand, query, scope);
  const tests = list.map((item) => compared('=', operand, scope.value(item)));
  return () => combine(tests, true, (test) => test());
}

function bindInQuery(operand: Bound, query: Query, scope: Scope): () => Truth {
  const { column, rows: currentRows } = bindSingleColumn(query, scope);
  const { holds, leftKey, rightKey } = comparisonOf(operand.type, column.type);
  let index: { rows: readonly Row[]; keys?: ReadonlySet<string | null> } | undefined;
  return () => {
    const rows = currentRows();
    if (rows.length === 0) return false;
    if (index?.rows !== rows) {
      index = { rows, keys: unlessItFails(() => new Set(rows.map(([cell]) => rightKey(read(cell))))) };
    }
    const value = operand.evaluate();
    const key = unlessItFails(() => leftKey(value));
    if (key === null) return null;
    if (key === undefined || !index.keys) return combine(rows, true, ([cell]) => holds('=', value, read(cell)));
    return index.keys.has(key) || (index.keys.has(null) ? null : false);
  };
}

function negatedIf(isNegated: boolean, test: () => Truth): Condition {
  if (!isNegated) return { test };
  return {
    test() {
      const truth = test();
      return truth === null ? null : !truth;
    },
  };
}

function notACondition({ start }: Expression): SqlFailure {
  return new SqlFailure(4145, 'A condition belongs here, not a value; compare the value with something.', start);
}

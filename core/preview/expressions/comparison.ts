import type { ComparisonOperator } from '../../sql/syntax';
import type { Bound, Truth } from '../binding/bound';
import { Refusal, SqlFailure } from '../failure';
import { comparisonType } from '../types/common-type';
import { comparerOf } from '../types/compare';
import { converter } from '../types/convert';
import type { DataType, Value } from '../types/data-type';

/** How the values of two types are compared with each other. */
export interface Comparison {
  readonly holds: (operator: ComparisonOperator, left: Value, right: Value) => Truth;
  readonly leftKey: (value: Value) => string | null;
  readonly rightKey: (value: Value) => string | null;
}

export function comparisonOf(left: DataType, right: DataType): Comparison {
  const families = [left.family, right.family];
  if (families.includes('json') && families.includes('null')) throw new Refusal('a json value compared with NULL');
  if ((left.family === 'json') !== (right.family === 'json') || isTimeBesideDate(left, right)) {
    throw new SqlFailure(402, `${left.name} and ${right.name} cannot be compared.`);
  }
  const type = comparisonType(left, right);
  const comparer = comparerOf(type);
  const [convertLeft, convertRight] = [converter(left, type, 'operand'), converter(right, type, 'operand')];
  const keyOf = (value: Value): string | null => (value === null ? null : comparer.key(value));
  return {
    leftKey: (value) => keyOf(convertLeft(value)),
    rightKey: (value) => keyOf(convertRight(value)),
    holds(operator, leftValue, rightValue) {
      const [first, second] = [convertLeft(leftValue), convertRight(rightValue)];
      if (first === null || second === null) return null;
      if (operator === '=' || operator === '<>') return comparer.equals(first, second) === (operator === '=');
      const order = comparer.compare(first, second);
      return order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<');
    },
  };
}

export function compared(operator: ComparisonOperator, left: Bound, right: Bound): () => Truth {
  const { holds } = comparisonOf(left.type, right.type);
  return () => holds(operator, left.evaluate(), right.evaluate());
}

/** `AND` if `decisive` is false, `OR` if it is true. */
export function combine<T>(items: readonly T[], decisive: boolean, test: (item: T) => Truth): Truth {
  let result: Truth = !decisive;
  for (const item of items) {
    const truth = test(item);
    if (truth === decisive) return decisive;
    if (truth === null) result = null;
  }
  return result;
}

function isTimeBesideDate(left: DataType, right: DataType): boolean {
  return left.family === 'moment' && right.family === 'moment' && (left.name === 'time') !== (right.name === 'time');
}

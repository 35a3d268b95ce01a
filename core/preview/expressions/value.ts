// Binds the expressions that give a value.
import { CAST_LENGTH } from '../../analysis/string-types';
import {
  isComparison,
  type ArithmeticOperator,
  type Binary,
  type Cast,
  type Expression,
  type Query,
  type Unary,
  type Variable,
} from '../../sql/syntax';
import { withoutParentheses } from '../../sql/walk';
import { computed, constant, converted, read, type Bound } from '../binding/bound';
import { constantValue } from '../binding/constants';
import { excuseIfGrouped } from '../binding/fingerprint';
import type { Scope } from '../binding/scope';
import { Refusal, SqlFailure, placed, unlessItFailsToConvert } from '../failure';
import { bindCall } from '../functions/call';
import { bindAtTimeZone } from '../functions/dates/builders';
import { bindSessionVariable } from '../functions/session';
import { fitExact, operationOf, type Operation } from '../types/arithmetic';
import { collated } from '../types/collation';
import { converter } from '../types/convert';
import { NULL_TYPE, SMALLINT, concrete, isNumeric } from '../types/data-type';
import { resolveType } from '../types/resolve-type';
import { bindCase } from './case';
import { bindNumber, bindString } from './literals';
import { bindStaticCall } from './static-call';
import { bindSingleColumn } from './subquery';

export function bindValue(expression: Expression, scope: Scope): Bound {
  const looseCount = scope.grouping?.looseColumns.length ?? 0;
  const bound = placed(expression.start, () => bindByKind(expression, scope));
  excuseIfGrouped(expression, scope, looseCount);
  return bound;
}

function bindByKind(expression: Expression, scope: Scope): Bound {
  switch (expression.kind) {
    case 'string':
      return bindString(expression);
    case 'number':
    case 'money':
    case 'bytes':
      return bindNumber(expression);
    case 'null':
      return constant(NULL_TYPE, null);
    case 'variable':
      return bindVariable(expression, scope);
    case 'column': {
      const { scope: owner, index, column } = scope.resolve(expression);
      return owner.bindColumn(index, column);
    }
    case 'parenthesized':
      return scope.value(expression.operand);
    case 'unary':
      return bindUnary(expression, scope);
    case 'binary':
      return bindChain(expression, scope);
    case 'case':
      return bindCase(expression, scope);
    case 'cast':
      return bindCast(expression, scope);
    case 'call':
      return bindCall(expression, scope);
    case 'subquery':
      return bindScalarQuery(expression.query, scope);
    case 'collate': {
      const { type, mark, evaluate } = scope.value(expression.operand);
      return { type: collated(type, expression.collation, 'explicit'), mark: mark && 'unsure', evaluate };
    }
    case 'method':
      throw new Refusal(`the method or property ${expression.name.text}`);
    case 'other':
      if (expression.construct.endsWith('::')) return bindStaticCall(expression, scope);
      if (expression.construct === 'AT TIME ZONE')
        return bindAtTimeZone(expression.operands.map((part) => scope.value(part)));
      throw new Refusal(expression.construct);
    default:
      throw notAValue();
  }
}

function bindVariable(variable: Variable, { environment }: Scope): Bound {
  const name = variable.name.toUpperCase();
  if (name.startsWith('@@')) return bindSessionVariable(name, environment.state);
  const slot = environment.variable(variable);
  slot.noteUse?.();
  return { type: slot.type, evaluate: () => slot.value };
}

function bindUnary({ operator, operand: written }: Unary, scope: Scope): Bound {
  if (operator === 'NOT') throw notAValue();
  const inner = withoutParentheses(written);
  if (operator === '-' && inner.kind === 'number') return bindNumber(inner, true);
  const operand = scope.value(written);
  const type = concrete(operand.type);
  if (operator === '+') return { ...operand, mark: operand.mark && 'unsure' };
  if (operator === '~') {
    if (type.family !== 'integer' && type.family !== 'bit') throw new Refusal(`~ on ${type.name}`);
    const allOnes = { bit: 1n, tinyint: 255n }[type.name] ?? -1n;
    return computed(type, [operand], (value: bigint) => value ^ allOnes);
  }
  if (!isNumeric(type) || type.family === 'bit') throw new SqlFailure(8117, `A ${type.name} value cannot be negated.`);
  const signed = type.name === 'tinyint' ? SMALLINT : type;
  return computed(signed, [operand], (value: bigint | number) =>
    typeof value === 'number' ? -value : fitExact(-value, signed),
  );
}

/** `a + b + c` nests on the left, and is bound and evaluated in a loop so that its length does not matter. */
function bindChain(chain: Binary, scope: Scope): Bound {
  const links: Binary[] = [];
  let innermost: Expression = chain;
  for (; innermost.kind === 'binary'; innermost = innermost.left) links.push(innermost);
  const looseCount = scope.grouping?.looseColumns.length ?? 0;
  const first = scope.value(innermost);
  let { type } = first;
  const steps = links.reverse().map((link, index): [Operation, Bound] => {
    if (!isArithmetic(link.operator)) throw notAValue();
    const right = scope.value(link.right);
    const operation = operationOf(link.operator, type, right.type);
    ({ type } = operation);
    // No key has more operators than characters, so a long chain need not be compared again at each link.
    if (index < (scope.grouping?.longestKey ?? 0)) excuseIfGrouped(link, scope, looseCount);
    return [operation, right];
  });
  return {
    type,
    evaluate: () =>
      steps.reduce((value, [operation, right]) => operation.apply(value, right.evaluate()), first.evaluate()),
  };
}

function isArithmetic(operator: Binary['operator']): operator is ArithmeticOperator {
  return !isComparison(operator) && operator !== 'AND' && operator !== 'OR';
}

function bindCast(cast: Cast, scope: Scope): Bound {
  const operand = scope.value(cast.operand);
  const target = resolveType(cast.type, CAST_LENGTH);
  const type = target.family === 'text' ? { ...target, collation: operand.type.collation } : target;
  const style = cast.style && styleOf(cast.style, scope);
  if (!cast.isTry) return converted(operand, type, 'cast', style);
  const convert = converter(operand.type, type, 'cast', style);
  return computed(type, [operand], (value: never) => unlessItFailsToConvert(() => convert(value)));
}

function styleOf(style: Expression, scope: Scope): number {
  const value = style.kind === 'number' && /^\d+$/.test(style.text) && constantValue(style, scope.value(style));
  if (typeof value !== 'bigint') throw new Refusal('a style of CONVERT that is not a plain number');
  return Number(value);
}

function bindScalarQuery(query: Query, scope: Scope): Bound {
  const { column, rows } = bindSingleColumn(query, scope);
  return {
    type: column.type,
    mark: column.mark,
    evaluate() {
      const [row, another] = rows();
      if (another) throw new SqlFailure(512, 'A subquery that stands for one value gave several rows.');
      return read(row?.[0]);
    },
  };
}

function notAValue(): Refusal {
  return new Refusal('a condition, * or DEFAULT where a value belongs');
}

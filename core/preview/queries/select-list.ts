import { lastPart } from '../../sql/names';
import type { Expression, SelectItem, Star } from '../../sql/syntax';
import { withoutParentheses } from '../../sql/walk';
import type { Bound, Column } from '../binding/bound';
import { fingerprint } from '../binding/fingerprint';
import type { Scope } from '../binding/scope';
import { bindAssignedValue } from '../expressions/assignment';
import { SqlFailure } from '../failure';

export interface Output extends Column, Bound {
  /** The same for two outputs that are the same expression. */
  readonly identify: () => string;
}

export function bindSelectList(items: readonly SelectItem[], scope: Scope): Output[] {
  return items.flatMap(({ expression, alias, assigns }): Output[] => {
    if (expression.kind === 'star') return expandStar(expression, scope);
    const identify = (): string => fingerprint(expression, scope);
    if (!assigns) {
      const column = plainColumn(expression, scope);
      const nulls = isAlwaysNullable(expression) ? 'allowed' : column?.nulls;
      return [{ ...column, ...scope.value(expression), name: alias?.text ?? column?.name ?? '', nulls, identify }];
    }
    const slot = scope.environment.variable(assigns.variable);
    const { evaluate } = bindAssignedValue(assigns.variable, assigns.operator, expression, slot.type, scope);
    return [{ name: '', type: slot.type, evaluate: () => (slot.value = evaluate()), identify }];
  });
}

/** A plain column is named as it is written in the query, not as it was declared. */
function plainColumn(expression: Expression, scope: Scope): Column | undefined {
  const inner = withoutParentheses(expression);
  if (inner.kind !== 'column') return undefined;
  const { scope: owner, column } = scope.resolve(inner);
  return { ...column, name: lastPart(inner), source: owner === scope ? column.source : undefined };
}

function isAlwaysNullable(expression: Expression): boolean {
  if (expression.kind === 'call') return /^JSON_(?:VALUE|QUERY|MODIFY)$/.test(expression.builtIn ?? '');
  return expression.kind === 'cast' || expression.kind === 'null';
}

function expandStar({ qualifier }: Star, scope: Scope): Output[] {
  const matches = scope.columnsOf(qualifier);
  if (matches.length === 0) {
    throw qualifier.length === 0
      ? new SqlFailure(263, 'SELECT * needs a FROM clause.')
      : new SqlFailure(107, `No table or alias is named ${qualifier.map(({ text }) => text).join('.')}.`);
  }
  return matches.map(({ index, column }) => ({
    ...column,
    ...scope.bindColumn(index, column),
    identify: () => JSON.stringify([scope.id, index]),
  }));
}

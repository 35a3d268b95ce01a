import type { Assignment } from '../../sql/statements';
import type { ArithmeticOperator, AssignmentOperator, ColumnReference, Expression, Variable } from '../../sql/syntax';
import { converted, type Bound } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { Refusal } from '../failure';
import { bindModify } from '../functions/json-functions';
import type { DataType } from '../types/data-type';

/** The new value of `target`, in its type. `a += b` is `a = a + (b)`. */
export function bindAssignedValue(
  target: Variable | ColumnReference,
  operator: AssignmentOperator,
  value: Expression,
  type: DataType,
  scope: Scope,
): Bound {
  const purpose = target.kind;
  if (operator === '=') return converted(scope.value(value), type, purpose);
  const arithmetic = operator.slice(0, -1) as ArithmeticOperator;
  const { start, end } = value;
  return converted(
    scope.value({ kind: 'binary', start, end, operator: arithmetic, left: target, right: value }),
    type,
    purpose,
  );
}

export function targetOf(assignment: Assignment): Variable | ColumnReference {
  if (!('method' in assignment)) return assignment.target;
  const { method } = assignment;
  if (method.kind === 'call') return { ...method.name, kind: 'column', parts: method.name.parts.slice(0, -1) };
  if (method.target.kind === 'variable' || method.target.kind === 'column') return method.target;
  throw new Refusal(`the method ${method.name.text}`);
}

/** `target` stands for the old value. */
export function bindNewValue(
  assignment: Assignment,
  target: Variable | ColumnReference,
  type: DataType,
  scope: Scope,
): Bound {
  if (!('method' in assignment)) {
    return bindAssignedValue(target, assignment.operator, assignment.value, type, scope);
  }
  const { method } = assignment;
  const name = method.kind === 'call' ? method.name.parts.at(-1)?.text : method.name.text;
  const [path, value, extra]: readonly (Expression | undefined)[] = method.args;
  if (name !== 'modify' || type.family !== 'json' || !path || !value || extra)
    throw new Refusal(`the method ${name ?? ''}`);
  const modified = bindModify(scope.value(target), path, value, scope);
  return {
    type,
    evaluate() {
      const text = modified.evaluate();
      if (text === null) throw new Refusal('modify on a NULL json value');
      return text;
    },
  };
}

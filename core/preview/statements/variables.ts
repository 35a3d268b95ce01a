// DECLARE and SET.
import { converted } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { bindNewValue, targetOf } from '../expressions/assignment';
import { Refusal, SqlFailure } from '../failure';
import { declaredType } from '../storage/schema';
import type { Plan, StatementOf } from './plan';

/** Only sets the first values: the variables themselves exist from when the batch is compiled. */
export function bindDeclare({ variables }: StatementOf<'declare'>, scope: Scope): Plan {
  const { environment } = scope;
  const assignments = variables.flatMap(({ variable, type: written, value }) => {
    const created = environment.userType(written);
    if (created && 'table' in created && !value) return [];
    const type = declaredType(written, environment);
    if (type.family === 'legacy')
      throw new SqlFailure(2739, `A variable cannot be of type ${type.name}.`, written.start);
    return value ? [{ variable, value: converted(scope.value(value), type, 'variable') }] : [];
  });
  return {
    run() {
      for (const { variable, value } of assignments) {
        environment.variable(variable).value = value.evaluate();
        environment.state.rowCount = 1;
      }
    },
  };
}

export function bindSet({ assignment }: StatementOf<'set'>, scope: Scope): Plan {
  const target = targetOf(assignment);
  if (target.kind !== 'variable') throw new Refusal('SET on something other than a variable');
  const { environment } = scope;
  const slot = environment.variable(target);
  const value = bindNewValue(assignment, target, slot.type, scope);
  return {
    run() {
      slot.value = value.evaluate();
      environment.state.rowCount = 1;
    },
  };
}

import type { Call, Expression } from '../../sql/syntax';
import { someNode } from '../../sql/walk';
import { unlessItFails } from '../failure';
import type { Value } from '../types/data-type';
import type { Bound } from './bound';

const VARYING = /^(?:ERROR_|SCOPE_|OBJECT_|SCHEMA_|XACT_|GET(?:UTC)?DATE$|SYS|CURRENT_|NEW|RAND$)/;

/** Whether its value depends on more than its arguments: on the clock, the session, or a function of the script. */
export function mayVary({ builtIn }: Call): boolean {
  return builtIn === undefined || VARYING.test(builtIn);
}

export function isAggregate({ builtIn = '', over }: Call): boolean {
  return !over && /^(?:COUNT|COUNT_BIG|SUM|AVG|MIN|MAX|\w+AGG)$/.test(builtIn);
}

/** Whether SQL Server can work it out while compiling. */
export function isConstant(expression: Expression): boolean {
  return !someNode(expression, (node) =>
    node.kind === 'call'
      ? isAggregate(node) || node.over !== undefined || mayVary(node)
      : node.kind === 'column' || node.kind === 'variable' || node.kind === 'query',
  );
}

export function constantValue(expression: Expression, bound: Bound): Value | undefined {
  return isConstant(expression) ? unlessItFails(bound.evaluate) : undefined;
}

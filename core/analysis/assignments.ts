// Which variables a statement sets, and to what.
import type { Assignment, Statement } from '../sql/statements';
import type { AssignmentOperator, Expression, Variable } from '../sql/syntax';
import { statementsIn } from '../sql/walk';

export interface VariableWrite {
  readonly variable: Variable;
  /** Absent for a write that cannot be followed: `+=`, `OUTPUT`, `FETCH … INTO`, text that was not parsed. */
  readonly value?: Expression;
  /** As in `+=`. */
  readonly isCompound?: boolean;
  /** `DECLARE` without a value. */
  readonly isNull?: boolean;
  /** It runs once for each row of a query, which may be never. */
  readonly isPerRow: boolean;
}

const NO_WRITES: readonly VariableWrite[] = [];

/** The statement's own writes, in order; not those of statements inside it. */
export function writesOf(statement: Statement): readonly VariableWrite[] {
  const writes = parsedWrites(statement);
  // What a sound query reads past, such as a hint, only reads its variables.
  const maySet = statement.brokenAt !== undefined || statement.kind === 'otherStatement';
  if (!maySet) return writes;
  return writes.concat(statement.skipped.filter((skipped) => skipped.kind === 'variable').map(unfollowedWrite));
}

/** The variables that may be set anywhere in these statements. */
export function variablesSetIn(statements: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  for (const statement of statementsIn(statements))
    writesOf(statement).forEach(({ variable }) => names.add(variable.name));
  return names;
}

function parsedWrites(statement: Statement): readonly VariableWrite[] {
  switch (statement.kind) {
    case 'declare':
      return statement.variables.map(({ variable, value }) => ({ variable, value, isNull: !value, isPerRow: false }));
    case 'set':
      return assignmentWrites(statement.assignment, false);
    case 'update':
      return statement.assignments.flatMap((assignment) => assignmentWrites(assignment, true));
    case 'merge':
      return statement.clauses.flatMap(({ assignments }) =>
        assignments.flatMap((each) => assignmentWrites(each, true)),
      );
    case 'execute': {
      const outputs = statement.args.flatMap(({ value, isOutput }) =>
        isOutput && value.kind === 'variable' ? value : [],
      );
      return outputs.concat(statement.status ?? []).map(unfollowedWrite);
    }
    case 'selectStatement': {
      let { body } = statement.query;
      while (body.kind === 'query') ({ body } = body);
      if (body.kind !== 'select' || !body.items.some(({ assigns }) => assigns)) return NO_WRITES;
      const isPerRow = body.from.length > 0 || body.where !== undefined || body.top !== undefined;
      return body.items.flatMap(({ assigns, expression }) =>
        assigns ? operatorWrite(assigns.variable, assigns.operator, expression, isPerRow) : [],
      );
    }
    default:
      return NO_WRITES;
  }
}

function assignmentWrites(assignment: Assignment, isPerRow: boolean): VariableWrite[] {
  if ('method' in assignment) {
    const { method } = assignment;
    return method.kind === 'method' && method.target.kind === 'variable' ? [unfollowedWrite(method.target)] : [];
  }
  const { target, operator, value } = assignment;
  return target.kind === 'variable' ? [operatorWrite(target, operator, value, isPerRow)] : [];
}

function unfollowedWrite(variable: Variable): VariableWrite {
  return { variable, isPerRow: false };
}

function operatorWrite(
  variable: Variable,
  operator: AssignmentOperator,
  value: Expression,
  isPerRow: boolean,
): VariableWrite {
  return operator === '=' ? { variable, value, isPerRow } : { variable, isCompound: true, isPerRow };
}

// CREATE and ALTER of procedures, functions and views.
import { changedTable, isChange, lastPart } from '../../sql/names';
import type { Statement } from '../../sql/statements';
import { isStatement, walk } from '../../sql/walk';
import { constant } from '../binding/bound';
import type { InlineRoutine, RoutineParameter, StoredRoutine } from '../binding/environment';
import { dottedName, partsOf } from '../binding/names';
import { Refusal, SqlFailure } from '../failure';
import { expandInline } from '../queries/user-sources';
import { BatchEnvironment } from '../statements/batch-environment';
import { objectTypeOf } from '../statements/objects';
import type { Plan, StatementOf } from '../statements/plan';
import { statementScope } from '../statements/statement-scope';
import { bindVariableSchema, declaredType } from '../storage/schema';
import { INT, NULL_TYPE } from '../types/data-type';
import { callableOf, compileFrame, type Body, type Compiler } from './frames';
import { bindParameters } from './parameters';

const IN_FUNCTIONS = /^(?:declare|declareTable|set|if|while|block|return|break|continue)$/;

export function bindCreateRoutine(routine: StatementOf<'routine'>, outer: BatchEnvironment, compile: Compiler): Plan {
  const { objectType, verb } = routine;
  const { catalog } = outer.session;
  const parts = partsOf(routine.name);
  if (objectType === 'TRIGGER') throw new Refusal('CREATE TRIGGER');
  checkBody(routine);
  return {
    run() {
      const stored = store(routine, outer, compile);
      const existing = catalog.find(parts);
      if (existing && verb === 'CREATE')
        throw new SqlFailure(2714, `There is already an object named ${parts.join('.')}.`);
      const isSameKind = existing && 'kind' in existing && existing.kind === stored.kind;
      if (existing ? !isSameKind : verb === 'ALTER')
        throw new Refusal(`the ${objectTypeOf(stored).toLowerCase()} ${parts.join('.')}`);
      catalog.put(parts, stored);
    },
  };
}

function store(routine: StatementOf<'routine'>, outer: BatchEnvironment, compile: Compiler): StoredRoutine {
  const { objectType, returns, returnedTable } = routine;
  const { session, source } = outer;
  const scope = statementScope(outer);
  const head = { name: dottedName(routine.name), parameters: bindParameters(routine.parameters, scope) };
  if (isInline(routine)) return storeInline(routine, head, outer);
  const schema = returnedTable && bindVariableSchema(returnedTable.table, scope);
  const type = schema ? undefined : returns ? declaredType(returns, outer) : INT;
  const body: Body = {
    ...head,
    statements: routine.body,
    source,
    owner: routine,
    returnType: type,
    returnedTable: schema && { name: returnedTable.variable.name, schema },
  };
  compileFrame(body, session, compile);
  const call = callableOf(body, session, compile);
  if (schema) return { ...head, kind: 'TF', call, columns: schema.columns };
  return objectType === 'PROCEDURE' ? { ...head, kind: 'P', call } : { ...head, kind: 'FN', call, type: type ?? INT };
}

/** Its body is one query. */
function isInline({ objectType, returns, returnedTable }: StatementOf<'routine'>): boolean {
  return objectType === 'VIEW' || (returns?.name === 'table' && !returnedTable);
}

function storeInline(
  routine: StatementOf<'routine'>,
  head: { name: string; parameters: readonly RoutineParameter[] },
  outer: BatchEnvironment,
): StoredRoutine {
  const [statement, another] = routine.body;
  if (statement?.kind !== 'selectStatement' || routine.hints || statement.hints || another)
    throw new Refusal(`a ${routine.objectType.toLowerCase()} that is more than one query`);
  const inline: InlineRoutine = {
    kind: routine.objectType === 'VIEW' ? 'V' : 'IF',
    query: statement.query,
    columnNames: routine.columns,
    environmentWith(slots) {
      const environment = new BatchEnvironment(outer.session, outer.source, routine);
      slots.forEach((slot, index) => environment.declare({ name: head.parameters[index]?.name ?? '' }, slot));
      return environment;
    },
  };
  const nulls = head.parameters.map(({ type }) => constant('columns' in type ? NULL_TYPE : type, null));
  return { ...head, ...inline, columns: expandInline({ ...head, ...inline }, nulls, statementScope(outer)).columns };
}

/** What SQL Server refuses in a body, each with an error of its own. */
function checkBody(routine: StatementOf<'routine'>): void {
  const { objectType, body, returns, returnedTable, isSchemaBound, parameters, name } = routine;
  const refuse = (what: string, start: number): never => {
    throw new Refusal(`${what} in a ${objectType.toLowerCase()}`, start);
  };
  if ((objectType === 'PROCEDURE' ? /^@/ : /^[#@]/).test(lastPart(name)) || name.parts.length > 2)
    refuse('this name', name.start);
  if ((objectType === 'FUNCTION') !== (returns !== undefined)) refuse('a missing or stray RETURNS', name.start);
  const isFunction = objectType === 'FUNCTION' && !isInline(routine);
  if (objectType !== 'PROCEDURE' && parameters.some(({ isOutput, isReadOnly }) => isOutput === true || isReadOnly))
    refuse('OUTPUT or READONLY', name.start);
  if (isFunction && (body.length > 1 || body[0]?.kind !== 'block' || !endsInReturn(body[0])))
    refuse('a body that is not one block that ends in RETURN', name.start);
  walk(routine, (node) => {
    if (node.kind === 'use') refuse('USE', node.start);
    const first = node.kind === 'table' ? (node.name.parts.at(-1)?.text.charAt(0) ?? '') : undefined;
    if (isSchemaBound && (objectType === 'PROCEDURE' || node.kind === 'star' || (first && first !== '@')))
      refuse('SCHEMABINDING', routine.start);
    if (objectType === 'PROCEDURE') return;
    if (first === '#') refuse('a temporary table', node.start);
    if (!isFunction) return;
    if (node.kind === 'call' && /^(?:NEWID|RAND)$/.test(node.builtIn ?? '')) refuse('a random value', node.start);
    if (node.kind === 'return' && !node.value && !returnedTable) refuse('RETURN without a value', node.start);
    if (node !== routine && isStatement(node) && !suitsFunction(node)) refuse('this statement', node.start);
  });
}

function endsInReturn(statement: Statement | undefined): boolean {
  return statement?.kind === 'block' ? endsInReturn(statement.statements.at(-1)) : statement?.kind === 'return';
}

function suitsFunction(statement: Statement): boolean {
  if (isChange(statement)) {
    if (statement.kind === 'insert' && statement.execute) return false;
    return statement.outputs.length === 0 && changedTable(statement)?.parts[0]?.text.startsWith('@') === true;
  }
  if (statement.kind !== 'selectStatement') return IN_FUNCTIONS.test(statement.kind);
  const { body } = statement.query;
  return body.kind === 'select' && body.items.some(({ assigns }) => assigns);
}

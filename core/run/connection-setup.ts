import { lastPart, nameKey } from '../sql/names';
import type { Statement } from '../sql/statements';
import { statementsIn } from '../sql/walk';

const TRANSACTION_CONTROL = /^(?:BEGIN (?:TRANSACTION|DISTRIBUTED)|COMMIT|ROLLBACK|SAVE)$/;

/** Whether it decides the database, the user, the options or the transaction that later statements run under. */
export function setsUpConnection(statement: Statement): boolean {
  if (statement.kind === 'setOption') return true;
  if (statement.kind === 'otherStatement' && TRANSACTION_CONTROL.test(statement.construct)) return true;
  return statement.kind !== 'routine' && statementsIn([statement]).some(switchesContext);
}

function switchesContext(statement: Statement): boolean {
  if (statement.kind === 'otherStatement')
    return statement.construct === 'EXECUTE AS' || statement.construct === 'REVERT';
  if (statement.kind !== 'execute') return statement.kind === 'use';
  return statement.procedure !== undefined && nameKey(lastPart(statement.procedure)) === 'sp_set_session_context';
}

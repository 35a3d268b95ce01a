// Applies what a statement has worked out: stores the changes, and runs its OUTPUT clauses.
import { nameKey } from '../../sql/names';
import type { Change, OutputClause } from '../../sql/statements';
import { walk } from '../../sql/walk';
import { nulls, toCell, type Column, type Row, type Source } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { Refusal } from '../failure';
import { bindSelectList } from '../queries/select-list';
import type { Session } from '../statements/session';
import { tablesReferringTo } from '../storage/foreign-keys';
import type { Table } from '../storage/table';
import { textType } from '../types/data-type';
import { writableTable } from './changed-source';
import { bindNewRow } from './new-rows';
import { store, type RowChange } from './store';

type Apply = (changes: readonly RowChange[]) => void;

/** `joined` are the columns of `RowChange.joined`; those that `OUTPUT` may not read have no name. */
export function bindApply(
  statement: Change & { readonly kind: string },
  table: Table,
  joined: readonly Column[],
  outer: Scope,
  session: Session,
): Apply {
  const [first, second, third] = statement.outputs;
  if (third || (second && (second.into ?? !first?.into))) throw new Refusal('these OUTPUT clauses', second?.start);
  const outputs = statement.outputs.map((clause) =>
    bindOutput(clause, outputScope(statement.kind, table, joined, outer), table, session),
  );
  return (changes) => {
    store(table, changes, session);
    for (const output of outputs) output(changes);
    session.state.rowCount = changes.length;
  };
}

/** Its row is the new version, the old version, the action, and the joined row. */
function outputScope(kind: string, table: Table, joined: readonly Column[], outer: Scope): Scope {
  const version = (name: string, isThere: boolean): Column[] => {
    const source: Source = { kind: 'table', nameParts: [name] };
    return table.schema.columns.map(({ name: own, type }) => ({ name: isThere ? own : '', type, source }));
  };
  const scope = outer.inner();
  scope.columns.push(...version('inserted', kind !== 'delete'), ...version('deleted', kind !== 'insert'));
  scope.columns.push({ name: kind === 'merge' ? '$action' : '', type: textType(true, 10) }, ...joined);
  return scope;
}

function bindOutput(clause: OutputClause, scope: Scope, table: Table, session: Session): Apply {
  checkItems(clause);
  const columns = bindSelectList(clause.items, scope);
  const absent = nulls(table.schema.columns.length);
  const rowOf = ({ before, after, joined = [] }: RowChange): Row => {
    const action = before ? (after ? 'UPDATE' : 'DELETE') : 'INSERT';
    scope.row = [...(after ?? absent), ...(before ?? absent), action, ...joined];
    return columns.map(({ evaluate }) => toCell(evaluate));
  };
  if (!clause.into) return (changes) => session.returnRows({ columns, rows: () => changes.map(rowOf) });
  const into = writableTable(clause.into, scope);
  const { checks, foreignKeys, identity } = into.schema;
  if (into === table || checks.length + foreignKeys.length + tablesReferringTo(into, session.catalog).length > 0)
    throw new Refusal('OUTPUT INTO the changed table, or one with a CHECK or a foreign key', clause.into.start);
  const types = columns.map(({ type }) => type);
  const { make, checkIdentity } = bindNewRow({ names: clause.columns, types, isValues: false }, into, session.state);
  return (changes) => {
    checkIdentity();
    const { lastIdentity, scopeIdentity } = session.state;
    store(
      into,
      changes.map((change) => ({ after: make(rowOf(change)) })),
      session,
    );
    if (!identity) Object.assign(session.state, { lastIdentity, scopeIdentity });
  };
}

function checkItems({ items }: OutputClause): void {
  for (const { expression, assigns } of items) {
    walk(expression, (node) => {
      const [first, second] = node.kind === 'column' ? node.parts : [];
      const isBare =
        node.kind === 'star'
          ? node.qualifier.length === 0
          : node === expression && first && !second && nameKey(first.text) !== '$action';
      if (assigns || isBare || node.kind === 'query')
        throw new Refusal('a variable, a subquery or a column without its table in OUTPUT', node.start);
    });
  }
}

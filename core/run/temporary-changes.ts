import { isChange, isTemporary } from '../sql/names';
import type { Change, Statement } from '../sql/statements';
import type { ObjectName } from '../sql/syntax';
import { someNode, type SyntaxNode } from '../sql/walk';
import { tablesChangedBy } from './names-used';

/** Whether each table that the statement itself changes is surely a table variable or a local `#temp` table. */
export function changesOnlyTemporary(statement: Statement): boolean {
  const tables = tablesChangedBy(statement);
  if (!tables.every((table) => !table || isTemporary(table))) return false;
  if (!isChange(statement)) return true;
  if (tables.includes(undefined)) return readsOnlyTemporary(statement);
  return isTemporary(statement.target.name) || hasExactAlias(statement, tables[0]);
}

/** Under a case-sensitive collation, `UPDATE Orders … FROM #new AS orders` changes the table `Orders`. */
function hasExactAlias(change: Statement & Change, table: ObjectName | undefined): boolean {
  const target = change.target.name.parts[0]?.text;
  return someNode(change, (node) => node.kind === 'table' && node.name === table && node.alias?.text === target);
}

/** A change through a CTE lands in one of the tables that it reads. A `FROM` could give its name to another. */
function readsOnlyTemporary(change: Statement & Change): boolean {
  if ((change.kind === 'update' || change.kind === 'delete') && change.from.length > 0) return false;
  // A CTE sees only those before it: a later one's name is a real table there.
  const known = new Set<string>();
  const isKnown = ({ parts }: ObjectName): boolean => parts.length === 1 && known.has(parts[0]?.text ?? '');
  const mayBeReal = (node: SyntaxNode): boolean =>
    node.kind === 'table'
      ? !isTemporary(node.name) && !isKnown(node.name)
      : node.kind === 'tableFunction' || node.kind === 'otherSource';
  for (const { name, query } of change.ctes) {
    if (someNode(query, mayBeReal)) return false;
    known.add(name.text);
  }
  return isKnown(change.target.name);
}

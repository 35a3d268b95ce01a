import { lastPart, nameKey } from '../sql/names';
import type { Expression } from '../sql/syntax';
import { walk } from '../sql/walk';
import type { StoredColumn } from './values';

/** Whether an indexed computed column reads `path`, in that very spelling, from this column. */
export function isIndexedPath({ table, name }: StoredColumn, path: string): boolean {
  const calls: (readonly Expression[])[] = [];
  for (const key of table?.indexed ?? []) {
    const computed = table?.columns.get(key)?.computed;
    if (computed)
      walk(computed, (node) => node.kind !== 'call' || node.builtIn !== 'JSON_VALUE' || calls.push(node.args));
  }
  return calls.some(
    ([document, read]) =>
      document?.kind === 'column' &&
      nameKey(lastPart(document)) === nameKey(name) &&
      read?.kind === 'string' &&
      read.value === path,
  );
}

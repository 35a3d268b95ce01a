// How T-SQL reaches an item.
import { bracketed } from '../../../core/generate/spelling';
import { isContainer, spellingOf } from '../../../core/json/nodes';
import { formatKey } from '../../../core/json/path';
import { JSON_VALUE_MAX_LENGTH } from '../../../core/json/read';
import { isAscii, keyIdentity, unescapeJson } from '../../../core/json/strings';
import type { Work } from '../../../core/json/work';
import { lineageOf, type TreeItem, type ValueItem } from './items';

const ANY_DOCUMENT = '@json';

/** What is known of how SQL names the whole text. */
export interface Subject {
  readonly variable?: string;
  readonly column?: string;
  /** The text is an array of rows, so the JSON in one of their cells is named by its column. */
  readonly isRows?: boolean;
}

/** The item's step in a path, as it stands between the quotes of a T-SQL string. */
export function stepOf({ source, node, index, holder }: ValueItem): string {
  if (!holder) return '$';
  return node.key ? `.${formatKey(spellingOf(source.text, node.key)).replaceAll("'", "''")}` : `[${index}]`;
}

/** Whether the item is a member of the JSON that a string holds, where paths start anew. */
export function startsDocument(item: ValueItem): boolean {
  return item.holder?.node.kind === 'string';
}

/** A range has the path of its container. Inside a string, the path is that within the string's JSON. */
export function sqlPathOf(item: TreeItem): string {
  return pathThrough(documentsOf(item).at(-1) ?? []);
}

export function functionFor(item: TreeItem): 'JSON_QUERY' | 'JSON_VALUE' {
  return isContainer(item.value.node.kind) ? 'JSON_QUERY' : 'JSON_VALUE';
}

/** The expression that gives the item, with a call for each string that it lies in. */
export function* sqlCallOf(item: TreeItem, { variable, column, isRows }: Subject): Work<string> {
  const documents = documentsOf(item);
  let call = variable ?? columnReference(column);
  const cell = isRows && documents.length > 1 ? documents.shift()?.at(-1) : undefined;
  if (cell?.node.key) call = columnReference(unescapeJson(spellingOf(cell.source.text, cell.node.key)));
  for (const steps of documents) {
    const target = steps.at(-1) ?? lineageOf(item)[0] ?? item.value;
    const path = pathThrough(steps);
    const literal = `${isAscii(path) ? '' : 'N'}'${path}'`;
    const isTooLong = functionFor(target) === 'JSON_VALUE' && (yield* target.text()).length > JSON_VALUE_MAX_LENGTH;
    call = isTooLong
      ? `(SELECT [value] FROM OPENJSON(${call}) WITH ([value] nvarchar(max) ${literal}))`
      : `${functionFor(target)}(${call}, ${literal})`;
  }
  return call;
}

/** The first step to the item whose key an earlier member has too. SQL Server reads that earlier one. */
export function* shadowedStep(item: TreeItem): Work<ValueItem | undefined> {
  for (const step of lineageOf(item)) {
    const { source, node, holder } = step;
    if (!node.key || !holder) continue;
    const identity = keyIdentity(spellingOf(source.text, node.key));
    for (const members = holder.members(); members.next() && members.start < node.start;) {
      if (keyIdentity(spellingOf(source.text, { start: members.keyStart, end: members.keyEnd })) === identity)
        return step;
      yield;
    }
  }
  return undefined;
}

/** The steps to the item, in a list for the text itself and one for each string on the way. */
function documentsOf(item: TreeItem): ValueItem[][] {
  const documents: ValueItem[][] = [[]];
  for (const step of lineageOf(item).slice(1)) {
    if (startsDocument(step)) documents.push([]);
    documents.at(-1)?.push(step);
  }
  return documents;
}

function pathThrough(steps: readonly ValueItem[]): string {
  return `$${steps.map(stepOf).join('')}`;
}

function columnReference(name: string | undefined): string {
  return name ? bracketed(name) : ANY_DOCUMENT;
}

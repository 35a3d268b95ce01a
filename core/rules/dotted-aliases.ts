// The part of the for-json rule that checks how the aliases of PATH mode nest.
import type { ForJsonQuery, OutputColumn } from '../analysis/values';
import { SERVER_MAX_DEPTH } from '../json/scanner';
import { textAt } from '../json/span';
import { excerpt } from '../json/strings';
import { replacement, spanOf } from './places';
import type { Fix, Report } from './rule';

interface Key {
  readonly children: Map<string, Key>;
  /** The column that is its value. */
  column?: OutputColumn;
  lastChild?: Key;
}

type Fault = 'empty' | 'clash' | 'scattered';

const FAULTS: Readonly<Record<Fault, string>> = {
  empty: 'starts or ends with a dot, or has two in a row. SQL Server raises error 13603.',
  clash: 'clashes with an earlier column: a key can have only one value. SQL Server raises error 13601.',
  scattered:
    'comes after its object has ended, and the columns of one object must stand together. SQL Server raises error 13601.',
};

export function checkAliases(text: string, query: ForJsonQuery): Report[] {
  const root: Key = { children: new Map() };
  const faulty = query.columns.flatMap((column) => {
    const { name, item } = column;
    const fault = name && add(root, name.text.split('.', SERVER_MAX_DEPTH), column);
    return fault ? { name, item, fault } : [];
  });
  const canRegroup = faulty.length > 0 && faulty.every(({ fault }) => fault === 'scattered');
  const fixes = canRegroup ? regroup(text, query, root) : [];
  return faulty.map(({ name, item, fault }) => ({
    // A name that a star brings is written elsewhere.
    ...spanOf(item ? name : query.clause),
    anchor: item?.start,
    severity: 'error',
    message: `The name ${excerpt(name.text)} ${FAULTS[fault]}`,
    fixes,
  }));
}

function add(root: Key, parts: readonly string[], column: OutputColumn): Fault | undefined {
  if (parts.includes('')) return 'empty';
  let parent = root;
  let isScattered = false;
  for (const part of parts) {
    if (parent.column) return 'clash';
    const known = parent.children.get(part);
    const key = known ?? { children: new Map<string, Key>() };
    isScattered ||= known !== undefined && parent.lastChild !== known;
    parent.children.set(part, key);
    parent.lastChild = key;
    parent = key;
  }
  if (parent.column || parent.children.size > 0) return 'clash';
  parent.column = column;
  return isScattered ? 'scattered' : undefined;
}

/** The items change places, and what stands between them stays. */
function regroup(text: string, { query: { body, orderBy } }: ForJsonQuery, root: Key): Fix[] {
  const columnsOf = (key: Key): OutputColumn[] =>
    key.column ? [key.column] : [...key.children.values()].flatMap(columnsOf);
  const ordered = columnsOf(root).flatMap(({ item }) => item ?? []);
  const dependsOnPosition = body.kind !== 'select' || orderBy.some(({ expression }) => expression.kind === 'number');
  if (dependsOnPosition || ordered.length !== body.items.length) return [];
  const edits = body.items.flatMap((slot, index) => {
    const item = ordered[index];
    return item && item !== slot ? replacement(slot, textAt(text, item)) : [];
  });
  // A comment would stay behind, beside another column.
  const hasComments = /--|\/\*/.test(text.slice(edits[0]?.start, body.from[0]?.start ?? body.end));
  return [{ title: 'Regroup the columns', edits, isSafe: !hasComments }];
}

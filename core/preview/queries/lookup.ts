// Equalities between one source and values that are already known become one look-up in a hash table.
import { nulls, type Condition, type EqualitySide, type Read, type Relation, type Row } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { unlessItFails } from '../failure';
import { HashTable, type Key } from './hash-table';

/** The positions of the rows that may match the scope's current row, in order. Nothing if any row may. */
export type Lookup = (rows: readonly Row[]) => readonly number[] | undefined;

/** `start` is the index of the source's first column in the scope. */
export function lookupFor(conditions: readonly Condition[], source: Relation, start: number, scope: Scope): Lookup {
  const isOwn = ({ scopeId, index }: Read): boolean => scopeId === scope.id && index >= start;
  const pairs = conditions.flatMap(({ equality = [] }) => {
    const own = equality.find(({ reads }) => reads.length > 0 && reads.every(isOwn));
    const known = equality.find(({ reads }) => !reads.some(isOwn));
    return own && known ? [{ own, known }] : [];
  });
  if (pairs.length === 0) return () => undefined;
  const [ownSides, knownSides] = [pairs.map(({ own }) => own), pairs.map(({ known }) => known)];
  // Plain columns give the same keys in every run, so a loop keeps one hash table.
  const lasts = ownSides.every(({ isColumn }) => isColumn);
  const isJoin = knownSides.some(({ reads }) => reads.length > 0);
  const padding = nulls(start);
  const keyOfRow = (row: Row): Key => {
    scope.row = start === 0 ? row : padding.concat(row);
    return keyOf(ownSides);
  };
  let table: HashTable | undefined;
  return (rows) => {
    const [edits, runNumber] = [source.edits?.(), lasts ? 0 : scope.runNumber];
    if (table?.rows !== rows || table.edits !== edits || table.runNumber !== runNumber) {
      table = new HashTable(rows, edits, runNumber);
      // For one look-up, reading the rows costs less.
      if (!isJoin) return undefined;
    }
    const current = scope.row;
    table.catchUp(keyOfRow);
    scope.row = current;
    const key = unlessItFails(() => keyOf(knownSides));
    return key === undefined ? undefined : table.positionsOf(key);
  };
}

function keyOf(sides: readonly EqualitySide[]): Key {
  if (sides.length === 1) return sides[0]?.key() ?? null;
  const keys = sides.map(({ key }) => key());
  return keys.includes(null) ? null : keys.join('\0');
}

// The fields that a column has in MongoDB. The export writes them, and the import reads them.
import { nameKey } from '../../sql/names';
import type { Subject } from '../table/subject';
import type { Column } from '../table/table';
import { familyOf, scaleOf } from '../table/types';
import { referenceTo } from './for-json';

export function fieldNameOf(subject: Subject, column: Column): string {
  return isId(subject, column) ? '_id' : column.name;
}

/** The parts of a value that its own field cannot hold, each as an int. */
export function remaindersOf(
  subject: Subject,
  column: Column,
): { part: 'srid' | 'ns' | 'offset'; key: string; value: string }[] {
  const value = referenceTo(column);
  const family = familyOf(column);
  const parts = [
    { part: 'srid', value: `${value}.STSrid`, isNeeded: family === 'spatial' },
    {
      part: 'ns',
      value: `NULLIF(DATEPART(nanosecond, ${value}) % 1000000, 0)`,
      isNeeded: family === 'moment' && scaleOf(column) > 3,
    },
    {
      part: 'offset',
      value: `NULLIF(DATEPART(tzoffset, ${value}), 0)`,
      isNeeded: column.type?.name === 'datetimeoffset',
    },
  ] as const;
  return parts
    .filter(({ isNeeded }) => isNeeded)
    .map((remainder) => ({ ...remainder, key: subject.siblingKey(column, remainder.part) }));
}

export function isId({ key, table }: Subject, column: Column): boolean {
  return (
    key.length === 1 &&
    key[0] === column &&
    !table.columns.some((other) => other !== column && nameKey(other.name) === '_id')
  );
}

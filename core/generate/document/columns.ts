// The columns that hold a sample's values.
import { printable, unescapeJson } from '../../json/strings';
import { CannotGenerate } from '../cannot-generate';
import { pathThroughKeys, type UniqueNames } from '../spelling';
import type { WithColumn } from '../with-clause';
import { ANY_TEXT, fittingType } from './fitting-type';
import { hasContainers, scalarKindsOf, type Profile } from './profile';

/** A table has at most 1,024 columns. */
export const MOST_COLUMNS = 1000;
/** A nested object with more keys than this is taken for a dictionary, and stays JSON. */
const MOST_FLATTENED_KEYS = 100;

export interface SampleColumn extends WithColumn {
  /** The keys that lead to it from the top of the document. */
  readonly keys: readonly string[];
  readonly profile: Profile;
}

/** The `WITH` columns that between them read everything in `rows`. `rowKeys` lead to the rows. */
export function columnsFor(rows: Profile, names: UniqueNames, rowKeys: readonly string[] = []): SampleColumn[] {
  const columns: SampleColumn[] = [];
  const visit = (profile: Profile, spellings: readonly string[]): void => {
    const keys = [...rowKeys, ...spellings];
    const add = (type: string, isAsJson: boolean, suffix: readonly string[] = []): void => {
      const name = names.take(columnNameFor([...keys, ...suffix]));
      columns.push({ name, type, path: pathThroughKeys(spellings), isAsJson, keys, profile });
    };
    const { counts, members } = profile;
    const isRow = spellings.length === 0;
    const isFlattened = members.size > 0 && (isRow || members.size <= MOST_FLATTENED_KEYS);
    const isScalar = scalarKindsOf(profile).length > 0 || !hasContainers(profile);
    if (isScalar) add(fittingType(profile), false, isRow && keys.length > 0 ? ['value'] : []);
    if (counts.has('array') || (counts.has('object') && !isFlattened)) {
      add(ANY_TEXT, true, isScalar ? ['json'] : isRow ? ['items'] : []);
    }
    if (isFlattened) for (const member of members.values()) visit(member.profile, [...spellings, member.spelling]);
  };
  visit(rows, []);
  return columns;
}

export function checkWidth(columnCount: number): void {
  if (columnCount <= MOST_COLUMNS) return;
  throw new CannotGenerate(
    `The sample would need ${columnCount} columns, and the limit is ${MOST_COLUMNS}. If its keys are data, read it with OPENJSON and no WITH.`,
  );
}

/** The name of a column for the value under these keys. */
export function columnNameFor(spellings: readonly string[]): string {
  const name = spellings.map((spelling) => printable(unescapeJson(spelling)).replace(/[\ufffe\uffff]/g, '_')).join('_');
  return name.trim() === '' ? 'value' : name;
}

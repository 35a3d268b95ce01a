// The keys of an index.
import { valuesAt, type Column, type Row, type Truth } from '../binding/bound';
import { SqlFailure } from '../failure';
import { keyMaker } from '../types/compare';
import { byteSize, type Value } from '../types/data-type';

export interface Index {
  readonly kind: 'PRIMARY KEY' | 'UNIQUE' | 'UNIQUE INDEX' | 'INDEX';
  readonly name?: string;
  readonly isClustered?: boolean;
  /** Their positions in the table. */
  readonly positions: readonly number[];
  readonly columns: readonly Column[];
  readonly filter?: (row: Row) => Truth;
}

const LARGEST_CLUSTERED_KEY = 900;
const LARGEST_KEY = 1700;

/** The keys that an index of a table holds. A plain index holds none, and only checks their size. */
export class KeySet {
  private keys = new Set<string>();
  private readonly keyOf: (values: readonly Value[]) => string;

  constructor(
    private readonly index: Index,
    private readonly tableName: string,
  ) {
    this.keyOf = keyMaker(index.columns.map(({ type }) => type));
  }

  has(values: readonly Value[]): boolean {
    return this.keys.has(this.keyOf(values));
  }

  /** Checks the rows, and gives what adds them. */
  prepare(rows: readonly Row[]): () => void {
    const { kind, positions, columns, filter } = this.index;
    const added = new Set<string>();
    for (const row of rows) {
      if (filter && filter(row) !== true) continue;
      const values = valuesAt(row, positions);
      checkKeySize(values, this.index);
      if (kind === 'INDEX') continue;
      const key = this.keyOf(values);
      if (added.has(key) || this.keys.has(key)) {
        const names = columns.map(({ name }) => name).join(', ');
        const number = kind === 'UNIQUE INDEX' ? 2601 : 2627;
        throw new SqlFailure(number, `Two rows of ${this.tableName} have the same ${names}.`);
      }
      added.add(key);
    }
    return () => {
      if (this.keys.size === 0) this.keys = added;
      else for (const key of added) this.keys.add(key);
    };
  }
}

function checkKeySize(values: readonly Value[], { columns, isClustered }: Index): void {
  const size = columns.reduce((sum, { type }, index) => {
    const value = values[index];
    return sum + (typeof value === 'string' ? byteSize(value.length, type) : 0);
  }, 0);
  if (size > (isClustered ? LARGEST_CLUSTERED_KEY : LARGEST_KEY)) {
    throw new SqlFailure(1946, `An index key of ${size} bytes is too long.`);
  }
}

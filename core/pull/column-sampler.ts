// Reads the rows of one database's columns as scripts ask for them, and remembers each answer, a failure too.
import type { Table, TableName } from '../generate/table/table';
import type { Runner } from '../run/runner';
import { nameKey } from '../sql/names';
import { CatalogError, askEach, describeTables, documentsIn, listTables } from './ask';
import { fullName, type ColumnName } from './column-name';
import { canBeSampled, sampleQuery } from './queries';

const MAX_KEPT_CHARACTERS = 20_000_000;

export class ColumnSampler {
  private tableNames?: readonly TableName[];
  private readonly tables = new Map<string, Table | undefined>();
  private readonly rows = new Map<string, readonly string[]>();

  /** `database` is undefined if its name is not known. */
  constructor(
    private readonly database: string | undefined,
    private readonly onFailure: (message: string) => void,
  ) {}

  /**
   * One call at a time. A name is only looked up in the catalog's answers, so a half-typed one costs no query, and
   * nothing from a script reaches the server. It throws on a failed connection and on a cancel.
   */
  async rowsOf(name: ColumnName, runner: Runner, signal?: AbortSignal): Promise<readonly string[]> {
    if (name.database !== undefined && nameKey(name.database) !== nameKey(this.database ?? '')) return [];
    const table = await this.tableOf(name, runner, signal);
    const column = table && named(table.columns, name.column, (each) => each.name);
    if (!column || !canBeSampled(column)) return [];
    const key = fullName(table, column);
    const jobs = this.rows.has(key) ? [] : [{ query: (label: string) => sampleQuery(table, column, label) }];
    for await (const [, answer] of askEach(runner, jobs, { signal })) {
      if ('cause' in answer) this.onFailure(`Could not sample ${key}: ${answer.cause}`);
      this.keep(key, 'cause' in answer ? [] : documentsIn(answer));
    }
    return this.rows.get(key) ?? [];
  }

  private async tableOf(
    { schema, table }: ColumnName,
    runner: Runner,
    signal?: AbortSignal,
  ): Promise<Table | undefined> {
    this.tableNames ??= await this.orNone(listTables(runner, signal));
    const spell = (name: TableName): string => `${name.schema ?? ''}\0${name.name}`;
    const name = named(this.tableNames, spell({ schema, name: table }), spell);
    if (!name) return undefined;
    if (!this.tables.has(spell(name))) {
      this.tables.set(spell(name), (await this.orNone(describeTables(runner, name, signal)))[0]);
    }
    return this.tables.get(spell(name));
  }

  private async orNone<T>(found: Promise<T[]>): Promise<T[]> {
    try {
      return await found;
    } catch (error) {
      if (!(error instanceof CatalogError)) throw error;
      this.onFailure(error.message);
      return [];
    }
  }

  /** The oldest rows make room. */
  private keep(name: string, rows: readonly string[]): void {
    let characters = 0;
    for (const [each, texts] of [...this.rows.set(name, rows)].reverse()) {
      characters += texts.reduce((sum, { length }) => sum + length, 0);
      if (characters > MAX_KEPT_CHARACTERS && texts.length > 0 && each !== name) this.rows.delete(each);
    }
  }
}

/** A case-sensitive database may have several that differ only in case. */
function named<T>(all: readonly T[], name: string, spell: (item: T) => string): T | undefined {
  const alike = all.filter((item) => nameKey(spell(item)) === nameKey(name));
  return alike.length === 1 ? alike[0] : alike.find((item) => spell(item) === name);
}

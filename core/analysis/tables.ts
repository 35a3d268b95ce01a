// The tables that scripts define, and what they say of their JSON columns.
import type { TextFile } from '../shape/schema-files';
import { intoTables, nameKey, objectKey } from '../sql/names';
import type { ColumnDefinition, Statement, TableDefinition } from '../sql/statements';
import type { Name, ObjectName, SqlType } from '../sql/syntax';
import { History, type Clock } from './history';
import { checksIn, columnsTestedIn, type JsonDemand } from './json-checks';

/** Columns are by `nameKey`. Later statements of its script add to it. */
export interface KnownTable {
  readonly script: TextFile;
  /** Where the statement starts that creates it. Absent for a table that the script only extends. */
  readonly createdAt?: number;
  /** It was changed in a way that is not followed, so nothing here is sure. */
  readonly isInDoubt?: boolean;
  /** `ALTER COLUMN` has changed some type. */
  isRetyped?: boolean;
  readonly columns: Map<string, ColumnDefinition>;
  readonly demands: Map<string, JsonDemand>;
  /** The columns that some constraint tests with `ISJSON`, even loosely. */
  readonly checked: Set<string>;
  /** The columns that are a key of some index. */
  readonly indexed: Set<string>;
}

const UNFOLLOWED_CHANGE = /^ALTER TABLE … (?:DROP|NOCHECK|WITH)\b/;

/** The tables at one point of a script. */
export class Tables {
  /** By `objectKey`. A table that is dropped becomes null. */
  private readonly history: History<KnownTable | null>;
  private definedInBatch: string[] = [];

  constructor(
    private readonly script: TextFile,
    private readonly elsewhere: (key: string) => KnownTable | undefined,
    private readonly clock: Clock,
    private readonly earlier?: (key: string) => KnownTable | undefined,
  ) {
    this.history = new History(clock);
  }

  /** Tables that go on from how these stood at `time`. */
  resumedAt(time: number, script: TextFile): Tables {
    return new Tables(script, this.elsewhere, this.clock, (key) => this.own(key, time));
  }

  /** Those that outlive the script. */
  lasting(): Map<string, KnownTable> {
    const tables = new Map<string, KnownTable>();
    for (const key of this.history.keys()) {
      const table = this.own(key);
      if (table && !/^[@#]/.test(key)) tables.set(key, table);
    }
    return tables;
  }

  /** Table variables end with their batch, and so do the temporary tables of a routine. */
  leaveBatch(isRoutine: boolean): void {
    for (const key of this.definedInBatch) {
      if (key.startsWith('@') || (isRoutine && key.startsWith('#'))) this.history.set(key, null);
    }
    this.definedInBatch = [];
  }

  get(name: ObjectName | undefined): KnownTable | undefined {
    if (!name) return undefined;
    const own = this.own(objectKey(name));
    if (own?.isInDoubt) return undefined;
    if (own?.createdAt !== undefined) return own;
    const other = this.elsewhere(objectKey(name));
    return own && other ? combineTables([other, own]) : (own ?? other);
  }

  /** Takes note of a statement. */
  apply(statement: Statement): void {
    const create = (key: string, definition: TableDefinition): void =>
      this.extend(key, { ...emptyTable(this.script), createdAt: statement.start }, definition, statement);
    switch (statement.kind) {
      case 'createTable':
        create(objectKey(statement.name), statement.table);
        return;
      case 'declareTable':
        create(nameKey(statement.variable.name), statement.table);
        return;
      case 'routine': {
        const { returnedTable } = statement;
        if (returnedTable) create(nameKey(returnedTable.variable.name), returnedTable.table);
        return;
      }
      case 'alterTable':
        this.extend(objectKey(statement.name), this.ownTable(statement.name), statement.added, statement);
        return;
      case 'createIndex':
        for (const { text } of statement.columns) this.ownTable(statement.table).indexed.add(nameKey(text));
        return;
      case 'drop':
        for (const name of statement.names) this.history.set(objectKey(name), null);
        return;
      case 'selectStatement':
        for (const name of intoTables(statement.query)) this.doubt(objectKey(name));
        return;
      case 'use':
        for (const key of this.history.keys()) if (this.own(key)) this.history.set(key, null);
    }
  }

  private own(key: string, time?: number): KnownTable | undefined {
    const entry = this.history.get(key, time);
    return entry ? (entry.value ?? undefined) : this.earlier?.(key);
  }

  private ownTable(name: ObjectName): KnownTable {
    // What an earlier analysis knows of a table must stay as it is.
    const table = this.history.get(objectKey(name))?.value ?? emptyTable(this.script);
    this.history.set(objectKey(name), table);
    return table;
  }

  private doubt(key: string): void {
    this.history.set(key, { ...emptyTable(this.script), isInDoubt: true });
  }

  private extend(key: string, table: KnownTable, added: TableDefinition, statement: Statement): void {
    this.definedInBatch.push(key);
    if (
      statement.brokenAt !== undefined ||
      statement.unmodelled.some(({ construct }) => UNFOLLOWED_CHANGE.test(construct))
    ) {
      this.doubt(key);
      return;
    }
    this.history.set(key, table);
    table.isRetyped ||= statement.kind === 'alterTable' && statement.altered !== undefined;
    for (const constraint of [...added.constraints, ...added.indexes]) {
      if ('columns' in constraint) {
        for (const { text } of constraint.columns) table.indexed.add(nameKey(text));
        continue;
      }
      for (const { column, option } of checksIn(constraint.condition))
        table.demands.set(column, { by: 'check', option });
      for (const column of columnsTestedIn(constraint.condition)) table.checked.add(column);
    }
    for (const column of added.columns) {
      table.columns.set(nameKey(column.name.text), column);
      if (column.type?.name === 'json') table.demands.set(nameKey(column.name.text), { by: 'type' });
    }
  }
}

/** One table from what several scripts say of it. Nothing if they create it in different ways. */
export function combineTables(parts: readonly KnownTable[]): KnownTable | undefined {
  const created = parts.filter(({ createdAt }) => createdAt !== undefined);
  const [first] = created.length > 0 ? created : parts;
  if (!first || parts.some(({ isInDoubt }) => isInDoubt) || new Set(created.map(signatureOf)).size > 1)
    return undefined;
  if (parts.length === 1) return first;
  const all = [first, ...parts];
  return {
    ...first,
    isRetyped: all.some(({ isRetyped }) => isRetyped),
    columns: new Map([...all, first].flatMap(({ columns }) => [...columns])),
    demands: new Map(all.flatMap(({ demands }) => [...demands])),
    checked: new Set(all.flatMap(({ checked }) => [...checked])),
    indexed: new Set(all.flatMap(({ indexed }) => [...indexed])),
  };
}

export function typeOfColumn(table: KnownTable | undefined, name: string): SqlType | undefined {
  return table?.isRetyped ? undefined : table?.columns.get(nameKey(name))?.type;
}

/** The columns that an `INSERT` without a column list fills. */
export function insertableColumns({ columns, createdAt }: KnownTable): Name[] {
  return [...(createdAt === undefined ? [] : columns.values())]
    .filter(({ type, identity, isHidden }) => type && type.name !== 'rowversion' && !identity && !isHidden)
    .map(({ name }) => name);
}

function emptyTable(script: TextFile): KnownTable {
  return { script, columns: new Map(), demands: new Map(), checked: new Set(), indexed: new Set() };
}

function signatureOf({ columns, demands }: KnownTable): string {
  return JSON.stringify(Array.from(columns, ([key, { type }]) => [key, type?.name, type?.sizes, demands.get(key)]));
}

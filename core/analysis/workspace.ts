// What all the scripts of a workspace say of its tables, columns and parameters.
import type { Place } from '../shape/shape';
import type { TextFile } from '../shape/schema-files';
import { combineTables, type KnownTable } from './tables';
import type { Value } from './values';

/** What one script tells the others. */
export interface ScriptFacts extends TextFile {
  /** By `objectKey`. */
  readonly tables: ReadonlyMap<string, KnownTable>;
  /** By a holder's key: what is inserted into a column, or passed to a parameter. */
  readonly writes: ReadonlyMap<string, readonly Value[]>;
  /** By route: see key-uses.ts. */
  readonly keyUses: ReadonlyMap<string, readonly KeyUse[]>;
}

/** A key in some path. */
export interface KeyUse extends Place {
  readonly spelling: string;
  /** Whether its object is an array's element. Absent if the code does not tell. */
  readonly isInElement?: boolean;
  /** What the code takes the value for. */
  readonly readAs?: 'scalar' | 'container';
}

/** Entries by key, and then by the file that gave them. */
class Ledger<T> {
  private readonly entries = new Map<string, Map<string, T>>();

  get(key: string): ReadonlyMap<string, T> | undefined {
    return this.entries.get(key);
  }

  replace(file: string, before: ReadonlyMap<string, T> | undefined, after: ReadonlyMap<string, T> | undefined): void {
    for (const key of before?.keys() ?? []) {
      if (after?.has(key)) continue;
      this.entries.get(key)?.delete(file);
      if (this.entries.get(key)?.size === 0) this.entries.delete(key);
    }
    for (const [key, entry] of after ?? [])
      this.entries.set(key, (this.entries.get(key) ?? new Map<string, T>()).set(file, entry));
  }
}

export class Workspace {
  /** Of all the scripts that have facts. */
  textLength: number = 0;
  private readonly files = new Map<string, ScriptFacts>();
  private readonly tables = new Ledger<KnownTable>();
  private readonly writes = new Ledger<readonly Value[]>();
  private readonly keyUses = new Ledger<readonly KeyUse[]>();
  private readonly conclusions = new Map<unknown, unknown>();

  /** Facts of an unchanged text change nothing, so that checking many files draws each conclusion once. */
  update(facts: ScriptFacts): void {
    if (this.files.get(facts.file)?.text !== facts.text) this.replace(facts);
  }

  /** For facts that may differ though their text does not, as when the tables that it reads have changed. */
  replace(facts: ScriptFacts): void {
    const isEmpty = facts.tables.size + facts.writes.size + facts.keyUses.size === 0;
    if (isEmpty) this.remove(facts.file);
    else this.set(facts.file, facts);
  }

  remove(file: string): void {
    if (this.files.has(file)) this.set(file, undefined);
  }

  allFacts(): Iterable<ScriptFacts> {
    return this.files.values();
  }

  textOf(file: string): string | undefined {
    return this.files.get(file)?.text;
  }

  /** What the scripts other than `exceptFile` say of a table. */
  table(key: string, exceptFile: string): KnownTable | undefined {
    const parts = this.tables.get(key);
    if (!parts) return undefined;
    return this.conclude(`table ${parts.has(exceptFile) ? exceptFile : ''}\0${key}`, () =>
      combineTables([...parts].flatMap(([file, table]) => (file === exceptFile ? [] : table))),
    );
  }

  isCreatedElsewhere(key: string, file: string): boolean {
    for (const [other, { createdAt }] of this.tables.get(key) ?? [])
      if (other !== file && createdAt !== undefined) return true;
    return false;
  }

  /** One list for each script. */
  writesTo(key: string, onlyFile?: string): (readonly Value[])[] {
    return entriesOf(this.writes.get(key), onlyFile);
  }

  usesAt(route: string, onlyFile?: string): KeyUse[] {
    return entriesOf(this.keyUses.get(route), onlyFile).flat();
  }

  /** Remembers what `draw` gives until any script changes. */
  conclude<T>(key: unknown, draw: () => T): T {
    if (!this.conclusions.has(key)) this.conclusions.set(key, draw());
    return this.conclusions.get(key) as T;
  }

  /** For when something else that they drew on has changed, such as sampled rows. */
  forgetConclusions(): void {
    this.conclusions.clear();
  }

  private set(file: string, facts: ScriptFacts | undefined): void {
    const before = this.files.get(file);
    this.tables.replace(file, before?.tables, facts?.tables);
    this.writes.replace(file, before?.writes, facts?.writes);
    this.keyUses.replace(file, before?.keyUses, facts?.keyUses);
    this.textLength += (facts?.text.length ?? 0) - (before?.text.length ?? 0);
    if (facts) this.files.set(file, facts);
    else this.files.delete(file);
    this.forgetConclusions();
  }
}

function entriesOf<T>(byFile: ReadonlyMap<string, T> | undefined, onlyFile: string | undefined): T[] {
  if (onlyFile === undefined) return [...(byFile?.values() ?? [])];
  const entry = byFile?.get(onlyFile);
  return entry ? [entry] : [];
}

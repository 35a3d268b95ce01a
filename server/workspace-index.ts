// Keeps the workspace's facts in step with the scripts on disk. It works one file at a time, between requests.
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { alone, analyseScript, type Analysis } from '../core/analysis/analyse';
import { routesOf } from '../core/analysis/key-uses';
import { outlineOf, readOutline } from '../core/analysis/read-script';
import { HEAP_BYTES, refuseExcess } from '../io/heap-limit';
import { stampOf, type Project } from '../io/project';
import { MAX_SCRIPT_BYTES, findSqlFiles, isSkippedName, isSqlFile } from '../io/sql-files';
import { FileError, MEGABYTE, readPlainFile } from '../io/text-files';

export interface IndexListener {
  /** The text in the editor counts, not that on disk. */
  isOpen(file: string): boolean;
  onChange(): void;
  onTrouble(message: string): void;
}

interface IndexedFile {
  readonly stamp: string | undefined;
  /** It reads JSON from a column whose table only other scripts can tell, as an unqualified one in a join. */
  readonly needsTables: boolean;
}

/** Of the scripts that have facts. Their text stays in memory, with the trees that the facts refer to. */
const MAX_INDEXED_LENGTH = Math.min(128, Math.ceil(HEAP_BYTES / 40 / MEGABYTE)) * MEGABYTE;
const MAX_WAIT_MS = 1000;

export class WorkspaceIndex {
  private readonly folders = new Set<string>();
  private readonly files = new Map<string, IndexedFile>();
  private work: Promise<void> = Promise.resolve();
  private jobCount: number = 0;
  private patience: Promise<void> = Promise.resolve();

  constructor(
    private readonly project: Project,
    private readonly listener: IndexListener,
  ) {}

  /** Short work is done before an answer. Long work holds answers up at its start only. */
  get nearlySettled(): Promise<void> {
    return this.jobCount === 0 ? this.work : Promise.race([this.work, this.patience]);
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    for (const folder of added) if (isAbsolute(folder)) this.folders.add(folder);
    for (const folder of removed) this.folders.delete(folder);
    this.reread([...added, ...removed]);
  }

  rereadAll(): void {
    this.reread([...this.folders]);
  }

  /** A script that was closed. Its unsaved text no longer counts. */
  takeBack(file: string): void {
    this.files.set(file, { stamp: undefined, needsTables: false });
    this.reread([file]);
  }

  /** Files or folders that may have appeared, changed or gone. */
  reread(paths: readonly string[]): void {
    if (this.jobCount++ === 0) this.patience = pause(MAX_WAIT_MS, undefined, { ref: false });
    this.work = this.work
      .then(() => this.read(paths))
      .catch((error: unknown) => this.listener.onTrouble(`Could not index the workspace: ${String(error)}`))
      .finally(() => this.jobCount--);
  }

  private async read(paths: readonly string[]): Promise<void> {
    const found = new Set<string>();
    let hasChanged = false;
    for await (const file of findSqlFiles(paths.filter((path) => this.covers(path)))) {
      if (file instanceof FileError || !isSqlFile(file) || this.project.isExcluded(file)) continue;
      found.add(file);
      const stamp = stampOf(file);
      if (this.listener.isOpen(file) || (stamp !== undefined && this.files.get(file)?.stamp === stamp)) continue;
      if (!this.hasRoomFor(file)) break;
      this.files.set(file, { stamp, needsTables: this.index(file) });
      hasChanged = true;
      await nextTurn();
    }
    if (!this.dropMissing(new Set(paths), found) && !hasChanged) return;
    await this.resolveTables();
    this.listener.onChange();
  }

  /** It is read alone, so that the index does not depend on the order of its files. True if it needs tables. */
  private index(file: string): boolean {
    const { workspace } = this.project;
    workspace.remove(file);
    try {
      const { text } = readPlainFile(file, MAX_SCRIPT_BYTES);
      refuseExcess(file, text);
      const analysis = analyseScript(readOutline(outlineOf(text)), alone(file));
      workspace.update(analysis.facts);
      return readsStrayColumn(analysis);
    } catch (error) {
      const cause = error instanceof FileError ? error.message : `${file}: ${String(error)}`;
      this.listener.onTrouble(`Not indexed: ${cause}`);
      return false;
    }
  }

  private async resolveTables(): Promise<void> {
    const { workspace } = this.project;
    for (const [file, { needsTables }] of [...this.files]) {
      const text = needsTables && !this.listener.isOpen(file) ? workspace.textOf(file) : undefined;
      if (text === undefined) continue;
      const { facts } = analyseScript(readOutline(outlineOf(text)), { file, workspace });
      workspace.replace(facts);
      await nextTurn();
    }
  }

  /** True if there was any. */
  private dropMissing(sought: ReadonlySet<string>, found: ReadonlySet<string>): boolean {
    const missing = [...this.files.keys()].filter(
      (file) => !found.has(file) && !this.listener.isOpen(file) && isAtOrBelow(file, sought),
    );
    for (const file of missing) {
      this.files.delete(file);
      this.project.workspace.remove(file);
    }
    return missing.length > 0;
  }

  private hasRoomFor(file: string): boolean {
    if (this.project.workspace.textLength <= MAX_INDEXED_LENGTH || this.files.has(file)) return true;
    const limit = `${MAX_INDEXED_LENGTH / MEGABYTE} MB`;
    this.listener.onTrouble(`The index stops at ${limit} of scripts. Exclude some in tsql-json.json.`);
    return false;
  }

  private covers(path: string): boolean {
    return [...this.folders].some((folder) => {
      const inside = relative(folder, path);
      return isAbsolute(path) && !isAbsolute(inside) && !inside.split(sep).some(isSkippedName);
    });
  }
}

function readsStrayColumn({ sites, tablesSought }: Analysis): boolean {
  const holders = sites.flatMap(routesOf).map(({ holder }) => holder);
  return tablesSought.size > 1 && holders.some((holder) => holder?.kind === 'column' && holder.name && !holder.column);
}

function isAtOrBelow(path: string, roots: ReadonlySet<string>): boolean {
  return roots.has(path) || (dirname(path) !== path && isAtOrBelow(dirname(path), roots));
}

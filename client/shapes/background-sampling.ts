// Answers the language server's requests for rows. It knows no editor, so that it can be tested without one.
import type { ColumnName } from '../../core/pull/column-name';
import { ColumnSampler } from '../../core/pull/column-sampler';
import { placeName, type Runner } from '../../core/run/runner';
import { messageOf } from '../../io/errors';
import type { Target } from '../connections/target';

export interface SamplingHost {
  /** The script's target, if the user allows sampling there. */
  allowedTarget(uri: string): Target | undefined;
  /** It must not prompt. Undefined if there is no way to sign in. */
  runner(uri: string): Promise<Runner | undefined>;
  onFailure(message: string): void;
  /** What was answered for these scripts no longer holds. */
  onOutdated(uris: string[]): void;
}

interface Database {
  readonly target: Target;
  readonly sampler: ColumnSampler;
  readonly stop: AbortController;
  /** It could not be reached, and is left alone until the user does something about a connection. */
  isHalted?: true;
}

export class BackgroundSampling {
  /** By `keyOf`. */
  private readonly databases = new Map<string, Database>();
  /** By URI: the key of the database from which the script was answered, if any. */
  private readonly answered = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: SamplingHost) {}

  /** One query at a time, whatever the database. It never rejects. */
  rowsOf(uri: string, column: ColumnName): Promise<readonly string[]> {
    const target = this.host.allowedTarget(uri);
    this.answered.set(uri, keyOf(target));
    if (!target) return Promise.resolve([]);
    const database = this.databaseOf(target);
    const rows = this.queue.then(() => this.read(uri, column, database));
    this.queue = rows;
    return rows;
  }

  /** A connection, a script's target or a consent may have changed. What `isDropped` picks is read anew, if at all. */
  review(isDropped: (target: Target, isHalted: boolean) => boolean): void {
    const dropped = new Set<string>();
    for (const [key, { target, stop, isHalted = false }] of this.databases) {
      if (!isDropped(target, isHalted)) continue;
      stop.abort();
      this.databases.delete(key);
      dropped.add(key);
    }
    const uris = [...this.answered].flatMap(([uri, key]) => (dropped.has(key) || key !== this.keyFor(uri) ? uri : []));
    for (const uri of uris) this.answered.delete(uri);
    if (uris.length > 0) this.host.onOutdated(uris);
  }

  close(uri: string): void {
    this.answered.delete(uri);
  }

  private databaseOf(target: Target): Database {
    const database = this.databases.get(keyOf(target)) ?? {
      target,
      sampler: new ColumnSampler(target.database, (message) => this.host.onFailure(`${placeName(target)}: ${message}`)),
      stop: new AbortController(),
    };
    this.databases.set(keyOf(target), database);
    return database;
  }

  private async read(uri: string, column: ColumnName, database: Database): Promise<readonly string[]> {
    const { target, sampler, stop } = database;
    const isWanted = (): boolean =>
      !stop.signal.aborted && this.answered.has(uri) && this.keyFor(uri) === keyOf(target);
    const runner: Runner = {
      run: async (request, signal) => {
        const current = isWanted() && !database.isHalted ? await this.host.runner(uri) : undefined;
        if (!current || !isWanted()) throw new Error('Not signed in. Run “T-SQL JSON: Sample JSON columns”.');
        return current.run(request, signal);
      },
    };
    try {
      return await sampler.rowsOf(column, runner, stop.signal);
    } catch (error) {
      if (!isWanted() || database.isHalted) return [];
      database.isHalted = true;
      this.host.onFailure(`Sampling on ${target.server} is paused: ${messageOf(error)}`);
      return [];
    }
  }

  private keyFor(uri: string): string {
    return keyOf(this.host.allowedTarget(uri));
  }
}

/** Empty for no target. */
function keyOf(target: Target | undefined): string {
  return target ? JSON.stringify([target.id, target.server, target.database]) : '';
}

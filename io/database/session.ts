import type { Connection } from 'tedious';
import {
  CANCELLED,
  ownBatch,
  type OnProgress,
  type RunBatch,
  type RunRequest,
  type RunResult,
  type SqlError,
} from '../../core/run/runner';
import type { ServerDescription, ServerSession } from '../connection-session';
import { serverName, type ConnectionSettings } from '../connection-settings';
import { runBatch } from './batch';
import { DESCRIPTION_QUERY, mayBeCompatibilityError, readDescription } from './description';
import type { Login } from './login';
import { RESULT_LIMIT, ResultCollector, type ResultLimit } from './result-collector';
import { timerDelay } from './timer-delay';

const DESCRIPTION_SECONDS = 10;

export class Session implements ServerSession {
  readonly server: string;
  database: string | undefined;
  readonly lost: Promise<void>;
  private readonly connection: Connection;
  private current: ResultCollector | undefined;
  private isClosedByUs: boolean = false;

  constructor(
    { connection, replies, database }: Login,
    private readonly settings: ConnectionSettings,
    private readonly limit: ResultLimit,
  ) {
    this.connection = connection;
    this.server = serverName(settings);
    this.database = database;
    connection.on('databaseChange', (name) => (this.database = name));
    replies.on('rowsAffected', (count) => this.current?.addRowsAffected(count));
    replies.on('unreadable', ({ message }) =>
      this.current?.interrupt(`The server’s reply could not be read (${message}), so the connection was closed.`),
    );
    this.lost = new Promise((resolve) =>
      connection.on('end', () => {
        if (!this.isClosedByUs) resolve();
      }),
    );
  }

  get isBusy(): boolean {
    return this.current !== undefined;
  }

  async run({ batches, wantsJson }: RunRequest, signal?: AbortSignal, onProgress?: OnProgress): Promise<RunResult> {
    const { server } = this;
    if (this.isBusy) throw new Error(`Another run is under way on this connection to ${server}.`);
    if (this.connection.closed) throw new Error(`The connection to ${server} has ended. Nothing ran.`);
    const collector = (this.current = new ResultCollector(this.limit, onProgress, wantsJson));
    const cancel = (): void => collector.interrupt(CANCELLED);
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    try {
      for (const batch of batches) {
        for (let round = 0; round < batch.repeat && !collector.interrupted.aborted; round++) {
          collector.startBatch(batch);
          await this.advise(batch, await this.send(batch, collector, this.settings.commandTimeoutSeconds), collector);
        }
      }
      const notes = await this.endTransaction();
      return collector.result({ kind: 'server', server, database: this.database }, notes);
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.current = undefined;
    }
  }

  onDatabaseChange(listener: () => void): void {
    this.connection.on('databaseChange', listener);
  }

  async describe(): Promise<ServerDescription | undefined> {
    const collector = await this.sendOwn(DESCRIPTION_QUERY, DESCRIPTION_SECONDS);
    return readDescription(collector.firstRow(), this.database);
  }

  close(): void {
    this.isClosedByUs = true;
    this.current?.interrupt('The connection was closed during the run.');
    this.connection.close();
  }

  /** The server's own words for a level that is too low are "Invalid object name" or "Incorrect syntax". */
  private async advise(batch: RunBatch, errors: readonly SqlError[], collector: ResultCollector): Promise<void> {
    const error = errors.find((each) => mayBeCompatibilityError(each, batch));
    if (!error || collector.interrupted.aborted) return;
    const advice = (await this.describe())?.advice;
    if (advice !== undefined) collector.explainError(error, advice);
  }

  /** Left open, it would hold its locks for as long as the editor holds the connection. */
  private async endTransaction(): Promise<string[]> {
    if (!this.isInTransaction()) return [];
    await this.sendOwn('IF @@TRANCOUNT > 0 ROLLBACK TRANSACTION;');
    // That can fail, or do nothing under SET NOEXEC ON. The server rolls back what a closed connection leaves.
    if (this.isInTransaction()) this.connection.close();
    return ['The run left a transaction open, so it was rolled back.'];
  }

  private isInTransaction(): boolean {
    return this.connection.inTransaction;
  }

  private async sendOwn(text: string, seconds?: number): Promise<ResultCollector> {
    const collector = new ResultCollector(RESULT_LIMIT);
    await this.send(ownBatch(text), collector, seconds);
    return collector;
  }

  private async send(batch: RunBatch, collector: ResultCollector, seconds: number = 0): Promise<SqlError[]> {
    // The driver's own timer stops at the first packet of the reply, so it misses a later stall.
    const timeOut = (): void => collector.interrupt(`A batch ran past the Command Timeout of ${seconds} s.`);
    const timer = setTimeout(timeOut, timerDelay(seconds));
    return runBatch(this.connection, batch, collector).finally(() => clearTimeout(timer));
  }
}

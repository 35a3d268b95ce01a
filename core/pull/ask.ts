// Sends our queries through a runner, and tells which of them failed.
import {
  TABLE_NAMES_QUERY,
  describeTablesQuery,
  tableNamesFromCatalog,
  tablesFromCatalog,
} from '../generate/table/from-catalog';
import type { Table, TableName } from '../generate/table/table';
import { findDamage } from '../json/validate';
import { ownBatch, type ResultSet, type RunBatch, type Runner, type SqlError } from '../run/runner';

export interface QueryFailure {
  /** A sentence. */
  readonly cause: string;
  /** SQL Server's. A time limit or a lost connection has none. */
  readonly number?: number;
}

export type Answer = ResultSet | QueryFailure;

/** Gives SQL with one result, whose first column is called `label`. */
export type LabelledQuery = (label: string) => string;

export interface AskOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, all: number) => void;
}

/** The server was reached, and did not give its catalog. */
export class CatalogError extends Error {}

/** Each run is a login, and all its results are in memory at once. */
const QUERIES_PER_RUN = 20;
/** No query is this long, so an error's line tells whose it is. */
const LINES_PER_QUERY = 1_000_000;

/** Of syntax, names, permissions and locks. Any other message may quote a row, as that of a failed conversion does. */
const ERRORS_WITHOUT_DATA = new Set([102, 156, 207, 208, 229, 230, 916, 1205, 1222]);

export async function listTables(runner: Runner, signal?: AbortSignal): Promise<TableName[]> {
  const [names] = await askCatalog(runner, TABLE_NAMES_QUERY, signal);
  return tableNamesFromCatalog(names?.rows ?? []);
}

/** Without a name, all of them. */
export async function describeTables(runner: Runner, name?: TableName, signal?: AbortSignal): Promise<Table[]> {
  const [columns, checks] = await askCatalog(runner, describeTablesQuery(name), signal);
  return tablesFromCatalog(columns?.rows ?? [], checks?.rows ?? []);
}

/** In order, and on past a query that fails. It throws on a failed connection and on a cancel. */
export async function* askEach<T extends { readonly query: LabelledQuery }>(
  runner: Runner,
  jobs: readonly T[],
  { signal, onProgress }: AskOptions,
): AsyncGenerator<[job: T, answer: Answer]> {
  for (let done = 0; done < jobs.length;) {
    onProgress?.(done, jobs.length);
    const group = jobs.slice(done, done + QUERIES_PER_RUN);
    const batches = group.map(({ query }, at) => batchOf(query(`q${at}`), at));
    const { resultSets, errors, interruption } = await runner.run({ batches }, signal);
    signal?.throwIfAborted();
    for (const [at, job] of group.entries()) {
      done++;
      const error = errors.find(({ line }) => Math.floor(line / LINES_PER_QUERY) === at);
      const result = resultSets.find(({ columns, isIncomplete }) => columns[0]?.name === `q${at}` && !isIncomplete);
      if (error) yield [job, { cause: withoutData(error), number: error.number }];
      else yield [job, result ?? { cause: interruption ?? 'The server gave no result.' }];
      // The queries after an interrupted one were never sent.
      if (!error && !result && interruption !== undefined) break;
    }
  }
}

/** Masking may have turned a document into something else after the server tested it. */
export function documentsIn({ rows }: ResultSet): string[] {
  return rows.flatMap(([text]) => (text && !findDamage(text) ? text : []));
}

async function askCatalog(runner: Runner, text: string, signal?: AbortSignal): Promise<readonly ResultSet[]> {
  const { resultSets, errors, interruption } = await runner.run({ batches: [ownBatch(text)] }, signal);
  signal?.throwIfAborted();
  const cause = errors[0]?.message ?? interruption;
  if (cause !== undefined) throw new CatalogError(`The database's catalog could not be read: ${cause}`);
  return resultSets;
}

/** A cause goes into logs, which people pass on. */
function withoutData({ number, message }: SqlError): string {
  return ERRORS_WITHOUT_DATA.has(number) ? message : `The server raised error ${number}.`;
}

function batchOf(text: string, position: number): RunBatch {
  return { ...ownBatch(text), firstLine: position * LINES_PER_QUERY + 1 };
}

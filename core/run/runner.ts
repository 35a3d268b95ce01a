/** A server and the offline preview both run scripts through this. */
export interface Runner {
  /**
   * SQL errors, a cancel and a lost connection are part of the result. It rejects only when nothing could run,
   * such as on a failed connection, with an error whose message is fit to show.
   */
  run(request: RunRequest, signal?: AbortSignal, onProgress?: OnProgress): Promise<RunResult>;
}

/** A server calls it at every row, so it must be cheap. */
export type OnProgress = (progress: RunProgress) => void;

export interface RunProgress {
  /** The first line of the batch that is running. */
  readonly line: number;
  /** Received in the whole run. */
  readonly characters: number;
}

/** Plain data, so that it can cross to a worker thread. */
export interface RunRequest {
  /** Run in order, on one connection. An error ends its batch at most, as in sqlcmd. */
  readonly batches: readonly RunBatch[];
  /** Only `resultJson` will read the result, so a runner may give `jsonPieces` in place of rows. */
  readonly wantsJson?: boolean;
}

export interface RunBatch {
  /** Holds no `GO`. */
  readonly text: string;
  /** The line of the user's file, from 1, on which `text` starts. */
  readonly firstLine: number;
  readonly repeat: number;
  /** Variables that the batch reads and does not declare. Each arrives as an `nvarchar(max)`. */
  readonly parameters: readonly Parameter[];
  /** It has parameters, and leaves something for later batches: a `#temp` table, a `USE`, an option, a transaction. */
  readonly changesSession?: true;
}

export interface Parameter {
  /** With its `@`. */
  readonly name: string;
  readonly value: string | null;
}

export type ResultOrigin =
  { readonly kind: 'preview' } | { readonly kind: 'server'; readonly server: string; readonly database?: string };

/** Lines are those of the user's file. */
export interface RunResult {
  readonly origin: ResultOrigin;
  readonly resultSets: readonly ResultSet[];
  readonly errors: readonly SqlError[];
  /** From `PRINT` and the like. */
  readonly messages: readonly string[];
  /** The preview met something that it does not run. It then gives no result sets, as they would be partial. */
  readonly needsServer?: { readonly construct: string; readonly line: number };
  /** Why the run ended early, as a sentence: a cancel, a limit, a lost connection. */
  readonly interruption?: string;
}

/** A `FOR JSON` result has the one column `FOR_JSON_COLUMN`, and one row with the whole text, or no row. */
export interface ResultSet {
  readonly columns: readonly ResultColumn[];
  readonly rows: readonly Row[];
  /** From a `RowArray`, which takes far less memory than the rows. `rows` is then empty. */
  readonly jsonPieces?: readonly string[];
  /** An error or an interruption cut it short. */
  readonly isIncomplete: boolean;
}

/** Cells as text, every digit kept: bit as `1` or `0`, binary as `0x…`, dates and times in ISO 8601 with `T`. */
export type Row = readonly (string | null)[];

export interface ResultColumn {
  /** Empty for a column without a name. */
  readonly name: string;
  /** How a cell is written in JSON: a `number` cell is a valid JSON number, and a `boolean` cell is a bit. */
  readonly kind: 'text' | 'number' | 'boolean';
}

export interface SqlError {
  readonly number: number;
  readonly message: string;
  readonly line: number;
}

export const FOR_JSON_COLUMN = 'JSON_F52E2B61-18A1-11d1-B105-00805F49916B';

export const CANCELLED = 'The run was cancelled.';

export function isForJson(columns: readonly ResultColumn[]): boolean {
  return columns.length === 1 && columns[0]?.name === FOR_JSON_COLUMN;
}

/** SQL of our own, which stands in no file. */
export function ownBatch(text: string): RunBatch {
  return { text, firstLine: 1, repeat: 1, parameters: [] };
}

/** For a run that ended before it gave anything. */
export function interruptedResult(origin: ResultOrigin, interruption: string): RunResult {
  return { origin, resultSets: [], errors: [], messages: [], interruption };
}

/** `server / database`, as the editor shows it. */
export function placeName({ server, database }: { readonly server: string; readonly database?: string }): string {
  return database ? `${server} / ${database}` : server;
}

import { batchesOf, sampleNote } from '../core/run/batches';
import { describeProgress } from '../core/run/progress';
import type { Parameter, RunBatch, RunProgress, RunRequest, RunResult, Runner } from '../core/run/runner';
import { findWrites } from '../core/run/writes';
import { LineIndex } from '../core/sql/lines';
import { nameKey } from '../core/sql/names';
import { parseScript } from '../core/sql/parse-script';
import type { Script } from '../core/sql/statements';
import { serverName } from '../io/connection-settings';
import { settingsWithoutEditor } from '../io/connection-string';
import { refuseExcess } from '../io/heap-limit';
import { createPreviewRunner } from '../io/preview-runner';
import { namedSamples } from '../io/samples';
import { createServerRunner } from '../io/server-runner';
import { MAX_SCRIPT_BYTES } from '../io/sql-files';
import { STANDARD_INPUT } from '../io/text-files';
import { readValues } from './read-values';
import { printResult, type ResultFormat } from './result-formats';
import { Exit, exitOnceWritten, tell } from './terminal';
import { whileWaiting } from './waiting';

export interface RunOptions {
  readonly connection?: string;
  readonly param?: readonly Parameter[];
  readonly allowWrites?: boolean;
  readonly format: ResultFormat;
}

export async function run(file: string, options: RunOptions): Promise<Exit> {
  const text = await readValues(file, MAX_SCRIPT_BYTES);
  refuseExcess(file, text);
  const script = parseScript(text);
  const given = options.param ?? [];
  const path = file === STANDARD_INPUT ? undefined : file;
  const batches = batchesOf(script, ({ end }) => [...namedSamples(script, path, end), ...given]);
  tellOfValues(given, batches);
  const runner = options.connection ? serverRunner(options.connection, script, file, options) : createPreviewRunner();

  const cancellation = new AbortController();
  process.once('SIGINT', () => cancellation.abort());
  const result = await runWithProgress(
    runner,
    { batches, wantsJson: options.format !== 'results' },
    cancellation.signal,
  );
  if (result.needsServer) {
    const { construct, line } = result.needsServer;
    tell(`${file}:${line}: needs a server: ${construct}. The offline preview cannot run this; give --connection.`);
    return Exit.NeedsServer;
  }
  tell(describeOrigin(result));
  result.messages.forEach(tell);
  await printResult(result, options.format);
  for (const { line, number, message } of result.errors) tell(`${file}:${line}: error ${number}: ${message}`);
  if (result.interruption !== undefined) tell(result.interruption);
  // The driver cannot give up a connection that it is still opening, and that would keep the process alive.
  if (cancellation.signal.aborted) await exitOnceWritten(Exit.Fault);
  return result.errors.length > 0 || result.interruption !== undefined ? Exit.Fault : Exit.Success;
}

function serverRunner(connection: string, script: Script, file: string, { allowWrites }: RunOptions): Runner {
  const settings = settingsWithoutEditor(connection);
  const [write] = allowWrites ? [] : findWrites(script);
  if (!write) return createServerRunner(settings);
  const { line } = new LineIndex(script.text).positionAt(write.start);
  const database = write.database ?? settings.database;
  const place = `${serverName(settings)}${database === undefined ? '' : `, database ${database}`}`;
  throw new Error(
    `${file}:${line}: ${write.construct} may write to ${place}. Nothing ran; add --allow-writes to run it.`,
  );
}

/** Only on a terminal: elsewhere, standard error holds the script's own messages. */
async function runWithProgress(runner: Runner, request: RunRequest, signal: AbortSignal): Promise<RunResult> {
  if (!process.stderr.isTTY) return runner.run(request, signal);
  const startTime = Date.now();
  let latest: RunProgress | undefined;
  const describe = (): string => `Running: ${describeProgress(Date.now() - startTime, latest)}`;
  const result = runner.run(request, signal, (progress) => (latest = progress));
  return whileWaiting(result, describe);
}

function tellOfValues(given: readonly Parameter[], batches: readonly RunBatch[]): void {
  const used = new Map(batches.flatMap(({ parameters }) => parameters.map(({ name }) => [nameKey(name), name])));
  const givenKeys = new Set(given.map(({ name }) => nameKey(name)));
  for (const { name } of given) {
    if (!used.has(nameKey(name)))
      tell(`--param ${name} has no effect: the script declares it itself, or never reads it.`);
  }
  for (const [key, name] of used) if (!givenKeys.has(key)) tell(sampleNote(name));
}

function describeOrigin({ origin }: RunResult): string {
  if (origin.kind === 'preview') return 'Offline preview (no server was used)';
  return `Server ${origin.server}${origin.database ? `, database ${origin.database}` : ''}`;
}

import { escapeLoneSurrogates, printableLines } from '../core/json/strings';

export enum Exit {
  Success = 0,
  /** A finding, a SQL error, or text that is not JSON. */
  Fault = 1,
  /** Wrong usage, an unreadable file or a failed connection. */
  Trouble = 2,
  NeedsServer = 3,
}

export const CHUNK_LENGTH = 1 << 16;

export function usesColour(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}

/** To standard error. The message may hold users' text. */
export function tell(message: string): void {
  process.stderr.write(`${printableLines(message)}\n`);
}

export async function print(lines: Iterable<string>): Promise<void> {
  await printChunks(chunksOf(lines));
}

/** To standard output, no faster than it is read. A chunk is written before the next is asked for, so they may share a buffer. */
export async function printChunks(chunks: Iterable<string | Buffer>): Promise<void> {
  for (const chunk of chunks) await new Promise((written) => process.stdout.write(chunk, written));
}

export async function exitOnceWritten(exit: Exit): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((written) => stream.write('', written));
  process.exit(exit);
}

function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** A program gets JSON text as it is; a terminal gets no control characters. */
export async function printJson(text: string): Promise<void> {
  await print([process.stdout.isTTY ? printableLines(text) : escapeLoneSurrogates(text)]);
}

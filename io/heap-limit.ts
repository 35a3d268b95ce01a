// Refuses a script whose analysis would not fit in memory, as running out of it ends the process with a stack dump.
import { getHeapStatistics } from 'node:v8';
import { counted } from '../core/json/strings';
import { MAX_SCRIPT_BYTES } from './sql-files';
import { FileError, MEGABYTE } from './text-files';

export const HEAP_BYTES = getHeapStatistics().heap_size_limit;

/** Measured on the densest scripts: nothing but JSON calls, and one literal of empty arrays. */
const BYTES_PER_TOKEN = 900;
const STRING_CHARACTERS_PER_TOKEN = 4;
const TOKEN = /'[^']*'|\w+|\S/g;

/** The rest of a sentence about the script, if it is too much. */
export function whyTooLarge(text: string): string | undefined {
  if (text.length > MAX_SCRIPT_BYTES) return `is over ${MAX_SCRIPT_BYTES / MEGABYTE} MB`;
  const limit = Math.floor(HEAP_BYTES / BYTES_PER_TOKEN);
  if (text.length <= limit) return undefined;
  let count = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    count += token.startsWith("'") ? Math.ceil(token.length / STRING_CHARACTERS_PER_TOKEN) : 1;
    if (count <= limit) continue;
    const heap = `Node's heap of ${Math.round(HEAP_BYTES / MEGABYTE)} MB`;
    return `has over ${counted(limit, 'token')}, the limit for ${heap}; split it, or raise --max-old-space-size`;
  }
  return undefined;
}

export function refuseExcess(path: string, text: string): void {
  const excess = whyTooLarge(text);
  if (excess !== undefined) throw new FileError(path, excess);
}

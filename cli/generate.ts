import { CannotGenerate } from '../core/generate/cannot-generate';
import { generateFromFile } from '../core/generate/generate';
import { isSampleKind, type GenerateOptions, type Kind } from '../core/generate/kinds';
import { refuseExcess } from '../io/heap-limit';
import { MAX_SCRIPT_BYTES } from '../io/sql-files';
import { FileError } from '../io/text-files';
import { readValues } from './read-values';
import { Exit, printJson } from './terminal';

export async function generate(kind: Kind, file: string, options: GenerateOptions): Promise<Exit> {
  const text = await readValues(file, MAX_SCRIPT_BYTES);
  if (!isSampleKind(kind)) refuseExcess(file, text);
  try {
    await printJson(generateFromFile(kind, { path: file, text }, options).trimEnd());
  } catch (error) {
    throw error instanceof CannotGenerate ? new FileError(file, error) : error;
  }
  return Exit.Success;
}

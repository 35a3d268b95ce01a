import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { messageOf } from '../../io/errors';

export const ROOT = resolve(__dirname, '../..');

export function packagedExtension(): string {
  const vsix = join(ROOT, 'tsql-json.vsix');
  if (!existsSync(vsix)) throw new Error('tsql-json.vsix is missing. Make it with: npm run package');
  return vsix;
}

/** A copy of a folder that a script may type into. It lasts as long as this process. */
export function scratchCopy(folder: string): string {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'tsql-json-')));
  process.once('exit', () => rmSync(parent, { recursive: true, force: true, maxRetries: 5 }));
  const copy = join(parent, basename(folder));
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** Runs a script's entry point. On a failure it exits at once, which also ends any editor that is still open. */
export function runScript(main: () => Promise<void>): void {
  main().catch((error: unknown) => {
    console.error(messageOf(error));
    process.exit(1);
  });
}

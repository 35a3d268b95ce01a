import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { FileError, MEGABYTE, STANDARD_INPUT } from './text-files';

export const MAX_SCRIPT_BYTES = 16 * MEGABYTE;

/** Its calls block, as those that do not are several times slower. So it lets other work in now and then. */
const FOLDERS_PER_TURN = 100;

interface Entry {
  readonly path: string;
  readonly isNamed: boolean;
  /** Known without asking for a plain file or folder in a folder. */
  readonly place?: Place;
}

interface Place {
  readonly realPath: string;
  readonly isFolder: boolean;
}

/** The files named, and the `.sql` files under the folders named, each once. What cannot be read comes as an error. */
export async function* findSqlFiles(paths: readonly string[]): AsyncGenerator<string | FileError> {
  // Real paths, so that a loop of links ends.
  const seen = new Set<string>();
  const pending: Entry[] = [...new Set(paths)].reverse().map((path) => ({ path, isNamed: true }));
  let folderCount = 0;
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const { path, isNamed } = entry;
    try {
      const place = entry.place ?? placeOf(entry);
      if (!place || seen.has(place.realPath)) continue;
      seen.add(place.realPath);
      if (!place.isFolder) yield path;
      else for (const inner of entriesIn(path, place).reverse()) pending.push(inner);
      if (place.isFolder && ++folderCount % FOLDERS_PER_TURN === 0) await new Promise(setImmediate);
    } catch (error) {
      const isBrokenLink = ['ENOENT', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (isNamed || isSqlFile(path) || !isBrokenLink) yield new FileError(path, error);
    }
  }
}

/** Nothing for what is to be passed over. */
function placeOf({ path, isNamed }: Entry): Place | undefined {
  const status = isNamed && path === STANDARD_INPUT ? undefined : statSync(path);
  const isFolder = status?.isDirectory() ?? false;
  if (!isFolder && !isNamed && !(isSqlFile(path) && status?.isFile())) return undefined;
  return { realPath: isFolder || status?.isFile() ? realpathSync.native(path) : path, isFolder };
}

function entriesIn(folder: string, { realPath }: Place): Entry[] {
  const lead = join(folder, '_').slice(0, -1);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => (!entry.isFile() || isSqlFile(entry.name)) && !isSkippedName(entry.name))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .map((entry) => {
      const isFolder = entry.isDirectory();
      const place = isFolder || entry.isFile() ? { realPath: realPath + sep + entry.name, isFolder } : undefined;
      return { path: lead + entry.name, isNamed: false, place };
    });
}

/** Hidden files and folders, and packages. */
export function isSkippedName(name: string): boolean {
  return name === 'node_modules' || name.startsWith('.');
}

export function isSqlFile(path: string): boolean {
  return /\.sql$/i.test(path);
}

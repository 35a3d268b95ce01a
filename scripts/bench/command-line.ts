import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { order, repeated, writeWorkspace } from './inputs';
import { CLI, compare, costOfNode, timeAndMemory, type Cost, type Figure } from './measure';

const READ_AND_PARSE = 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))';

export async function* benchCheck(scratch: string, given: string | undefined): AsyncGenerator<Figure> {
  const small = writeWorkspace(join(scratch, 'check-small'), 500);
  const check = (folder: string) => (): Promise<Cost> => costOfNode([CLI, 'check', folder], [0, 1]);
  const folder = given ?? small;
  const [ours, parser] = await compare(check(folder), () => costOfNode([join(__dirname, 'parse-only.cjs'), folder]));
  const work = `\`check\` on ${given === undefined ? '500 generated files' : 'the folder'}, against only parsing with @saralsql/tsql-parser`;
  yield { work, unit: 'ms', measured: ours.milliseconds, baseline: parser.milliseconds, limit: 0.25 };
  const large = writeWorkspace(join(scratch, 'check-large'), 5000);
  yield* timeAndMemory('`check` on 5,000 files, against 500', await compare(check(large), check(small)));
}

/** The usual kind first, and then the two that come nearest to the target. */
const ELEMENTS: Readonly<Record<string, (index: number) => string>> = {
  orders: order,
  'indented orders': (index) => `\n${JSON.stringify(JSON.parse(order(index)), undefined, 2)}`,
  integers: (index) => String((index * 7919) % 1_000_000),
};

export async function* benchTree(scratch: string): AsyncGenerator<Figure> {
  const write = (megabytes: number, element: (index: number) => string): string => {
    const file = join(scratch, `${megabytes}.json`);
    const count = Math.round((megabytes * 1024 * 1024) / (element(100_000).length + 1));
    writeFileSync(file, `[${repeated(count, element, ',')}]`);
    return file;
  };
  const tree = (file: string) => (): Promise<Cost> => costOfNode([CLI, 'tree', '--depth', '1', file]);
  for (const [kind, element] of Object.entries(ELEMENTS)) {
    const file = write(100, element);
    const costs = await compare(tree(file), () => costOfNode(['--eval', READ_AND_PARSE, file]));
    yield* timeAndMemory(`\`tree --depth 1\` on 100 MB of ${kind}, against reading and \`JSON.parse\``, costs, 0.7, 1);
  }
  const costs = await compare(tree(write(100, order)), tree(write(10, order)));
  yield* timeAndMemory('`tree --depth 1` on 100 MB, against 10 MB', costs);
}

export async function* benchPreview(scratch: string): AsyncGenerator<Figure> {
  const run = (rowCount: number): (() => Promise<Cost>) => {
    const file = join(scratch, `${rowCount}.sql`);
    const rows = repeated(rowCount, (id) => `{"id":${id},"n":${id % 7}}`, ',');
    writeFileSync(
      file,
      `DECLARE @rows nvarchar(max) = N'[${rows}]';
SELECT a.id, b.n FROM OPENJSON(@rows) WITH (id int) AS a JOIN OPENJSON(@rows) WITH (id int, n int) AS b ON b.id = a.id FOR JSON PATH;`,
    );
    return () => costOfNode([CLI, 'run', '--format', 'json', file]);
  };
  yield* timeAndMemory(
    'the preview joins two `OPENJSON` of 200,000 rows, against 20,000',
    await compare(run(200_000), run(20_000)),
  );
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { batchesOf } from '../../core/run/batches';
import { parseScript } from '../../core/sql/parse-script';
import { createPreviewRunner } from '../../io/preview-runner';

const ENDLESS = 'DECLARE @n int; WHILE 1 = 1 SET @n = 1';
const folder = mkdtempSync(join(tmpdir(), 'tsql-json-preview-'));
const workerFile = join(folder, 'preview.js');
const run = (sql, settings = {}, signal = undefined) =>
  createPreviewRunner({ workerFile, ...settings }).run({ batches: batchesOf(parseScript(sql)) }, signal);

beforeAll(() => build({ entryPoints: ['io/preview-worker.ts'], outfile: workerFile, bundle: true, platform: 'node' }));
afterAll(() => rmSync(folder, { recursive: true }));

test('runs a script in a worker thread', async () => {
  expect((await run('SELECT 1 AS n FOR JSON PATH')).resultSets[0].rows).toEqual([['[{"n":1}]']]);
});

test('a cancel ends an endless loop', async () => {
  const controller = new AbortController();
  const result = run(ENDLESS, {}, controller.signal);
  controller.abort();
  expect(await result).toMatchObject({ origin: { kind: 'preview' }, interruption: 'The run was cancelled.' });
});

test('a cancel before the start runs nothing', async () => {
  expect(await run('SELECT 1', {}, AbortSignal.abort())).toMatchObject({ interruption: 'The run was cancelled.' });
});

test('stops at its limit of time', async () => {
  expect((await run(ENDLESS, { seconds: 0.5 })).interruption).toBe('The preview stopped at its limit of 0.5 seconds.');
});

test('stops at its limit of memory', async () => {
  const sql = "SELECT UPPER(REPLICATE('x', 8000)) FROM GENERATE_SERIES(1, 100000)";
  expect((await run(sql, { megabytes: 64 })).interruption).toBe('The preview stopped at its limit of 64 MB of memory.');
});

test('rejects when its bundle is missing', async () => {
  await expect(run('SELECT 1', { workerFile: join(folder, 'absent.js') })).rejects.toThrow(/^The preview failed/);
});

test('does not pull the evaluator into the bundle that starts it', async () => {
  const options = { entryPoints: ['io/preview-runner.ts'], bundle: true, platform: 'node', metafile: true } as const;
  const { metafile } = await build({ ...options, write: false });
  expect(Object.keys(metafile.inputs)).toEqual(['core/json/strings.ts', 'core/run/runner.ts', 'io/preview-runner.ts']);
});

import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { StreamMessageReader, StreamMessageWriter, createProtocolConnection } from 'vscode-languageserver/node';
import { analyse } from '../../core/analysis/analyse';
import { columnsReadAsJson } from '../../core/pull/column-name';
import { ColumnSampler } from '../../core/pull/column-sampler';
import { FORGET_SAMPLES, SAMPLE_COLUMN } from '../../io/shape-messages';
import { serverFor } from '../database/fixtures';
import { CLI } from '../support/command-line';
import { ORDERS, database } from './scripted-database';

const uri = 'untitled:a.sql';
const PATIENCE = { timeout: 20_000 };
const script = (table: string) =>
  `SELECT JSON_VALUE(Data,\n'$.coupon'), JSON_VALUE(Data, '$.Coupon') FROM ${table} WHERE Password LIKE '%a%'`;

async function open(text: string, answer: (column) => Promise<readonly string[]>) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio']);
  onTestFinished(() => void child.kill());
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const seen = { asked: [] as string[], warnings: [] as string[] };
  connection.onRequest(SAMPLE_COLUMN, ({ column }) => {
    seen.asked.push(`${column.table}.${column.column}`);
    return answer(column);
  });
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
    seen.warnings = diagnostics.filter(({ severity }) => severity === 2).map(({ message }) => message);
  });
  connection.listen();
  const initializationOptions = { samplesColumns: true };
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'sql', version: 1, text },
  });
  const ask = (method: string) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position: { line: 1, character: 4 } });
  return { connection, seen, ask, hover: async () => (await ask('hover')).contents.value };
}

test('answers at once, then with the rows, and without them once they are withdrawn', async () => {
  const { runner } = await serverFor(database([ORDERS]));
  const sampler = new ColumnSampler('Shop', expect.unreachable);
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  let answer = (column) => released.then(() => sampler.rowsOf(column, runner));
  const { connection, seen, ask, hover } = await open(script('Orders'), (column) => answer(column));

  await expect.poll(() => seen.asked, PATIENCE).toEqual(['Orders.Data']);
  expect(await hover()).toContain('name a sample');
  release();
  await expect.poll(() => seen.warnings, PATIENCE).toEqual([expect.stringContaining('100 sampled rows')]);
  expect(await hover()).toMatch(/in 37 of 100 sampled rows[^]*SPRING/);
  expect((await ask('completion')).map(({ label }) => label)).toEqual(['coupon', 'customer', 'lines']);
  expect(seen.asked).toHaveLength(1);

  answer = async () => [];
  await connection.sendNotification(FORGET_SAMPLES, { uris: [uri] });
  await expect.poll(() => seen, PATIENCE).toEqual({ asked: ['Orders.Data', 'Orders.Data'], warnings: [] });
  expect(await hover()).toContain('name a sample');
});

test('a request that fails leaves the server working', async () => {
  const { seen, hover } = await open(script('Orders'), () => Promise.reject(new Error('no')));
  await expect.poll(() => seen.asked, PATIENCE).toHaveLength(1);
  expect(await hover()).toContain('name a sample');
});

test.each([
  ["SELECT JSON_VALUE(o.Data, '$.a'), o.Name FROM sales.Orders o FOR JSON PATH", ['sales.Orders.Data']],
  ['WITH c AS (SELECT Data AS d FROM Shop..Orders) SELECT 1 FROM c CROSS APPLY OPENJSON(d)', ['Shop.dbo.Orders.Data']],
  ["DECLARE @j nvarchar(max) = (SELECT Data FROM Orders); SELECT JSON_QUERY(@j, '$.a')", ['dbo.Orders.Data']],
  ["SELECT JSON_OBJECT('a': Name), ISJSON(Note) FROM Orders WHERE Name LIKE '%x%'", []],
  ...['#t', '##t', '@t', 'tempdb..#t', 'Remote.Shop.dbo.Orders'].map((table) => [script(table), []]),
])('the columns that %j reads as JSON', (sql, expected) => {
  const names = [...columnsReadAsJson(analyse(sql)).values()];
  expect(names.map((name) => Object.values(name).filter(Boolean).join('.'))).toEqual(expected);
});

test('a table whose quoted name starts with @ is no variable, and is sampled', () => {
  const sql = "SELECT JSON_VALUE(a.Data, '$.a'), JSON_VALUE(b.Data, '$.a') FROM [@Orders] AS a, @Rows AS b";
  expect([...columnsReadAsJson(analyse(sql)).values()]).toEqual([{ schema: 'dbo', table: '@Orders', column: 'Data' }]);
});

import { expect, test } from 'vitest';
import { survey } from '../../core/pull/survey';
import { batchesOf } from '../../core/run/batches';
import { findWrites } from '../../core/run/writes';
import { parseScript } from '../../core/sql/parse-script';
import { createRunner } from '../../io/database/main';
import { serverFor } from '../database/fixtures';
import { sqlError } from '../database/scripted-server';
import { ORDERS, database, denied, runnerOn, type ScriptedTable } from './scripted-database';

const single = (name: string, texts: (string | null)[], more: Partial<ScriptedTable> = {}): ScriptedTable => ({
  name,
  columns: { Body: 'nvarchar(max)' },
  rows: texts.map((text) => [text]),
  ...more,
});
const countsOf = ({ columns }) => Object.fromEntries(columns.map(({ name, rowCount }) => [name, rowCount]));

test('finds columns by their type, their check, or most of their rows', async () => {
  const runner = runnerOn([
    ORDERS,
    single('Typed', ['{"a":1}'], { columns: { Body: 'json' } }),
    single('Plain', [' \n{"a":1}', '[1]', '{broken', 'n/a', '', null, null], { isHeap: true }),
    single('Notes', ['Hello', 'Bye', '{"a":1}']),
    single('Logs', ['[INFO] started', '{0} of {1}']),
    single('Scalars', ['1', '"a"', 'true']),
    single('Codes', ['{}'], { columns: { Body: 'char(2)' } }),
    single('Empty', [], { columns: { Body: 'nvarchar(max) ISJSON' } }),
  ]);
  const found = await survey(runner);
  expect(countsOf(found)).toEqual({ 'dbo.Orders.Data': 100, 'dbo.Plain.Body': 2, 'dbo.Typed.Body': 1 });
  expect(found.skipped).toEqual([{ name: 'dbo.Empty.Body', cause: expect.stringContaining('no JSON object') }]);
  expect(runner.sent.filter((text) => text.includes('Codes'))).toEqual([]);
  expect(runner.sent.filter((text) => text.includes('Password'))).toEqual([expect.stringContaining('SELECT SUM(')]);
});

test('takes the last 100 documents, and no more than 2 MB', async () => {
  const padded = (length: number) => `{"pad":"${'x'.repeat(length)}"}`;
  const found = await survey(
    runnerOn([
      single('Many', [...Array(30).fill('{"old":1}'), ...Array(100).fill('{"new":1}'), null]),
      single('Large', [...Array(5).fill(padded(300_000)), padded(500_000)]),
    ]),
  );
  expect(countsOf(found)).toEqual({ 'dbo.Large.Body': 3, 'dbo.Many.Body': 100 });
  expect(found.columns[1].schemaText).not.toContain('"old"');
});

test('gives only the number of an error that may quote a row', async () => {
  const failure = sqlError(245, "Conversion failed when converting the nvarchar value 'Ann Secret' to data type int.");
  const table = single('Cast', ['{}'], { columns: { Body: 'json' }, reply: () => [failure] });
  const server = await serverFor(database([table]));
  const { skipped } = await survey(createRunner(server.settings));
  expect(skipped).toEqual([{ name: 'dbo.Cast.Body', cause: 'The server raised error 245.', isFailure: true }]);
});

test('names stay names, and every query only reads', async () => {
  const name = "x]; DROP TABLE y; --'";
  const runner = runnerOn([single(name, ['{"a":1}'], { columns: { 'select ]': 'varchar(max)' } })]);
  expect(countsOf(await survey(runner))).toEqual({ "dbo.[x]]; DROP TABLE y; --'].[select ]]]": 1 });
  for (const script of runner.sent.map((text) => parseScript(text))) {
    expect(findWrites(script)).toEqual([]);
    expect(batchesOf(script)).toHaveLength(1);
  }
});

test('leaves out columns that only their case tells apart', async () => {
  const found = await survey(runnerOn([single('Logs', ['{"a":1}']), single('LOGS', ['text'])]));
  expect(found).toEqual({ columns: [], skipped: [{ name: 'dbo.Logs.Body', cause: expect.stringContaining('alone') }] });
});

test('goes on past a denied table, a denied column, a stall and a lost connection', async () => {
  const json = ['{"a":1}'];
  const { settings } = await serverFor(
    database([
      single('Denied', json, { reply: () => denied('Denied') }),
      single('Slow', json, { reply: () => ['hang'] }),
      single('Dropped', json, { reply: () => ['drop'] }),
      {
        name: 'Staff',
        columns: { Salary: 'nvarchar(max)', Body: 'nvarchar(max)' },
        rows: [['1', '{"a":1}']],
        reply: (text) => (text.includes('Salary') ? [sqlError(230, 'Denied on the column.', 2)] : undefined),
      },
      single('Last', json),
    ]),
  );
  const found = await survey(createRunner({ ...settings, commandTimeoutSeconds: 5 }));
  expect(countsOf(found)).toEqual({ 'dbo.Last.Body': 1, 'dbo.Staff.Body': 1 });
  expect(found.skipped.map(({ name, cause }) => `${name}: ${cause}`)).toEqual([
    expect.stringMatching(/^dbo.Denied.Body: The SELECT permission/),
    expect.stringMatching(/^dbo.Slow.Body: .*Timeout/),
    expect.stringMatching(/^dbo.Dropped.Body: The connection was lost/),
    'dbo.Staff.Salary: Denied on the column.',
  ]);
});

test('3,000 text columns in 60 tables take a query a table, and four logins', async () => {
  const columns = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`Text${at}`, 'nvarchar(100)']));
  const { server, runner } = await serverFor(
    database(Array.from({ length: 60 }, (_, at) => ({ name: `Table${at}`, columns }))),
  );
  expect(await survey(runner)).toEqual({ columns: [], skipped: [] });
  expect([server.requests.length, server.logins.length]).toEqual([61, 4]);
});

test('a cancel ends it', async () => {
  const cancellation = new AbortController();
  const { runner } = await serverFor(database([single('Slow', [], { reply: () => (cancellation.abort(), ['hang']) })]));
  await expect(survey(runner, { signal: cancellation.signal })).rejects.toMatchObject({ name: 'AbortError' });
});

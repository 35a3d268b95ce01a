// Input far past real use gets an answer or a plain refusal in a small heap, and the language server lives on.
import { spawn } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { StreamMessageReader, StreamMessageWriter, createProtocolConnection } from 'vscode-languageserver/node';
import { analyse } from '../../core/analysis/analyse';
import { findingsOf } from '../../core/rules/findings';
import { MAX_SCRIPT_BYTES } from '../../io/sql-files';
import { CLI, folderWith, tsqlJson } from '../support/command-line';

const env = { NODE_OPTIONS: '--max-old-space-size=512' };
const SLOW_MACHINE = { timeout: 180_000 };

const DEEP_JSON = `${'{"a":'.repeat(1_000_000)}1${'}'.repeat(1_000_000)}`;
const LONG_WORD = `ж${'x'.repeat(9_000_000)}`;
const reading = (file: string) => `-- tsql-json: @j = ./${file}\nSELECT JSON_VALUE(@j, '$.a.a')`;
const numbered = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join('');

// Each script ends in a batch with one fault, which shows that it was read to its end.
const FAULT = "\nGO\nSELECT JSON_VALUE(Data, '$.a b') FROM Orders";
const SCRIPTS = Object.entries({
  'parentheses.sql': `SELECT ${'('.repeat(100_000)}ISJSON('{}')${')'.repeat(100_000)} AS a`,
  'sum.sql': `SELECT ISJSON('{}'${" + ''".repeat(100_000)}) AS a`,
  'conditions.sql': `SELECT 1 AS a WHERE ISJSON('{}') = 1${' AND 1 = 1'.repeat(20_000)}`,
  'modifies.sql': `SELECT ${'JSON_MODIFY('.repeat(20_000)}'{}'${", '$.a', 1)".repeat(20_000)}`,
  'sets.sql': `DECLARE @j nvarchar(max) = '{}'${"\nSET @j = JSON_MODIFY(@j, '$.a', 1)".repeat(5_000)}`,
  'ctes.sql': `WITH c0 AS (SELECT '{}' AS d)${numbered(10_000, (n) => `, c${n + 1} AS (SELECT * FROM c${n})`)} SELECT ISJSON(d) FROM c10000`,
  'joins.sql': `SELECT 1 FROM OPENJSON('[]') t0${numbered(10_000, (n) => ` CROSS APPLY OPENJSON(t${n}.value) t${n + 1}`)}`,
  'columns.sql': `SELECT 1${', 1'.repeat(20_000)} FOR JSON PATH`,
  'keys.sql': `-- tsql-json: @j = ./keys.json\nSELECT JSON_VALUE(@j, '$.k999999.a')`,
  'literal.sql': `SELECT ISJSON(N'${'['.repeat(1_000_000)}${']'.repeat(1_000_000)}')`,
  'go.sql': `SELECT 1\nGO /* ${LONG_WORD} */`,
  'word.sql': `SELECT ${LONG_WORD}`,
  'sample.sql': reading('deep.json'),
  'schema.sql': reading('deep.schema.json'),
  'circle.sql': reading('circle.schema.json'),
  'settings/a.sql': '',
}).map(([name, text]) => [name, text + FAULT]);

function extremeFolder() {
  const folder = folderWith({
    ...Object.fromEntries(SCRIPTS),
    'keys.json': `{${numbered(1_000_000, (n) => `"k${n}":{},`)}"a":1}`,
    'deep.json': DEEP_JSON,
    'deep.schema.json': DEEP_JSON,
    'circle.schema.json': '{"allOf": [{"$ref": "#"}], "properties": {"a": {"$ref": "circle.schema.json"}}}',
    'settings/tsql-json.json': DEEP_JSON,
    'dense.sql': `SELECT ISJSON('{}')${',a'.repeat(2_000_000)}`,
    'large.sql': ' '.repeat(MAX_SCRIPT_BYTES + 1),
  });
  symlinkSync(folder, join(folder, 'loop'), 'junction');
  return folder;
}

test('check reads each script to its end, or refuses it', SLOW_MACHINE, async () => {
  const { stdout, stderr, status } = await tsqlJson(['check', '.', '--format', 'json'], { cwd: extremeFolder(), env });
  expect(stderr).toMatch(/large\.sql: is larger than the limit of \d+ MB/);
  expect(stderr).toMatch(/dense\.sql: has over [\d,]+ tokens/);
  expect(stderr).toMatch(/parentheses\.sql.*400 deep/);
  expect(status).toBe(2);
  const filesWith = (wanted: string) =>
    JSON.parse(stdout).flatMap(({ file, rule }) => (rule === wanted ? file.replaceAll('\\', '/') : []));
  expect(filesWith('path-syntax').sort()).toEqual(SCRIPTS.map(([name]) => name).sort());
  expect(filesWith('configuration')).toEqual(['sample.sql', 'schema.sql', 'settings/tsql-json.json']);
});

test.each([
  ['run parentheses.sql', 3, /needs a server/],
  ['run large.sql', 2, /larger than the limit/],
  ['run dense.sql', 2, /has over [\d,]+ tokens/],
  ['generate select dense.sql', 2, /has over [\d,]+ tokens/],
  ['tree deep.json', 2, /too deep to show/],
  ['tree deep.json --depth 1', 0, /^$/],
  ['generate openjson deep.json', 2, /128/],
  ['generate openjson keys.json', 2, /over 100,000 different keys/],
  ['generate select parentheses.sql', 2, /CREATE TABLE/],
])('%s exits with %i', SLOW_MACHINE, async (command, status, message) => {
  expect(await tsqlJson(command.split(' '), { cwd: extremeFolder(), env })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

// A small heap refuses a literal this long before it is read.
test.each([
  ['path-syntax', `SELECT JSON_VALUE(Data, N'$.${LONG_WORD}') FROM Orders`],
  ['invalid-json', `SELECT JSON_VALUE(N'{${LONG_WORD}: 1}', '$.a')`],
])('%s is reported on a key of millions of letters', SLOW_MACHINE, (rule, script) => {
  expect(findingsOf(analyse(script))).toMatchObject([{ rule }]);
});

test('a key column with millions of signs in its name gets a variable', SLOW_MACHINE, async () => {
  const cwd = folderWith({ 'a.sql': `CREATE TABLE t ([a${'→'.repeat(4_500_000)}b] int PRIMARY KEY, c int)` });
  const { stdout, stderr } = await tsqlJson(['generate', 'crud', 'a.sql'], { cwd });
  expect(stderr).toBe('');
  expect(stdout.includes('@a_b ')).toBe(true);
});

test('the language server answers in each script', SLOW_MACHINE, async () => {
  const folder = extremeFolder();
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill());
  const server = createProtocolConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin));
  server.onClose(() => server.dispose());
  server.listen();
  await server.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(folder).href, capabilities: {} });
  for (const [name, text] of SCRIPTS) {
    const textDocument = { uri: pathToFileURL(join(folder, name)).href, languageId: 'sql', version: 1, text };
    await server.sendNotification('textDocument/didOpen', { textDocument });
    const cursor = { line: text.split('\n').length - 1, character: 29 };
    const actions = await server.sendRequest('textDocument/codeAction', {
      textDocument: { uri: textDocument.uri },
      range: { start: cursor, end: cursor },
      context: { diagnostics: [], only: ['quickfix'] },
    });
    expect(JSON.stringify(actions), name).toContain('path-syntax');
    await server.sendNotification('textDocument/didClose', { textDocument: { uri: textDocument.uri } });
  }
});

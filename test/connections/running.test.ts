// The editor's run commands, with the real driver.
import { command, connectedWorkspace } from './fixtures';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { registerRunCommand } from '../../client/run/run-command';
import { forJson, resultSet, sqlError, types, type Script } from '../database/scripted-server';
import { useDatabase } from '../database/tds-replies';
import { folderWith } from '../support/command-line';
import { commands, events, openFile, statusBar, user } from './fake-editor';

async function fileOnServer(text: string, script?: Script, path = '/run.sql') {
  const document = openFile(path, text);
  const { server, connections } = await connectedWorkspace(script);
  const panel = { show: vi.fn() };
  const registration = registerRunCommand(connections, panel as never);
  onTestFinished(() => registration.dispose());
  user.messages.length = 0;
  user.inputBoxes.length = 0;

  /** Gives what the server got meanwhile. */
  async function sentBy(action: () => Promise<unknown>) {
    const count = server.requests.length;
    await action();
    return server.requests.slice(count).map((request) => request.text.replace(/\s+/g, ' ').trim());
  }
  const run = (...answers) => sentBy(() => command('runAsTree', ...answers));
  return {
    server,
    document,
    runFile: (...answers) => sentBy(() => command('runFileAsTree', ...answers)),
    runAt: (part: string, ...answers) => (document.select(part, true), run(...answers)),
    runSelection: (part: string, ...answers) => (document.select(part), run(...answers)),
    runAgain: (...answers) => (user.answers.push(...answers), sentBy(panel.show.mock.lastCall[2])),
    shown: () => panel.show.mock.lastCall[0],
  };
}

test('the whole file runs wherever the cursor is, split at GO', async () => {
  const { document, runFile } = await fileOnServer("SELECT 1\ngo 2 -- twice\nSELECT '\nGO\n'");
  document.select('SELECT 1');
  expect(await runFile()).toEqual(['SELECT 1', 'SELECT 1', "SELECT ' GO '"]);
});

test('a link runs its query, and nothing once an edit has moved that', async () => {
  const query = 'SELECT 1 AS a FOR JSON PATH';
  const { server, document } = await fileOnServer(`${query}\nSELECT 2`);
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: query.length } };
  const click = () => commands.executeCommand('tsqlJson.runAsTree', document.uri.toString(), range);
  await click();
  document.replace('SELECT 1', 'PRINT 1 SELECT 1');
  await click();
  expect(server.requests.map(({ text }) => text)).toEqual([query]);
  expect(user.messages).toEqual([expect.stringContaining('click it again')]);
});

test('a script past the size limit is refused unread', async () => {
  const { runFile } = await fileOnServer(`SELECT 1${' '.repeat(16 * 1024 * 1024)}`);
  expect(await runFile()).toEqual([]);
  expect(user.messages).toEqual([expect.stringContaining('is over 16 MB')]);
});

describe('#temp tables', () => {
  const FILE = 'CREATE TABLE #T (n int);\nINSERT #T VALUES (1);\nSELECT n FROM #T;';
  const BUILD = 'CREATE TABLE #T (n int); INSERT #T VALUES (1); SELECT n FROM #T;';
  const PROBE = "SELECT OBJECT_ID(N'tempdb..#T');";
  const serverWith =
    (id: string | null): Script =>
    ({ text }) => [text === PROBE ? resultSet([['', types.int]], [[id]]) : forJson('[1]')];

  test('last from one run to the next, and a selection uses them as they are', async () => {
    const { server, runFile, runSelection, shown } = await fileOnServer(FILE, serverWith('-1'));
    expect(await runFile()).toEqual([BUILD]);
    expect(await runSelection('SELECT n FROM #T')).toEqual([PROBE, 'SELECT n FROM #T']);
    expect(shown().messages).toEqual(['#T was used as earlier runs left it.']);
    expect([server.logins.length, user.messages]).toEqual([1, []]);
  });

  test('are dropped before a run that creates them, so that fills never add up', async () => {
    const { runFile, runAt, shown } = await fileOnServer(FILE, serverWith('-1'));
    await runFile();
    expect(await runAt('SELECT')).toEqual([PROBE, 'DROP TABLE #T;', BUILD]);
    expect(await runFile()).toEqual([PROBE, 'DROP TABLE #T;', BUILD]);
    expect(shown().messages).toEqual(['#T was dropped first, since this run creates it.']);
  });

  test('are built for a selection if the server no longer has them', async () => {
    const { runFile, runSelection } = await fileOnServer(FILE, serverWith(null));
    await runFile();
    expect(await runSelection('SELECT n FROM #T;')).toEqual([PROBE, BUILD]);
  });

  test('are left alone if the file no longer creates them, or guards their creation', async () => {
    const { document, runFile, runAt } = await fileOnServer(FILE, serverWith('-1'));
    await runFile();
    document.replace('CREATE', "IF OBJECT_ID('tempdb..#T') IS NULL CREATE");
    expect(await runAt('SELECT')).toEqual([PROBE, 'SELECT n FROM #T;']);
    expect(await runFile()).toHaveLength(2);
    document.replace("IF OBJECT_ID('tempdb..#T') IS NULL CREATE TABLE #T (n int);", '');
    expect(await runAt('SELECT')).toEqual([PROBE, 'SELECT n FROM #T;']);
  });
});

describe('the held connection', () => {
  test('that is lost shows so, and is replaced only on a yes', async () => {
    const { server, runFile } = await fileOnServer('SELECT 1');
    server.dropConnections();
    await vi.waitFor(() => expect(statusBar.text).toContain('(lost)'), 10_000);
    expect([await runFile(undefined), server.logins.length]).toEqual([[], 1]);
    expect(user.messages).toEqual([expect.stringMatching(/was lost.*#temp tables/)]);
    expect([await runFile('Connect again and run'), server.logins.length]).toEqual([['SELECT 1'], 2]);
    expect(statusBar.text).toContain('$(plug)');
  });

  test('ends with Disconnect, a change of target, and its file', async () => {
    const { server, document, runFile } = await fileOnServer('SELECT 1');
    const ends = [
      () => command('disconnect'),
      () => events.close.fire({ uri: document.uri, isClosed: true }),
      () => command('selectConnection', 'Offline preview'),
    ];
    for (const end of ends) {
      expect(await runFile()).toEqual(['SELECT 1']);
      await end();
      await vi.waitFor(() => expect(server.openSocketCount()).toBe(0), 10_000);
    }
  });

  test('takes a second run only if the first may be cancelled', async () => {
    const { server, runAt, shown } = await fileOnServer('SELECT 1;\nSELECT 2;', ({ text }) =>
      text === 'SELECT 1;' ? ['hang'] : [forJson('[2]')],
    );
    const first = runAt('SELECT 1');
    await vi.waitFor(() => expect(server.requests).toHaveLength(1), 10_000);
    expect(await runAt('SELECT 2', undefined)).toEqual([]);
    expect(await runAt('SELECT 2', 'Cancel it and run')).toEqual(['SELECT 2;']);
    await first;
    expect([server.cancelCount, shown().resultSets[0].rows]).toEqual([1, [['[2]']]]);
  });
});

test('a write asks each time, naming the database that an earlier USE chose', async () => {
  const { server, runAt, runSelection, runAgain } = await fileOnServer('DELETE t;\nUSE Live;', ({ text }) =>
    text.includes('USE') ? [useDatabase('Live')] : [],
  );
  await runSelection('USE Live');
  expect(statusBar.text).toContain('/ Live');
  expect(await runAt('DELETE', undefined)).toEqual([]);
  expect(user.messages).toEqual([`This may write to the database Live on ${server.address}. Line 1: DELETE`]);
  expect(await runAt('DELETE', 'Run')).toEqual(['DELETE t;']);
  expect(await runAgain(undefined)).toEqual([]);
});

describe('values', () => {
  test('are asked for, remembered, sent as parameters, and kept out of the log', async () => {
    const { server, runFile, runAgain } = await fileOnServer('SELECT @a, @b, @c', () => [
      forJson('["private"]'),
      sqlError(245, "Cannot convert 'private'."),
    ]);
    await runFile("private'", '', "''");
    await runAgain();
    const parameters = { '@a': "private'", '@b': null, '@c': '' };
    expect(server.requests).toMatchObject([{ parameters }, { parameters }]);
    expect(await runFile(undefined)).toEqual([]);
    expect(user.inputBoxes.at(-1)?.value).toBe("private'");
    expect(user.logLines.at(-1)).toMatch(/^Ran \/run.sql on .* errors 245/);
    expect(user.logLines.join()).not.toContain('private');
  });

  test('come from the sample named for a parameter, unasked', async () => {
    const folder = folderWith({ 'order.json': '{"id": 9007199254740993}' });
    const text =
      'SELECT 1\nGO\n-- tsql-json: @order = ./order.json\nCREATE PROC p @Order nvarchar(max), @n int AS\nSELECT @Order, @n';
    const { server, runAt, shown } = await fileOnServer(text, undefined, `${folder}/run.sql`);
    await runAt('SELECT @Order', '7');
    expect(server.requests[0].parameters).toEqual({
      '@value_for_Order': '{"id": 9007199254740993}',
      '@value_for_n': '7',
    });
    expect(shown().messages).toEqual(['@Order was given the sample that is named for it.']);
  });

  test('of a procedure start from its defaults, and its table-valued parameter takes rows', async () => {
    const { runAt } = await fileOnServer(
      'CREATE PROC p @top int = -5, @ids dbo.Ids READONLY, @unused dbo.Ids READONLY AS\nSELECT TOP (@top) id FROM @ids',
    );
    expect(await runAt('SELECT', '1, 2', '(1); DELETE t WHERE id IN (1)', '(1), (2)', '7')).toEqual([
      'DECLARE @top int = @value_for_top; DECLARE @ids dbo.Ids; INSERT @ids VALUES (1), (2); SELECT TOP (@top) id FROM @ids',
    ]);
    expect(user.inputBoxes.map(({ title, value }) => [title, value])).toEqual([
      ['Rows for @ids', undefined],
      ['Value for @top', '-5'],
    ]);
    expect(user.messages).toHaveLength(2);
  });
});

describe('running again', () => {
  test('follows the statement as it moves and grows', async () => {
    const { document, runAt, runAgain } = await fileOnServer('SELECT 1;\nSELECT a FROM t\n--end\nSELECT 3;');
    await runAt('SELECT a');
    document.replace('SELECT 1;', 'SELECT 0;\nDECLARE @n int = 1;');
    document.replace('--end', 'WHERE a = @n');
    expect(await runAgain()).toEqual(['DECLARE @n int = 1; SELECT a FROM t WHERE a = @n']);
    document.replace('a FROM', 'b FROM');
    expect(await runAgain()).toEqual(['DECLARE @n int = 1; SELECT b FROM t WHERE a = @n']);
  });

  test('keeps a selection to its own text', async () => {
    const { document, runSelection, runAgain } = await fileOnServer('SELECT a FROM t WHERE 1 = 0');
    await runSelection('SELECT a FROM t');
    document.replace('a FROM', 'a, b FROM');
    expect(await runAgain()).toEqual(['SELECT a, b FROM t']);
  });

  test('finds a statement that was cut and pasted, and runs nothing in place of one that is gone', async () => {
    const { document, runAt, runAgain } = await fileOnServer('SELECT 1;\nSELECT 2;\n--end');
    await runAt('SELECT 1');
    document.replace('SELECT 1;\n', '');
    expect(await runAgain()).toEqual([]);
    expect(user.messages).toEqual([expect.stringContaining('no longer in the file')]);
    document.replace('--end', 'SELECT 1;');
    expect(await runAgain()).toEqual(['SELECT 1;']);
  });
});

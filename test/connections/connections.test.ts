import { command, connectedWorkspace, openWorkspace } from './fixtures';
import { describe, expect, test, vi } from 'vitest';
import { batches, serverFor } from '../database/fixtures';
import { forJson, PASSWORD, TOKEN, USER, WINDOWS_USER } from '../database/scripted-server';
import { events, openFile, statusBar, uriOf, user, workspace } from './fake-editor';

const FILE = uriOf('/a.sql');
const TRUST = 'Trust this server';
const SAVE = 'Connect and save';
const QUIETLY = { mayPrompt: false, timeLimitSeconds: 5 };

const profilesIn = ({ globalState }) => globalState.get('tsqlJson.connections').profiles;
const everythingButSecrets = ({ globalState, workspaceState }) =>
  JSON.stringify([[...globalState.values], [...workspaceState.values], user.messages, user.logLines, user.pickers]);

describe('adding', () => {
  test('asks in steps, offers to trust the certificate, and then runs there on that one login', async () => {
    const { server } = await serverFor(() => [forJson('[1]')]);
    const { connections } = openWorkspace();
    expect(connections.target()).toBeUndefined();
    await command('addConnection', server.address, 'Shop', 'SQL login', USER, PASSWORD, TRUST);
    expect(user.inputBoxes.map(({ password = false }) => password)).toEqual([false, false, false, true]);
    expect(connections.target()).toMatchObject({ server: server.address, database: 'Shop' });
    expect(statusBar.text).toBe(`$(plug) ${server.address} / Shop`);
    const result = await (await connections.session(FILE))?.run(batches('SELECT 1'));
    expect([result?.resultSets[0].rows, server.logins.length]).toEqual([[['[1]']], 1]);
  });

  test('keeps the password in secret storage and nowhere else', async () => {
    const opened = await connectedWorkspace();
    await command('editConnection', opened.server.address, undefined);
    expect([...opened.secrets.values.values()]).toEqual([PASSWORD]);
    expect(everythingButSecrets(opened)).not.toContain(PASSWORD);
  });

  test('asks for the password that a connection string lacks', async () => {
    const { server } = await serverFor();
    const { connections } = openWorkspace();
    await command('addConnection', server.connectionString.replace(`Password=${PASSWORD};`, ''), PASSWORD);
    expect(connections.target()).toBeDefined();
  });

  test('takes a Windows account', async () => {
    const { server } = await serverFor();
    openWorkspace();
    await command('addConnection', server.address, '', 'Windows account', 'ann', WINDOWS_USER, PASSWORD, TRUST);
    expect(user.messages[0]).toContain('DOMAIN\\name');
    expect(server.logins).toMatchObject([{ usesNtlm: true, knowsPassword: true }]);
  });

  test('sends no password and saves nothing if the certificate is declined', async () => {
    const { server } = await serverFor();
    const { globalState, secrets } = openWorkspace();
    await command('addConnection', server.address, '', 'SQL login', USER, PASSWORD, undefined);
    expect([server.logins.length, globalState.values.size, secrets.values.size]).toEqual([0, 0, 0]);
  });

  test('saves nothing if the attempt is cancelled', async () => {
    const { server } = await serverFor();
    const { globalState } = openWorkspace();
    user.cancelsProgress = true;
    await command('addConnection', server.connectionString);
    expect(globalState.values.size).toBe(0);
  });

  test('says in the box what it cannot honour', async () => {
    openWorkspace();
    await command('addConnection', '(localdb)\\x', 'Server=db;Integrated Security=true', undefined);
    expect(user.messages).toEqual([expect.stringContaining('LocalDB'), expect.stringContaining('single sign-on')]);
  });

  test('lets a wrong password and a wrong database be corrected', async () => {
    const { server } = await serverFor();
    const { connections } = openWorkspace();
    const wrong = `${server.connectionString};Password=wrong;Database=Shopp`;
    await command('addConnection', wrong, 'Enter password', PASSWORD, 'Edit connection', 'Database', 'Shop', SAVE);
    expect(user.messages.slice(0, 2)).toEqual([
      expect.stringContaining('Login failed'),
      expect.stringContaining('Shopp'),
    ]);
    expect(connections.target()?.database).toBe('Shop');
  });

  test('replaces a connection to the same server, database and user', async () => {
    const opened = await connectedWorkspace();
    await command('addConnection', `${opened.server.connectionString};App=Second`);
    expect(profilesIn(opened)).toMatchObject([{ settings: { applicationName: 'Second' } }]);
  });

  test('warns of a compatibility level under 130', async () => {
    await connectedWorkspace(undefined, { product: { compatibilityLevel: 110 } });
    expect(user.messages[1]).toMatch(/^OPENJSON needs compatibility level 130.*has 110.*ALTER DATABASE/);
  });
});

describe('Microsoft Entra', () => {
  async function signedIn() {
    const { server } = await serverFor();
    const opened = openWorkspace();
    user.token = TOKEN;
    await command('addConnection', server.address, 'Shop', 'Microsoft Entra', 'my-tenant', 'ann@example.com', TRUST);
    return { server, ...opened };
  }

  test('logs in with the editor’s token for Azure SQL, and stores it nowhere', async () => {
    const opened = await signedIn();
    expect(user.scopes).toEqual(['microsoft', 'https://database.windows.net/.default', 'VSCODE_TENANT:my-tenant']);
    expect(opened.server.logins).toMatchObject([{ token: TOKEN }]);
    expect(profilesIn(opened)).toMatchObject([{ settings: { authentication: 'entra', user: 'ann@example.com' } }]);
    expect(everythingButSecrets(opened)).not.toContain(TOKEN);
    expect(opened.secrets.values.size).toBe(0);
  });

  test('takes a fresh token for each login', async () => {
    const { server, connections } = await signedIn();
    const runner = await connections.lookUpRunner(FILE, QUIETLY);
    user.token = 'renewed';
    await expect(runner?.run(batches())).rejects.toThrow('Login failed');
    expect(server.logins.at(-1)?.token).toBe('renewed');
  });

  test('never logs in as another account unasked', async () => {
    const { server, connections } = await signedIn();
    user.account = 'bob@example.com';
    expect(await connections.lookUpRunner(FILE, QUIETLY)).toBeUndefined();
    await command('testConnection', server.address, 'bob@example.com', undefined);
    expect(user.messages.at(-1)).toContain('is for ann@example.com, but bob@example.com signed in');
    await command('testConnection', server.address, undefined, undefined);
    expect(user.messages.at(-1)).toContain('sign-in did not finish');
    expect(server.logins).toHaveLength(1);
  });
});

describe('editing and testing', () => {
  test('an edit keeps the id and the password, and ends the connection that was held', async () => {
    const opened = await connectedWorkspace();
    const { id } = opened.connections.target();
    await command('editConnection', opened.server.address, 'Time limit', 'soon', '30', SAVE);
    expect(profilesIn(opened)).toMatchObject([{ id, settings: { commandTimeoutSeconds: 30 } }]);
    await vi.waitFor(() => expect(opened.server.openSocketCount()).toBe(0), 10_000);
    expect(await opened.connections.session(FILE)).toBeDefined();
  });

  test('neither the password nor trust passes to another server, and a failed edit changes nothing', async () => {
    const opened = await connectedWorkspace();
    const { server: other } = await serverFor();
    const before = profilesIn(opened);
    const steps = ['Server', other.address, SAVE, 'typed', TRUST, undefined];
    await command('editConnection', opened.server.address, ...steps);
    expect(other.logins).toMatchObject([{ password: 'typed' }]);
    expect([profilesIn(opened), [...opened.secrets.values.values()]]).toEqual([before, [PASSWORD]]);
  });

  test('a test names the product, and offers to try again when the server is away', async () => {
    const { server } = await connectedWorkspace();
    await command('testConnection', server.address);
    expect(user.messages.at(-1)).toBe(`Connected to ${server.address} / Shop: Developer Edition 16.0.1000.6.`);
    await server.close();
    await command('testConnection', server.address, 'Try again', undefined);
    expect(user.messages.slice(-2)).toEqual(Array(2).fill(expect.stringContaining('Check the host and port')));
  });

  test('a refused password is forgotten, and asked for again', async () => {
    const { connections, secrets } = await connectedWorkspace();
    await command('disconnect');
    await secrets.store([...secrets.values.keys()][0], 'outdated');
    user.answers.push(undefined, PASSWORD);
    expect([await connections.session(FILE), secrets.values.size]).toEqual([undefined, 0]);
    expect(await connections.session(FILE)).toBeDefined();
    expect([...secrets.values.values()]).toEqual([PASSWORD]);
  });
});

describe('the target', () => {
  test('is the file’s own, or else the workspace’s default', async () => {
    const { server, connections } = await connectedWorkspace();
    const other = openFile('/b.sql').uri;
    expect([connections.target(), statusBar.text]).toEqual([undefined, '$(json) Offline preview']);
    await command('selectConnection', 'Set the default for this workspace…', server.address);
    expect(statusBar.text).toBe(`$(database) ${server.address} / Shop`);
    expect(await command('selectConnection', 'Offline preview')).toBe(false);
    expect([other, FILE, uriOf('/c.sql')].map((file) => !!connections.target(file))).toEqual([false, true, true]);
  });

  test('stays in its workspace, among connections that all workspaces share', async () => {
    const first = await connectedWorkspace();
    const { connections } = openWorkspace(first.shared);
    const onChange = vi.fn();
    connections.onDidChangeTarget(onChange);
    expect(connections.target()).toBeUndefined();
    user.answers.push(first.server.address);
    expect(await connections.choose()).toBe(true);
    expect([connections.target()?.id, onChange.mock.calls.length]).toEqual([first.connections.target()?.id, 1]);
  });

  test('follows a rename, can be inherited, and ends with an untitled file', async () => {
    const { connections } = await connectedWorkspace();
    const [inFolder, moved, untitled] = ['/old/b.sql', '/new/b.sql', 'Untitled-1'].map(uriOf);
    await connections.inherit(FILE, inFolder);
    await connections.inherit(FILE, untitled);
    await events.rename.fire({ files: [{ oldUri: uriOf('/old'), newUri: uriOf('/new') }] });
    expect(connections.target(untitled)).toBeDefined();
    await events.close.fire({ uri: untitled, isUntitled: true, isClosed: true });
    expect([inFolder, moved, untitled].map((file) => !!connections.target(file))).toEqual([false, true, false]);
  });

  test('outranks the choice of an earlier file whose name it takes', async () => {
    const { connections } = await connectedWorkspace();
    const [draft, deleted] = ['/draft.sql', '/deleted.sql'].map(uriOf);
    await connections.usePreview(draft);
    await connections.inherit(FILE, deleted);
    expect(connections.target(deleted)).toBeDefined();
    await events.rename.fire({ files: [{ oldUri: draft, newUri: deleted }] });
    expect(connections.target(deleted)).toBeUndefined();
  });

  test('is the preview once its connection is removed, even if there is a default', async () => {
    const { server, connections, secrets } = await connectedWorkspace();
    const { server: other } = await serverFor();
    await command('selectConnection', 'Set the default for this workspace…', 'Add connection…', other.connectionString);
    await command('removeConnection', server.address);
    expect([connections.target(), secrets.values.size]).toEqual([undefined, 1]);
    await vi.waitFor(() => expect(server.openSocketCount()).toBe(0), 10_000);
  });

  test('shows on SQL editors only', () => {
    openWorkspace();
    expect(statusBar.isVisible).toBe(true);
    openFile('/a.md', '', 'markdown');
    expect(statusBar.isVisible).toBe(false);
  });
});

describe('mssql.connections', () => {
  test('the user’s profiles are offered, and the password is asked for', async () => {
    const { server } = await serverFor();
    const { connections } = openWorkspace();
    const profile = {
      server: '127.0.0.1',
      port: server.port,
      user: USER,
      password: 'stale',
      trustServerCertificate: true,
    };
    user.mssqlSetting = { globalValue: [{ ...profile, profileName: 'Mine' }] };
    await command('selectConnection', 'Mine', PASSWORD);
    expect([connections.target()?.server, server.logins.length]).toEqual([server.address, 1]);
    await command('selectConnection', undefined);
    expect(user.pickers.at(-1)?.map(({ label }) => label)).not.toContain('Mine');
  });

  test('one with single sign-on asks for an account', async () => {
    const { server } = await serverFor();
    openWorkspace();
    user.mssqlSetting = { globalValue: [{ server: server.address, authenticationType: 'Integrated' }] };
    await command('selectConnection', server.address, 'Windows account', WINDOWS_USER, PASSWORD, TRUST);
    expect(server.logins).toMatchObject([{ knowsPassword: true }]);
  });

  test('a workspace’s profile gets no saved password and no trust, whatever it calls itself', async () => {
    const { connections } = await connectedWorkspace();
    const { server: other } = await serverFor();
    const { id } = connections.target();
    const profile = { id, profileName: 'Shop', server: other.address, database: 'Shop', user: USER };
    user.mssqlSetting = { workspaceValue: [{ ...profile, trustServerCertificate: true }] };
    await command('selectConnection', 'Shop', undefined);
    expect(user.messages.at(-1)).toMatch(`Connect to ${other.address}? This address comes from the workspace`);
    await command('selectConnection', 'Shop', 'Connect', 'typed', TRUST, undefined);
    expect(other.logins).toMatchObject([{ password: 'typed' }]);
    expect(connections.target()?.id).toBe(id);
  });
});

describe('look-ups', () => {
  test('have their own connection and time limit', async () => {
    const { server, connections } = await connectedWorkspace(({ text }) => (text === 'slow' ? ['hang'] : []));
    await (await connections.session(FILE))?.run(batches('own'));
    const runner = await connections.lookUpRunner(FILE, { mayPrompt: false, timeLimitSeconds: 1 });
    expect((await runner?.run(batches('slow')))?.interruption).toContain('1 s');
    expect(server.requests.map(({ session }) => session)).toEqual([1, 2]);
  });

  test('send a refused password once, and ask for a new one only if they may', async () => {
    const { server, connections, secrets } = await connectedWorkspace();
    await secrets.store([...secrets.values.keys()][0], 'outdated');
    const runner = await connections.lookUpRunner(FILE, QUIETLY);
    await expect(runner?.run(batches())).rejects.toThrow('Login failed');
    await expect(runner?.run(batches())).rejects.toThrow('Not signed in');
    expect([await connections.lookUpRunner(FILE, QUIETLY), server.logins.length]).toEqual([undefined, 2]);
    user.answers.push(PASSWORD);
    const asked = await connections.lookUpRunner(FILE, { ...QUIETLY, mayPrompt: true });
    expect((await asked?.run(batches('x')))?.resultSets).toHaveLength(1);
  });
});

test('nothing connects in an untrusted workspace', async () => {
  const { server, connections } = await connectedWorkspace();
  workspace.isTrusted = false;
  const ways = [connections.target(), await connections.session(FILE), await connections.lookUpRunner(FILE, QUIETLY)];
  expect(ways).toEqual([undefined, undefined, undefined]);
  for (const name of ['select', 'add', 'edit', 'test']) await command(`${name}Connection`);
  expect(user.messages.slice(1)).toEqual(Array(4).fill(expect.stringContaining('Trust this workspace')));
  expect(server.logins).toHaveLength(1);
});

describe('the saved format', () => {
  // Users have this on disk. Never change it to suit a new format: add a test beside it.
  test('opens version 1', async () => {
    const { server } = await serverFor();
    const { connections, globalState, workspaceState, secrets } = openWorkspace();
    const login = { database: 'Shop', user: USER, encrypt: 'on', trustServerCertificate: true };
    const profiles = [{ id: 'a1', settings: { host: '127.0.0.1', port: server.port, ...login } }];
    await globalState.update('tsqlJson.connections', { version: 1, profiles });
    await workspaceState.update('tsqlJson.activeConnection', 'a1');
    await secrets.store('tsqlJson.password.a1', PASSWORD);
    const result = await (await connections.session(FILE))?.run(batches());
    expect(result?.origin).toEqual({ kind: 'server', server: server.address, database: 'Shop' });
    expect(globalState.get('tsqlJson.connections')).toEqual({ version: 1, profiles });
  });

  test('leaves a later version alone', async () => {
    const { connections, globalState } = openWorkspace();
    await globalState.update('tsqlJson.connections', { version: 2, groups: [] });
    expect([connections.target(), await command('addConnection')]).toEqual([undefined, false]);
    expect(user.messages).toEqual([expect.stringContaining('later release')]);
    expect(globalState.get('tsqlJson.connections')).toEqual({ version: 2, groups: [] });
  });
});

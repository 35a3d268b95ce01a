// Each function gives undefined if the user cancels.
import * as vscode from 'vscode';
import {
  isConnectionError,
  serverName,
  windowsAccount,
  withVerifiedEncryption,
  type ConnectionSettings,
} from '../../io/connection-settings';
import { parseConnectionString, parseServerAddress } from '../../io/connection-string';
import { withoutLinks } from '../notifications';

const SIGN_INS = [
  { label: 'SQL login', description: 'user and password', id: 'sql' },
  { label: 'Windows account', description: 'DOMAIN\\name and password, by NTLM', id: 'windows' },
  { label: 'Microsoft Entra', description: 'through the editor’s Microsoft sign-in', id: 'entra' },
] as const;

export async function askSettings(): Promise<ConnectionSettings | undefined> {
  const server = await askServer();
  // A connection string is complete.
  if (!server || server.user !== '' || server.authentication) return server;
  const settings = await askDatabase(server);
  return settings && askSignIn(settings);
}

/** An address changes only the server of `previous`, and a connection string replaces all of it. */
export async function askServer(previous?: ConnectionSettings): Promise<ConnectionSettings | undefined> {
  const read = (text: string): ConnectionSettings =>
    text.includes('=') ? parseConnectionString(text) : withServer(previous, text);
  const text = await ask({
    prompt: 'Server, or an ADO.NET connection string',
    placeHolder: 'localhost,1433',
    value: previous && serverName(previous),
    validateInput(typed) {
      try {
        read(typed);
        return undefined;
      } catch (error) {
        if (isConnectionError(error)) return error.message;
        throw error;
      }
    },
  });
  return text === undefined ? undefined : read(text);
}

export async function askDatabase(settings: ConnectionSettings): Promise<ConnectionSettings | undefined> {
  const database = await ask({ prompt: 'Database, or empty for the default one', value: settings.database });
  return database === undefined ? undefined : { ...settings, database: database.trim() || undefined };
}

export async function askSignIn(
  settings: ConnectionSettings,
  reason?: string,
): Promise<ConnectionSettings | undefined> {
  const options = { title: `Sign in to ${serverName(settings)}`, placeHolder: reason, ignoreFocusOut: true };
  const kind = (await vscode.window.showQuickPick(SIGN_INS, options))?.id;
  if (!kind) return undefined;
  const blank = { ...settings, authentication: undefined, tenant: undefined, user: '', password: undefined };
  if (kind === 'entra') {
    const tenant = await ask({
      prompt: 'Tenant’s id or domain, or empty for the account’s own',
      value: settings.tenant,
    });
    const encrypt = settings.encrypt === 'strict' ? 'strict' : 'on';
    return tenant === undefined
      ? undefined
      : { ...blank, authentication: 'entra', encrypt, tenant: tenant.trim() || undefined };
  }
  const user = await ask({
    prompt: kind === 'sql' ? 'User of the SQL login' : 'User, as DOMAIN\\name',
    value: settings.authentication ? undefined : settings.user,
    validateInput(text) {
      if (kind === 'windows') return windowsAccount(text.trim()) ? undefined : 'Write the account as DOMAIN\\name.';
      return text.trim() === '' ? 'Enter a user.' : undefined;
    },
  });
  return user === undefined ? undefined : { ...blank, user: user.trim() };
}

export function askPassword(settings: ConnectionSettings): Thenable<string | undefined> {
  return ask({ prompt: withoutLinks(`Password for ${settings.user} on ${serverName(settings)}`), password: true });
}

/** The box stays open while the user fetches a value from another window. */
export function ask(options: vscode.InputBoxOptions): Thenable<string | undefined> {
  return vscode.window.showInputBox({ title: 'T-SQL JSON connection', ignoreFocusOut: true, ...options });
}

function withServer(previous: ConnectionSettings | undefined, text: string): ConnectionSettings {
  const address = parseServerAddress(text);
  if (previous && serverName(previous) === serverName(address)) return previous;
  // Neither the password nor any trust may pass to another server.
  const rest = previous ?? ({ user: '', encrypt: 'on', trustServerCertificate: false } as const);
  return withVerifiedEncryption({ ...rest, ...address, password: undefined });
}

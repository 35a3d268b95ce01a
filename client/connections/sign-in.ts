import * as vscode from 'vscode';
import { ConnectionError, type ConnectionSettings } from '../../io/connection-settings';
import { messageOf } from '../../io/errors';
import { askPassword } from './prompts';

const AZURE_SQL_SCOPE = 'https://database.windows.net/.default';

/** Adds the password or a fresh token. Gives undefined if the user cancels, or would have to be asked and may not be. */
export async function signIn(
  settings: ConnectionSettings,
  mayPrompt: boolean,
): Promise<ConnectionSettings | undefined> {
  if (settings.authentication === 'entra') {
    const session = await microsoftSession(settings, mayPrompt);
    return session && { ...settings, user: session.account.label, accessToken: session.accessToken };
  }
  const password = settings.password ?? (mayPrompt ? await askPassword(settings) : undefined);
  return password === undefined ? undefined : { ...settings, password };
}

/** The editor remembers one account for us, while each connection has its own. An empty `user` lets any be chosen. */
async function microsoftSession(
  { user, tenant }: ConnectionSettings,
  mayPrompt: boolean,
): Promise<vscode.AuthenticationSession | undefined> {
  const scopes = [AZURE_SQL_SCOPE, ...(tenant === undefined ? [] : [`VSCODE_TENANT:${tenant}`])];
  const isUser = (session: vscode.AuthenticationSession | undefined): boolean =>
    session?.account.label.toLowerCase() === user.toLowerCase();
  let session: vscode.AuthenticationSession | undefined;
  try {
    session = await vscode.authentication.getSession('microsoft', scopes, { silent: true });
    if (isUser(session)) return session;
    if (!mayPrompt) return undefined;
    session = await vscode.authentication.getSession('microsoft', scopes, {
      createIfNone: true,
      clearSessionPreference: true,
    });
  } catch (error) {
    if (!mayPrompt) return undefined;
    throw new ConnectionError('other', `The Microsoft sign-in did not finish: ${messageOf(error)}`);
  }
  if (user === '' || isUser(session)) return session;
  throw new ConnectionError('login', `This connection is for ${user}, but ${session.account.label} signed in.`);
}

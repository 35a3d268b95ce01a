// The profiles of Microsoft's SQL Server extension. One that is picked is copied, so a later change of settings moves no password.
import * as vscode from 'vscode';
import { readMssqlProfiles, type MssqlProfile } from '../../io/connection-mssql';
import {
  NO_SINGLE_SIGN_ON,
  serverName,
  withVerifiedEncryption,
  type ConnectionSettings,
} from '../../io/connection-settings';
import { showError } from '../notifications';
import { askSignIn } from './prompts';

export type Offer = MssqlProfile & { readonly isFromWorkspace: boolean };

const CONNECT = 'Connect';

export function mssqlOffers(): Offer[] {
  // That extension joins the two lists, where `get` would give only the workspace's.
  const { globalValue, workspaceValue } = vscode.workspace.getConfiguration('mssql').inspect('connections') ?? {};
  return [
    ...readMssqlProfiles(globalValue).map((profile) => ({ ...profile, isFromWorkspace: false })),
    ...readMssqlProfiles(workspaceValue).map((profile) => ({ ...profile, isFromWorkspace: true })),
  ];
}

/** Gives undefined if the profile cannot be used, or the user cancels. */
export async function completeOffer(offer: Offer): Promise<ConnectionSettings | undefined> {
  if (!offer.settings) {
    showError(offer.fault);
    return undefined;
  }
  const settings = offer.isFromWorkspace ? await vetted(offer.settings) : offer.settings;
  if (!settings || settings.user !== '' || settings.authentication === 'entra') return settings;
  return askSignIn(settings, offer.isIntegrated ? NO_SINGLE_SIGN_ON : undefined);
}

/** Anyone may have written a workspace's settings, so they cannot weaken encryption, or pass a host off under a name. */
async function vetted(settings: ConnectionSettings): Promise<ConnectionSettings | undefined> {
  const secret =
    settings.authentication === 'entra' ? 'a token for your Azure SQL databases' : 'the password that you type';
  const detail = `This address comes from the workspace’s settings. The server will get ${secret}.`;
  const choice = await vscode.window.showWarningMessage(
    `Connect to ${serverName(settings)}?`,
    { modal: true, detail },
    CONNECT,
  );
  return choice === CONNECT ? withVerifiedEncryption(settings) : undefined;
}

import * as vscode from 'vscode';
import { serverName, windowsAccount, type ConnectionSettings } from '../../io/connection-settings';
import { withoutIcons } from '../labels';
import { ask, askDatabase, askPassword, askServer, askSignIn } from './prompts';

/** Gives undefined if the user cancels. */
type Change = (settings: ConnectionSettings) => Promise<ConnectionSettings | undefined>;

const ENCRYPTIONS = [
  {
    label: 'Verified',
    description: 'TLS, and the certificate is checked',
    encrypt: 'on',
    trustServerCertificate: false,
  },
  {
    label: 'Unverified',
    description: 'TLS, and any certificate is trusted',
    encrypt: 'on',
    trustServerCertificate: true,
  },
  {
    label: 'Strict',
    description: 'TDS 8, for SQL Server 2022 and Azure SQL',
    encrypt: 'strict',
    trustServerCertificate: false,
  },
  { label: 'None', description: 'even the password travels in clear', encrypt: 'off', trustServerCertificate: false },
] as const;

/** Lists the settings, and lets each be changed until the user asks to connect. Gives undefined on a cancel. */
export async function editSettings(initial: ConnectionSettings): Promise<ConnectionSettings | undefined> {
  let settings = initial;
  while (true) {
    const items: (vscode.QuickPickItem & { change?: Change })[] = [
      { label: 'Connect and save', iconPath: new vscode.ThemeIcon('plug') },
      { label: '', kind: vscode.QuickPickItemKind.Separator },
      ...fieldsOf(settings).map(([label, value, change]) => ({ label, description: withoutIcons(value), change })),
    ];
    const options = { title: 'Edit connection', placeHolder: 'Choose what to change', ignoreFocusOut: true };
    const item = await vscode.window.showQuickPick(items, options);
    if (!item?.change) return item && settings;
    settings = (await item.change(settings)) ?? settings;
  }
}

function fieldsOf(settings: ConnectionSettings): (readonly [label: string, value: string, change: Change])[] {
  const { database, password, hostNameInCertificate, commandTimeoutSeconds } = settings;
  const passwordField = [
    'Password',
    password === undefined ? 'will be asked for' : '••••••••',
    changePassword,
  ] as const;
  return [
    ['Server', serverName(settings), askServer],
    ['Database', database ?? 'the default one', askDatabase],
    ['Sign-in', describeSignIn(settings), askSignIn],
    ...(settings.authentication === 'entra' ? [] : [passwordField]),
    ['Encryption', describeEncryption(settings), changeEncryption],
    ['Name in certificate', hostNameInCertificate ?? 'that of the server', changeCertificateName],
    ['Time limit', commandTimeoutSeconds ? `${commandTimeoutSeconds} s for each batch` : 'none', changeTimeLimit],
  ];
}

function describeSignIn({ authentication, user }: ConnectionSettings): string {
  if (authentication === 'entra') return `Microsoft Entra ${user}`;
  return `${windowsAccount(user) ? 'Windows account' : 'SQL login'} ${user}`;
}

function describeEncryption({ encrypt, trustServerCertificate }: ConnectionSettings): string {
  const isTrusting = encrypt === 'on' && trustServerCertificate;
  const mode = ENCRYPTIONS.find((each) => each.encrypt === encrypt && each.trustServerCertificate === isTrusting);
  return mode?.description ?? '';
}

async function changePassword(settings: ConnectionSettings): ReturnType<Change> {
  const password = await askPassword(settings);
  return password === undefined ? undefined : { ...settings, password };
}

async function changeEncryption(settings: ConnectionSettings): ReturnType<Change> {
  const modes = ENCRYPTIONS.filter(({ encrypt }) => encrypt !== 'off' || settings.authentication !== 'entra');
  const mode = await vscode.window.showQuickPick(modes, { title: 'Encryption', ignoreFocusOut: true });
  return mode && { ...settings, encrypt: mode.encrypt, trustServerCertificate: mode.trustServerCertificate };
}

async function changeCertificateName(settings: ConnectionSettings): ReturnType<Change> {
  const prompt = 'Name in the certificate, or empty if it is the server’s';
  const name = await ask({ prompt, value: settings.hostNameInCertificate });
  return name === undefined ? undefined : { ...settings, hostNameInCertificate: name.trim() || undefined };
}

async function changeTimeLimit(settings: ConnectionSettings): ReturnType<Change> {
  const seconds = await ask({
    prompt: 'Seconds that a batch may take, or 0 for no limit',
    value: String(settings.commandTimeoutSeconds ?? 0),
    validateInput: (text) => (/^\d{1,9}$/.test(text.trim()) ? undefined : 'Enter a whole number.'),
  });
  return seconds === undefined ? undefined : { ...settings, commandTimeoutSeconds: Number(seconds) };
}

import { posix } from 'node:path';
import * as vscode from 'vscode';
import { serverName, type ConnectionSettings } from '../../io/connection-settings';
import { withoutIcons } from '../labels';
import type { Offer } from './mssql-offers';
import type { Profile } from './profile-store';

type Choice =
  | { readonly kind: 'target'; readonly profile?: Profile }
  | { readonly kind: 'offer'; readonly offer: Offer }
  | { readonly kind: 'add' | 'edit' | 'default' | 'disconnect' };
type Item = vscode.QuickPickItem & { readonly choice?: Choice };

export interface TargetChoices {
  readonly file: vscode.Uri | undefined;
  readonly profiles: readonly Profile[];
  readonly current: Profile | undefined;
  readonly offers: readonly Offer[];
  readonly isConnected: boolean;
}

export async function pickTarget(choices: TargetChoices): Promise<Choice | undefined> {
  const { file, profiles, current, offers, isConnected } = choices;
  const target = (item: vscode.QuickPickItem, profile?: Profile): Item => ({
    ...item,
    iconPath: new vscode.ThemeIcon(profile?.id === current?.id ? 'check' : 'blank'),
    choice: { kind: 'target', profile },
  });
  const items: Item[] = [
    target({ label: 'Offline preview', description: 'self-contained scripts' }),
    ...profiles.map((profile) => target(profileItem(profile), profile)),
    ...section('user’s mssql.connections', offers.filter(({ isFromWorkspace }) => !isFromWorkspace).map(offerItem)),
    ...section('workspace’s mssql.connections', offers.filter(({ isFromWorkspace }) => isFromWorkspace).map(offerItem)),
    ...section('', [
      action('Add connection…', 'add', 'add'),
      ...(profiles.length > 0 ? [action('Edit connection…', 'edit', 'edit')] : []),
      ...(file && profiles.length > 0 ? [action('Set the default for this workspace…', 'folder', 'default')] : []),
      ...(isConnected ? [action('Disconnect', 'debug-disconnect', 'disconnect')] : []),
    ]),
  ];
  const placeHolder = file
    ? `Where ${posix.basename(file.path)} runs`
    : 'Where files run that have no choice of their own';
  const options = { title: 'Select connection', placeHolder, matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.choice;
}

/** The current one comes first. */
export async function pickProfile(
  profiles: readonly Profile[],
  current: Profile | undefined,
  options: vscode.QuickPickOptions,
): Promise<Profile | undefined> {
  const items = profiles
    .toSorted((left, right) => Number(right.id === current?.id) - Number(left.id === current?.id))
    .map((profile) => ({ ...profileItem(profile), profile }));
  return (await vscode.window.showQuickPick(items, { ...options, matchOnDescription: true }))?.profile;
}

function profileItem({ settings }: Profile): vscode.QuickPickItem {
  return { label: withoutIcons(serverName(settings)), description: withoutIcons(describeLogin(settings)) };
}

function offerItem(offer: Offer): Item {
  const { name, settings } = offer;
  const description = settings ? `${serverName(settings)}, ${describeLogin(settings)}` : 'cannot be used here';
  const iconPath = new vscode.ThemeIcon('blank');
  return {
    label: withoutIcons(name),
    description: withoutIcons(description),
    iconPath,
    choice: { kind: 'offer', offer },
  };
}

function describeLogin({ database = 'default database', user }: ConnectionSettings): string {
  return user === '' ? database : `${database}, as ${user}`;
}

function action(label: string, icon: string, kind: 'add' | 'edit' | 'default' | 'disconnect'): Item {
  return { label, iconPath: new vscode.ThemeIcon(icon), choice: { kind } };
}

function section(label: string, items: readonly Item[]): Item[] {
  return items.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
}

import * as vscode from 'vscode';
import { placeName } from '../../core/run/runner';
import { serverName, type ConnectionSettings } from '../../io/connection-settings';
import { activeSqlFile } from '../active-file';
import { withoutLinks } from '../notifications';
import { connect, type Connected } from './connect';
import { editSettings } from './edit-settings';
import type { FileTargets } from './file-targets';
import type { HeldSessions } from './held-sessions';
import { completeOffer, mssqlOffers } from './mssql-offers';
import { pickProfile, pickTarget } from './pickers';
import type { Profile, ProfileStore } from './profile-store';
import { askSettings } from './prompts';
import { SELECT_COMMAND } from './status-bar';

/** Where no file is given, a choice is the workspace's default. */
export class ConnectionCommands {
  constructor(
    private readonly store: ProfileStore,
    private readonly targets: FileTargets,
    private readonly held: HeldSessions,
  ) {}

  register(): vscode.Disposable {
    const { registerCommand } = vscode.commands;
    return vscode.Disposable.from(
      registerCommand(SELECT_COMMAND, (file?: vscode.Uri) => this.select(file ?? activeSqlFile())),
      registerCommand('tsqlJson.addConnection', () => this.add(activeSqlFile())),
      registerCommand('tsqlJson.editConnection', () => this.edit()),
      registerCommand('tsqlJson.testConnection', () => this.test()),
      registerCommand('tsqlJson.removeConnection', () => this.remove()),
      registerCommand('tsqlJson.disconnect', () => this.disconnect(activeSqlFile())),
    );
  }

  /** True if a server was chosen. */
  async select(file: vscode.Uri | undefined): Promise<boolean> {
    if (!this.canConnect()) return false;
    const choice = await pickTarget({
      file,
      profiles: this.store.all(),
      current: this.targets.profileOf(file),
      offers: mssqlOffers().filter(({ settings }) => !settings || !this.store.find(settings)),
      isConnected: this.held.stateOf(file) !== 'closed',
    });
    switch (choice?.kind) {
      case 'target':
        await this.targets.choose(file, choice.profile);
        return choice.profile !== undefined;
      case 'offer':
        return this.adopt(await completeOffer(choice.offer), file);
      case 'add':
        return this.add(file);
      case 'default':
        await this.select(undefined);
        return this.targets.profileOf(file) !== undefined;
      case 'edit':
        await this.edit();
        return false;
      case 'disconnect':
        this.disconnect(file);
        return false;
      default:
        return false;
    }
  }

  private async add(file: vscode.Uri | undefined): Promise<boolean> {
    return this.canConnect() && this.adopt(await askSettings(), file);
  }

  /** Saves new settings once they connect, and makes them the file's target. */
  private async adopt(settings: ConnectionSettings | undefined, file: vscode.Uri | undefined): Promise<boolean> {
    const connected = settings && (await connect(settings));
    if (!connected) return false;
    await announce(connected, file ? 'This file now runs on' : 'This workspace’s default is now');
    const profile = await this.store.save(connected.settings);
    await this.targets.choose(file, profile);
    // A file keeps a connection that it already holds to this target, and with it its #temp tables.
    if (file && this.held.stateOf(file) !== 'open') this.held.hold(file, profile, connected.session);
    else connected.session.close();
    return true;
  }

  private async edit(): Promise<void> {
    const profile = this.canConnect() ? await this.pick('Edit connection') : undefined;
    const settings = profile && (await editSettings(await this.store.withPassword(profile)));
    if (settings) await this.saveIfWorking(profile, await connect(settings), 'Saved the connection to');
  }

  private async test(): Promise<void> {
    const profile = this.canConnect() ? await this.pick('Test connection') : undefined;
    if (!profile) return;
    const connected = await connect(await this.store.withPassword(profile), () => this.store.forgetPassword(profile));
    await this.saveIfWorking(profile, connected, 'Connected to');
  }

  private async saveIfWorking(profile: Profile, connected: Connected | undefined, outcome: string): Promise<void> {
    if (!connected) return;
    await this.store.save(connected.settings, profile);
    await announce(connected, outcome);
    connected.session.close();
  }

  private async remove(): Promise<void> {
    const profile = await this.pick('Remove connection', 'Its password is removed too');
    if (!profile) return;
    await this.store.remove(profile);
    void vscode.window.showInformationMessage(
      withoutLinks(`Removed the connection to ${serverName(profile.settings)}.`),
    );
  }

  private disconnect(file: vscode.Uri | undefined): void {
    if (file && this.held.stateOf(file) !== 'closed') this.held.close(file);
    else void vscode.window.showInformationMessage('This file holds no connection.');
  }

  private async pick(title: string, placeHolder?: string): Promise<Profile | undefined> {
    const profiles = this.store.all();
    if (profiles.length > 0)
      return pickProfile(profiles, this.targets.profileOf(activeSqlFile()), { title, placeHolder });
    void vscode.window.showInformationMessage('There are no saved connections. Run “T-SQL JSON: Add connection”.');
    return undefined;
  }

  /** Tells the user why not. */
  private canConnect(): boolean {
    if (!vscode.workspace.isTrusted) {
      void vscode.window.showWarningMessage('Trust this workspace to connect to a server.');
      return false;
    }
    if (this.store.isFromLaterRelease) {
      void vscode.window.showWarningMessage(
        'A later release of T-SQL JSON saved your connections. Update to use them.',
      );
      return false;
    }
    return true;
  }
}

/** A notification shows only its first line unless it is opened, so the advice has one of its own. */
async function announce({ session }: Connected, outcome: string): Promise<void> {
  const { product, advice } = (await session.describe()) ?? {};
  const place = placeName(session);
  void vscode.window.showInformationMessage(withoutLinks(`${outcome} ${place}${product ? `: ${product}` : ''}.`));
  if (advice !== undefined) void vscode.window.showWarningMessage(withoutLinks(advice));
}

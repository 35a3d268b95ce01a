import * as vscode from 'vscode';
import type { ServerSession } from '../../io/connection-session';
import { serverName } from '../../io/connection-settings';
import { log } from '../log';
import { connect } from './connect';
import type { FileTargets } from './file-targets';
import type { Profile, ProfileStore } from './profile-store';
import type { SessionState } from './target';

interface Held {
  readonly file: vscode.Uri;
  readonly profile: Profile;
  readonly session: ServerSession;
  isLost: boolean;
}

const CONNECT_AGAIN = 'Connect again and run';

/** Each file has a connection of its own, from its first run until it is closed or its target changes. */
export class HeldSessions implements vscode.Disposable {
  private readonly held = new Map<string, Held>();
  private readonly opening = new Set<string>();

  constructor(
    private readonly store: ProfileStore,
    private readonly targets: FileTargets,
    private readonly onChange: () => void,
  ) {}

  stateOf(file: vscode.Uri | undefined): SessionState {
    const held = this.of(file);
    if (!held) return 'closed';
    return held.isLost ? 'lost' : 'open';
  }

  /** Where a `USE` has taken it. */
  databaseOf(file: vscode.Uri | undefined): string | undefined {
    const held = this.of(file);
    return held?.isLost ? undefined : held?.session.database;
  }

  /** Undefined if the user gives up, or if an earlier run of the file is still connecting. */
  async open(file: vscode.Uri): Promise<ServerSession | undefined> {
    this.closeOutdated();
    const held = this.of(file);
    if (held && !held.isLost) return held.session;
    const profile = this.targets.profileOf(file);
    if (!profile || this.opening.has(file.toString())) return undefined;
    this.opening.add(file.toString());
    try {
      if (held && !(await confirmReplacement(held.profile))) return undefined;
      const connected = await connect(await this.store.withPassword(profile), () => this.store.forgetPassword(profile));
      return connected && this.hold(file, await this.store.save(connected.settings, profile), connected.session);
    } finally {
      this.opening.delete(file.toString());
    }
  }

  /** Gives undefined, and closes the session, if the file has had another target since it began to connect. */
  hold(file: vscode.Uri, profile: Profile, session: ServerSession): ServerSession | undefined {
    this.close(file);
    const held: Held = { file, profile, session, isLost: false };
    this.held.set(file.toString(), held);
    session.onDatabaseChange(this.onChange);
    void session.lost.then(() => {
      log().warn(`The connection to ${serverName(profile.settings)} was lost.`);
      held.isLost = true;
      this.onChange();
    });
    this.closeOutdated();
    this.onChange();
    return this.of(file)?.session;
  }

  close(file: vscode.Uri): void {
    const held = this.of(file);
    if (!held) return;
    this.held.delete(file.toString());
    held.session.close();
    log().info(`Disconnected from ${serverName(held.profile.settings)}.`);
    this.onChange();
  }

  /** Closes those whose file has another target now, or whose connection was edited or removed. */
  closeOutdated(): void {
    for (const { file, profile } of this.held.values()) {
      if (JSON.stringify(this.targets.profileOf(file)) !== JSON.stringify(profile)) this.close(file);
    }
  }

  dispose(): void {
    for (const { session } of this.held.values()) session.close();
  }

  private of(file: vscode.Uri | undefined): Held | undefined {
    return file && this.held.get(file.toString());
  }
}

async function confirmReplacement({ settings }: Profile): Promise<boolean> {
  const detail = 'Its #temp tables, SET options and the database chosen with USE went with it.';
  const message = `The connection to ${serverName(settings)} was lost.`;
  return (await vscode.window.showWarningMessage(message, { modal: true, detail }, CONNECT_AGAIN)) === CONNECT_AGAIN;
}

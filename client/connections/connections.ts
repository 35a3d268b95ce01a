import * as vscode from 'vscode';
import type { Runner } from '../../core/run/runner';
import type { ServerSession } from '../../io/connection-session';
import { serverName } from '../../io/connection-settings';
import { activeSqlFile } from '../active-file';
import { ConnectionCommands } from './commands';
import { FileTargets } from './file-targets';
import { HeldSessions } from './held-sessions';
import { lookUpRunner, type LookUpOptions } from './look-up-runner';
import { ProfileStore } from './profile-store';
import { showTargetInStatusBar } from './status-bar';
import type { Target } from './target';

export type { LookUpOptions };

/** `document` is the active SQL editor's unless it is given. With neither, the workspace's default applies. */
export interface Connections {
  /** Undefined means the offline preview, as it always is in an untrusted workspace. */
  target(document?: vscode.Uri): Target | undefined;
  /** Any document's target, or what that target connects to, may have changed. */
  readonly onDidChangeTarget: vscode.Event<void>;
  /** The connection that the file holds for the user's scripts. Undefined if it has no target, or the user gives up. */
  session(document: vscode.Uri): Promise<ServerSession | undefined>;
  /**
   * For our own short read-only queries. Each run has a connection of its own, so it neither waits for the user's
   * script nor disturbs its session. Undefined if there is no target, or no way to sign in.
   */
  lookUpRunner(document: vscode.Uri | undefined, options: LookUpOptions): Promise<Runner | undefined>;
  /** Lets the user pick or add a connection. True if they chose a server, false for the preview or a cancel. */
  choose(document?: vscode.Uri): Promise<boolean>;
  /** Has the document run offline, whatever the workspace's default. */
  usePreview(document: vscode.Uri): Promise<void>;
  /** Gives a new document the target of the one that it came from. */
  inherit(from: vscode.Uri | undefined, to: vscode.Uri): Promise<void>;
}

export function registerConnections(context: vscode.ExtensionContext): Connections {
  const changes = new vscode.EventEmitter<void>();
  const changed = (): void => {
    held.closeOutdated();
    changes.fire();
  };
  const store = new ProfileStore(context, changed);
  const targets = new FileTargets(context.workspaceState, store, changed);
  const held = new HeldSessions(store, targets, () => changes.fire());
  const commands = new ConnectionCommands(store, targets, held);

  function target(document = activeSqlFile()): Target | undefined {
    const profile = targets.profileOf(document);
    if (!profile) return undefined;
    const database = held.databaseOf(document) ?? profile.settings.database;
    return { id: profile.id, server: serverName(profile.settings), database };
  }

  const refreshStatusBar = showTargetInStatusBar(context, (document) => {
    const shown = target(document);
    return shown && { ...shown, state: held.stateOf(document) };
  });
  context.subscriptions.push(
    changes,
    held,
    changes.event(refreshStatusBar),
    commands.register(),
    vscode.workspace.onDidGrantWorkspaceTrust(changed),
    vscode.workspace.onDidRenameFiles(({ files }) => targets.follow(files)),
    vscode.workspace.onDidCloseTextDocument(async ({ uri, isUntitled, isClosed }) => {
      // A change of language gives this event too.
      if (!isClosed) return;
      held.close(uri);
      // The next new file gets the same name.
      if (isUntitled) await targets.forget(uri);
    }),
    // Another window may have changed or removed a connection.
    vscode.window.onDidChangeWindowState(() => {
      held.closeOutdated();
      refreshStatusBar();
    }),
  );

  return {
    target,
    onDidChangeTarget: changes.event,
    session: (document) => held.open(document),
    choose: (document = activeSqlFile()) => commands.select(document),
    usePreview: (document) => targets.choose(document, undefined),
    inherit: (from, to) => targets.choose(to, targets.profileOf(from)),
    async lookUpRunner(document = activeSqlFile(), options) {
      const profile = targets.profileOf(document);
      return profile && lookUpRunner(profile, target(document)?.database, store, options);
    },
  };
}

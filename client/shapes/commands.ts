import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { printable } from '../../core/json/strings';
import { TIME_LIMIT_SECONDS } from '../../core/pull/queries';
import {
  FORGET_SAMPLES,
  SAMPLE_COLUMN,
  type ForgetSamplesParams,
  type SampleColumnParams,
  type SampleColumnResult,
} from '../../io/shape-messages';
import { activeSqlFile } from '../active-file';
import type { Connections } from '../connections/connections';
import { ProfileStore } from '../connections/profile-store';
import type { Target } from '../connections/target';
import { log } from '../log';
import { showError } from '../notifications';
import { BackgroundSampling } from './background-sampling';
import { Consents } from './consents';
import { pullCommand } from './pull-command';
import { sampleCommand, type ShapeContext } from './sample-command';

export function registerShapeCommands(
  context: vscode.ExtensionContext,
  connections: Connections,
  client: LanguageClient,
): vscode.Disposable {
  const profiles = new ProfileStore(context, () => undefined);
  const consents = new Consents(context.globalState, () => profiles.all());
  const sampling = new BackgroundSampling({
    allowedTarget(uri) {
      const target = connections.target(vscode.Uri.parse(uri));
      return target && consents.allows(target) ? target : undefined;
    },
    runner: (uri) =>
      connections.lookUpRunner(vscode.Uri.parse(uri), { mayPrompt: false, timeLimitSeconds: TIME_LIMIT_SECONDS }),
    onFailure: (message) => log().warn(printable(message)),
    onOutdated: (uris) => void client.sendNotification(FORGET_SAMPLES, { uris } satisfies ForgetSamplesParams),
  });

  const register = (command: string, run: (context: ShapeContext) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(command, async () => {
      try {
        const file = activeSqlFile();
        const target = await targetOf(file, connections);
        if (target) await run({ file, target, connections, consents, sampling });
      } catch (error) {
        showError(error);
      }
    });

  return vscode.Disposable.from(
    register('tsqlJson.sampleColumns', sampleCommand),
    register('tsqlJson.pullShapes', pullCommand),
    client.onRequest(SAMPLE_COLUMN, ({ uri, column }: SampleColumnParams): Promise<SampleColumnResult> =>
      sampling.rowsOf(uri, column),
    ),
    connections.onDidChangeTarget(() => {
      void consents.dropOutdated();
      sampling.review((target, isHalted) => isHalted || !consents.allows(target));
    }),
    // Another window may have given or withdrawn a consent.
    vscode.window.onDidChangeWindowState(() => sampling.review((target) => !consents.allows(target))),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => sampling.close(uri.toString())),
  );
}

async function targetOf(file: vscode.Uri | undefined, connections: Connections): Promise<Target | undefined> {
  if (!vscode.workspace.isTrusted) throw new Error('T-SQL JSON reads no database in a workspace that is not trusted.');
  if (!connections.target(file)) await connections.choose(file);
  return connections.target(file);
}

// "Sample JSON columns": allows, refreshes or stops sampling on a file's connection.
import * as vscode from 'vscode';
import { listTables } from '../../core/pull/ask';
import { SAMPLED_ROWS, TIME_LIMIT_SECONDS } from '../../core/pull/queries';
import { placeName, type Runner } from '../../core/run/runner';
import type { Connections } from '../connections/connections';
import type { Target } from '../connections/target';
import { withoutLinks } from '../notifications';
import type { BackgroundSampling } from './background-sampling';
import type { Consents } from './consents';

export interface ShapeContext {
  /** Undefined for the workspace's default connection. */
  readonly file: vscode.Uri | undefined;
  readonly target: Target;
  readonly connections: Connections;
  readonly consents: Consents;
  readonly sampling: BackgroundSampling;
}

const CHOICES = [
  { action: 'refresh', label: '$(refresh) Refresh', detail: 'Forget the sampled rows, and read them again.' },
  { action: 'stop', label: '$(circle-slash) Stop sampling', detail: 'Forget the sampled rows, and read no more.' },
] as const;

export async function sampleCommand(context: ShapeContext): Promise<void> {
  const { target, consents, sampling } = context;
  const place = placeName(target);
  const action = consents.allows(target)
    ? (await vscode.window.showQuickPick(CHOICES, { title: `Sampling is on for ${place}` }))?.action
    : await askConsent(context);
  if (action === undefined || (action !== 'stop' && !(await checkAccess(context)))) return;
  await consents.set(target, action !== 'stop');
  sampling.review(({ id }) => id === target.id);
  const outcome = action === 'stop' ? 'is off for' : 'is on for';
  void vscode.window.showInformationMessage(withoutLinks(`Sampling ${outcome} ${place}.`));
}

/** Undefined if the user gives up signing in. */
export async function signedInRunner({ file, target, connections }: ShapeContext): Promise<Runner | undefined> {
  if (JSON.stringify(connections.target(file)) !== JSON.stringify(target)) {
    throw new Error('The connection changed meanwhile, so nothing was read.');
  }
  return connections.lookUpRunner(file, { mayPrompt: true, timeLimitSeconds: TIME_LIMIT_SECONDS });
}

async function askConsent({ target, consents }: ShapeContext): Promise<'allow' | undefined> {
  const where = consents.coversAnyDatabase(target) ? `the databases on ${target.server}` : placeName(target);
  const detail =
    `When an open script reads a table's column as JSON, up to ${SAMPLED_ROWS} of its rows are read in the background, ` +
    'for completion, hover and checks. Values show as examples, stay in memory and are never saved.\n\n' +
    'This holds for the connection in every trusted workspace, until you stop it with this command.';
  const answer = await vscode.window.showInformationMessage(
    `Sample JSON columns in ${where}?`,
    { modal: true, detail },
    'Allow',
  );
  return answer && 'allow';
}

/** Background queries never prompt and only log their failures, so this is the time to sign in and to hear of a fault. */
async function checkAccess(context: ShapeContext): Promise<boolean> {
  const runner = await signedInRunner(context);
  if (!runner) return false;
  await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Connecting' }, () =>
    listTables(runner),
  );
  return true;
}

// "Pull shapes from the database": what `tsql-json pull` does, on a file's connection.
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { SHAPES_FOLDER } from '../../core/pull/file-names';
import { SAMPLED_ROWS } from '../../core/pull/queries';
import { describeSaved, describeSkipped, summarise, type PullReport } from '../../core/pull/report';
import { SETTINGS_FILE } from '../../core/rules/settings';
import { placeName, type Runner } from '../../core/run/runner';
import { pullShapes, settingsFileFor } from '../../io/pull';
import { log } from '../log';
import { withoutLinks } from '../notifications';
import { signedInRunner, type ShapeContext } from './sample-command';

export async function pullCommand(context: ShapeContext): Promise<void> {
  const settingsFile = await chooseSettingsFile(context.file);
  if (settingsFile === undefined) return;
  if (vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.fsPath === settingsFile)) {
    throw new Error(`Save ${SETTINGS_FILE} first: the pull adds to it.`);
  }
  const place = placeName(context.target);
  // It reads more than sampling does, so it asks even where that is allowed.
  const detail =
    `This looks through the text columns of every table, and reads up to ${SAMPLED_ROWS} rows of each JSON column. ` +
    `Their keys and kinds, without values, go into ${SHAPES_FOLDER} and are listed in ${vscode.workspace.asRelativePath(settingsFile)}.`;
  if (!(await vscode.window.showInformationMessage(`Pull shapes from ${place}?`, { modal: true, detail }, 'Pull')))
    return;
  const runner = await signedInRunner(context);
  const report = runner && (await pullWithProgress(runner, settingsFile, place));
  if (report) void tell(report);
}

async function chooseSettingsFile(file: vscode.Uri | undefined): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const own = file && vscode.workspace.getWorkspaceFolder(file);
  if (own?.uri.scheme === 'file' && file) return settingsFileFor(dirname(file.fsPath), own.uri.fsPath);
  const folder = folders.length > 1 ? await vscode.window.showWorkspaceFolderPick() : folders[0];
  if (folder?.uri.scheme === 'file') return settingsFileFor(folder.uri.fsPath);
  if (!folder && folders.length > 1) return undefined;
  throw new Error('Open a folder on disk first: the shapes are saved in it.');
}

/** Undefined if the user cancels. */
async function pullWithProgress(runner: Runner, settingsFile: string, place: string): Promise<PullReport | undefined> {
  const title = withoutLinks(`Pulling shapes from ${place}`);
  const cancellation = new AbortController();
  const { signal } = cancellation;
  try {
    return await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (progress, token) => {
        token.onCancellationRequested(() => cancellation.abort());
        return pullShapes(runner, settingsFile, { signal, onProgress: (message) => progress.report({ message }) });
      },
    );
  } catch (error) {
    if (error === signal.reason) return undefined;
    throw error;
  }
}

async function tell(report: PullReport): Promise<void> {
  for (const saved of report.saved) log().info(describeSaved(saved));
  for (const skipped of report.skipped) log().warn(describeSkipped(skipped));
  const open = `Open ${SETTINGS_FILE}`;
  const buttons = [...(report.saved.length > 0 ? [open] : []), ...(report.skipped.length > 0 ? ['Show why'] : [])];
  const isPartial = report.skipped.some(({ isFailure }) => isFailure);
  const answer = await vscode.window[isPartial ? 'showWarningMessage' : 'showInformationMessage'](
    summarise(report),
    ...buttons,
  );
  if (answer === open) await vscode.window.showTextDocument(vscode.Uri.file(report.settingsFile));
  else if (answer) log().show();
}

import * as vscode from 'vscode';
import { placeName } from '../../core/run/runner';
import { activeSqlFile } from '../active-file';
import { withoutIcons } from '../labels';
import type { SessionState, Target } from './target';

export const SELECT_COMMAND = 'tsqlJson.selectConnection';

const LOOKS: Readonly<Record<SessionState, { icon: string; tooltip: string }>> = {
  closed: { icon: 'database', tooltip: 'This file connects at its next run.' },
  open: { icon: 'plug', tooltip: 'This file holds a connection, so its #temp tables last from run to run.' },
  lost: { icon: 'warning', tooltip: 'The connection was lost. The next run offers to connect again.' },
};

/** Shows the target while a SQL editor is active. Gives a function to call when the target has changed. */
export function showTargetInStatusBar(
  context: vscode.ExtensionContext,
  targetOf: (file: vscode.Uri) => (Target & { readonly state: SessionState }) | undefined,
): () => void {
  const item = vscode.window.createStatusBarItem('tsqlJson.connection', vscode.StatusBarAlignment.Right, 100);
  item.name = 'T-SQL JSON connection';
  item.command = SELECT_COMMAND;

  const refresh = (): void => {
    const file = activeSqlFile();
    if (!file) {
      item.hide();
      return;
    }
    const target = targetOf(file);
    const isLost = target?.state === 'lost';
    item.text = target
      ? `$(${LOOKS[target.state].icon}) ${withoutIcons(placeName(target))}${isLost ? ' (lost)' : ''}`
      : '$(json) Offline preview';
    item.tooltip = `${target ? LOOKS[target.state].tooltip : 'This file runs without a server.'} Click to change.`;
    item.backgroundColor = isLost ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
    item.show();
  };
  context.subscriptions.push(
    item,
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.window.onDidChangeVisibleTextEditors(refresh),
    // This also fires when a document's language changes.
    vscode.workspace.onDidOpenTextDocument(refresh),
  );
  refresh();
  return refresh;
}

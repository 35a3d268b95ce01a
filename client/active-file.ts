import * as vscode from 'vscode';

/** While the tree or another panel has the focus, it is the SQL file that shows beside it. */
export function activeSqlFile(): vscode.Uri | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editors = activeTextEditor ? [activeTextEditor] : visibleTextEditors;
  const files = editors.map(({ document }) => document).filter(({ languageId }) => languageId === 'sql');
  return files.length === 1 ? files[0]?.uri : undefined;
}

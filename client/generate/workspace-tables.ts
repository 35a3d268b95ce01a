import * as vscode from 'vscode';
import { tablesInScripts } from '../../core/generate/table/from-scripts';
import type { Table } from '../../core/generate/table/table';
import { isEarlierVersion } from '../../io/earlier-versions';
import { MAX_SCRIPT_BYTES, findSqlFiles } from '../../io/sql-files';
import { FileError, readText } from '../../io/text-files';
import { log } from '../log';

export interface ScriptTables {
  readonly path: string;
  readonly tables: readonly Table[];
}

/** From the open SQL editors and the workspace's `.sql` files, those of `active` first. */
export async function workspaceTables(active: vscode.Uri | undefined): Promise<ScriptTables[]> {
  const texts = new Map<string, { uri: vscode.Uri; text: string }>();
  const add = (uri: vscode.Uri, text: string): void => {
    if (/\b(?:CREATE|ALTER)\s+(?:TABLE|TYPE)\b/i.test(text)) texts.set(uri.toString(), { uri, text });
    else texts.delete(uri.toString());
  };
  const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
  for await (const file of findSqlFiles(folders.map(({ uri }) => uri.fsPath))) {
    try {
      if (file instanceof FileError) throw file;
      add(vscode.Uri.file(file), (await readText(file, MAX_SCRIPT_BYTES)).text);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      log().warn(`Not searched for tables: ${error.message}`);
    }
  }
  for (const document of vscode.workspace.textDocuments) {
    if (document.languageId === 'sql' && !isEarlierVersion(document.uri.toString()))
      add(document.uri, document.getText());
  }
  const scripts = [...texts.values()];
  const tables = tablesInScripts(scripts.map(({ text }) => text));
  const isActive = (uri: vscode.Uri): number => Number(uri.toString() === active?.toString());
  return scripts
    .map(({ uri }, index) => ({ uri, path: vscode.workspace.asRelativePath(uri), tables: tables[index] ?? [] }))
    .filter((script) => script.tables.length > 0)
    .sort((left, right) => isActive(right.uri) - isActive(left.uri));
}

import * as vscode from 'vscode';
import { generateFromSample, generateFromTables } from '../../core/generate/generate';
import { SAMPLE_KINDS, TABLE_KINDS, suitsAllTables } from '../../core/generate/kinds';
import { activeSqlFile } from '../active-file';
import type { Connections } from '../connections/connections';
import { showError } from '../notifications';
import { pickKind, pickOmittedColumns, pickTables } from './pickers';
import { findSample } from './samples';

export function registerGenerateCommands(connections: Connections): vscode.Disposable {
  return vscode.Disposable.from(
    register(connections, 'tsqlJson.generateFromJson', fromJson),
    register(connections, 'tsqlJson.generateFromTable', () => fromTable(connections)),
  );
}

/** `write` gives undefined if the user cancels. What it writes opens for review, and is never run. */
function register(
  connections: Connections,
  command: string,
  write: (argument: unknown) => Promise<string | undefined>,
): vscode.Disposable {
  return vscode.commands.registerCommand(command, async (argument?: unknown) => {
    try {
      const origin = activeSqlFile();
      const content = await write(argument);
      if (content === undefined) return;
      const document = await vscode.workspace.openTextDocument({ language: 'sql', content });
      await connections.inherit(origin, document.uri);
      await vscode.window.showTextDocument(document);
    } catch (error) {
      showError(error);
    }
  });
}

async function fromJson(argument: unknown): Promise<string | undefined> {
  const sample = await findSample(argument);
  if (!sample) return undefined;
  const kind = await pickKind(SAMPLE_KINDS, 'Generate SQL from JSON');
  return kind && generateFromSample(kind, sample.text, sample.table);
}

async function fromTable(connections: Connections): Promise<string | undefined> {
  const kind = await pickKind(TABLE_KINDS, 'Generate JSON SQL from a table');
  const tables = kind && (await pickTables(connections, suitsAllTables(kind)));
  if (!kind || !tables) return undefined;
  const [table] = tables;
  const omitted = table && tables.length === 1 ? await pickOmittedColumns(table) : [];
  return omitted && generateFromTables(kind, tables, omitted);
}

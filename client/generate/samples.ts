// Which JSON the user means.
import * as vscode from 'vscode';
import type { TableName } from '../../core/generate/table/table';
import { tableNameForFile } from '../../core/generate/table/table-names';
import { startsLikeJson } from '../../core/json/validate';
import { stringAt } from '../../core/sql/string-at';
import { decode } from '../../io/encodings';
import { MAX_SCRIPT_BYTES } from '../../io/sql-files';
import { FileError, MEGABYTE } from '../../io/text-files';

export interface Sample {
  readonly text: string;
  /** For a table that would hold it. */
  readonly table: TableName;
}

/** The tree passes `{ json }`, and a menu a file's URI. Undefined if the user cancels. */
export async function findSample(argument: unknown): Promise<Sample | undefined> {
  const sample = await sampleFor(argument);
  if (sample) checkSize(sample.text.length);
  return sample;
}

async function sampleFor(argument: unknown): Promise<Sample | undefined> {
  if (argument instanceof Object && 'json' in argument && typeof argument.json === 'string')
    return unnamed(argument.json);
  const editor = vscode.window.activeTextEditor;
  if (argument instanceof vscode.Uri && argument.toString() !== editor?.document.uri.toString())
    return readFile(argument);
  const inEditor = editor && sampleIn(editor);
  if (inEditor) return inEditor;
  const files = await vscode.window.showOpenDialog({
    title: 'Choose a JSON sample',
    filters: { JSON: ['json'], 'All files': ['*'] },
  });
  return files?.[0] && readFile(files[0]);
}

function sampleIn({ document, selection }: vscode.TextEditor): Sample | undefined {
  const text = document.getText();
  if (document.languageId === 'sql') {
    const literal = stringAt(text, document.offsetAt(selection.active));
    return literal && startsLikeJson(literal.value) ? unnamed(literal.value) : undefined;
  }
  const selected = document.getText(selection);
  if (startsLikeJson(selected)) return unnamed(selected);
  if (!document.languageId.startsWith('json') && !startsLikeJson(text)) return undefined;
  return document.isUntitled ? unnamed(text) : { text, table: tableNameForFile(document.uri.path) };
}

async function readFile(uri: vscode.Uri): Promise<Sample> {
  try {
    checkSize((await vscode.workspace.fs.stat(uri)).size);
    const { text } = decode(Buffer.from(await vscode.workspace.fs.readFile(uri)));
    return { text, table: tableNameForFile(uri.path) };
  } catch (error) {
    throw new FileError(vscode.workspace.asRelativePath(uri), error);
  }
}

function unnamed(text: string): Sample {
  return { text, table: tableNameForFile('') };
}

function checkSize(size: number): void {
  if (size > MAX_SCRIPT_BYTES) throw new Error(`A sample may have at most ${MAX_SCRIPT_BYTES / MEGABYTE} MB.`);
}

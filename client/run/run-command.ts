import * as vscode from 'vscode';
import type { Span } from '../../core/json/span';
import { parseScript } from '../../core/sql/parse-script';
import { refuseExcess } from '../../io/heap-limit';
import type { Connections } from '../connections/connections';
import { showError } from '../notifications';
import type { ResultPanel } from '../tree/panel';
import { FollowedPart, linkedPart, partAt, type Part } from './part';
import { ScriptRuns } from './script-runs';

export const RUN_COMMAND = 'tsqlJson.runAsTree';

type PlainRange = Record<'start' | 'end', { readonly line: number; readonly character: number }>;
type DocumentArgument = string | vscode.Uri | undefined;

/** A CodeLens passes a URI as a string and a range; a menu passes a URI; the palette and the key pass nothing. */
export function registerRunCommand(connections: Connections, panel: ResultPanel): vscode.Disposable {
  const runs = new ScriptRuns(connections);
  let startedCount = 0;
  let shown: { readonly order: number; readonly part: FollowedPart } | undefined;

  async function run(document: vscode.TextDocument, part: Part | undefined, isRepeat: boolean): Promise<void> {
    const order = ++startedCount;
    const followed = new FollowedPart(document, part);
    try {
      const result = await runs.run(document, part, isRepeat);
      if (!result) return;
      // The panel shows one result, and a slow earlier run must not replace a later one.
      if (shown && shown.order > order) {
        const failure = result.errors[0]?.message ?? result.interruption;
        if (failure !== undefined && result.origin.kind === 'server')
          throw new Error(`An earlier run failed: ${failure}`);
        return;
      }
      shown?.part.dispose();
      shown = { order, part: followed };
      panel.show(result, document.uri, () => runAgain(document.uri, followed).catch(showError));
    } finally {
      if (shown?.part !== followed) followed.dispose();
    }
  }

  async function runAgain(uri: vscode.Uri, followed: FollowedPart): Promise<void> {
    const document = await vscode.workspace.openTextDocument(uri);
    await run(document, followed.findIn(withinLimits(document)), true);
  }

  async function onDocument(
    uri: DocumentArgument,
    choose: (document: vscode.TextDocument) => Part | undefined,
  ): Promise<void> {
    const document = uri
      ? vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString())
      : vscode.window.activeTextEditor?.document;
    try {
      if (document?.languageId === 'sql') await run(document, choose(withinLimits(document)), false);
      else void vscode.window.showInformationMessage('Open a SQL file to run it as a JSON tree.');
    } catch (error) {
      showError(error);
    }
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand(RUN_COMMAND, (uri: DocumentArgument, range?: PlainRange) =>
      // The menu of an editor's title passes more than the URI.
      onDocument(uri, (document) => chosenPart(document, range && 'start' in range ? range : undefined)),
    ),
    vscode.commands.registerCommand('tsqlJson.runFileAsTree', (uri: DocumentArgument) =>
      onDocument(uri, () => undefined),
    ),
    { dispose: () => shown?.part.dispose() },
  );
}

/** To parse a script that does not fit in memory would end the extension host, and every extension with it. */
function withinLimits(document: vscode.TextDocument): vscode.TextDocument {
  refuseExcess(vscode.workspace.asRelativePath(document.uri), document.getText());
  return document;
}

/** The link's range; else the selection; else the statement at the cursor; else undefined, for the whole file. */
function chosenPart(document: vscode.TextDocument, range: PlainRange | undefined): Part | undefined {
  if (range) return linkedPart(parseScript(document.getText()), spanOf(document, range));
  const editor = vscode.window.activeTextEditor;
  if (editor?.document !== document) return undefined;
  const span = spanOf(document, editor.selection);
  return span.start < span.end ? { ...span, kind: 'selection' } : partAt(parseScript(document.getText()), span.start);
}

function spanOf(document: vscode.TextDocument, { start, end }: PlainRange): Span {
  const offsetOf = ({ line, character }: PlainRange['start']): number =>
    document.offsetAt(new vscode.Position(line, character));
  return { start: offsetOf(start), end: offsetOf(end) };
}

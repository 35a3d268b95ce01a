// The language server: puts its parts together, and tells them what has changed.
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  TextDocuments,
  WatchKind,
  createConnection,
  type ClientCapabilities,
} from 'vscode-languageserver/node';
import { COMPLETION_TRIGGERS } from '../core/features/completion';
import { whyTooLarge } from '../io/heap-limit';
import { Project } from '../io/project';
import { version } from '../package.json';
import { Diagnostics } from './diagnostics';
import { fileOf } from './file-names';
import { OpenScripts } from './open-scripts';
import { SEMANTIC_LEGEND } from './protocol';
import { answerRequests } from './requests';
import { SampledRows } from './sampled-rows';
import { WorkspaceIndex } from './workspace-index';

/** What a client may send as `initializationOptions`. */
interface Options {
  /** A command of the client's that takes a URI and a range. With it, `FOR JSON` queries get a CodeLens. */
  readonly runCommand?: string;
  /** The client answers requests for the shape of a database's column. */
  readonly samplesColumns?: boolean;
}

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
const project = new Project();
const scripts = new OpenScripts(
  project,
  new SampledRows(connection, () => options.samplesColumns === true, reconsider),
);
const openFiles = new Set<string>();
const diagnostics = new Diagnostics(connection, documents, project, scripts, whenReady);
const index = new WorkspaceIndex(project, {
  isOpen: (file) => openFiles.has(file),
  onChange: reconsider,
  onTrouble: (message) => connection.console.warn(message),
});
let options: Options = {};
let client: ClientCapabilities = {};

connection.onInitialize((parameters) => {
  options = (parameters.initializationOptions as Options | null | undefined) ?? {};
  client = parameters.capabilities;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- some editors send nothing else
  const folders = parameters.workspaceFolders?.map(({ uri }) => uri) ?? [parameters.rootUri ?? []].flat();
  index.changeFolders(folders.map(fileOf));
  return {
    serverInfo: { name: 'tsql-json', version },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      definitionProvider: true,
      referencesProvider: true,
      inlayHintProvider: true,
      completionProvider: { triggerCharacters: [...COMPLETION_TRIGGERS] },
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
      semanticTokensProvider: { legend: SEMANTIC_LEGEND, full: true },
      codeLensProvider: options.runCommand ? {} : undefined,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});

connection.onInitialized(() => {
  if (watchesFiles()) {
    // When a folder is moved or deleted, only the folder is reported.
    const watchers = [
      { globPattern: '**/*.{[sS][qQ][lL],[jJ][sS][oO][nN]}' },
      { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
    ];
    void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
  }
  if (!client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
    index.changeFolders(
      added.map(({ uri }) => fileOf(uri)),
      removed.map(({ uri }) => fileOf(uri)),
    ),
  );
});

connection.onDidChangeWatchedFiles(({ changes }) => {
  refreshProject();
  const paths = changes.map(({ uri }) => fileOf(uri)).filter((path) => !openFiles.has(path) && !/\.json$/i.test(path));
  if (paths.length > 0) index.reread([...new Set(paths)]);
});

documents.onDidOpen(({ document }) => {
  openFiles.add(fileOf(document.uri));
  lookForChanges();
  const reason = whyTooLarge(document.getText());
  if (reason) connection.window.showWarningMessage(`T-SQL JSON does not check this script: it ${reason}.`);
});

documents.onDidChangeContent(({ document }) => diagnostics.schedule(document.uri));

documents.onDidSave(lookForChanges);

documents.onDidClose(({ document }) => {
  openFiles.delete(fileOf(document.uri));
  scripts.close(document);
  diagnostics.clear(document.uri);
  index.takeBack(fileOf(document.uri));
});

answerRequests(connection, { documents, project, scripts, whenReady, runCommand: () => options.runCommand ?? '' });
documents.listen(connection);
connection.listen();

/** Not every editor watches files, so samples and settings are looked at again before each answer. */
async function whenReady(): Promise<void> {
  refreshProject();
  await index.nearlySettled;
}

function watchesFiles(): boolean {
  return client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

/** In an editor that reports none. */
function lookForChanges(): void {
  if (!watchesFiles()) index.rereadAll();
}

function refreshProject(): void {
  if (!project.refresh()) return;
  reconsider();
  // What is excluded may have changed.
  index.rereadAll();
}

function reconsider(): void {
  project.workspace.forgetConclusions();
  scripts.invalidate();
  diagnostics.schedule();
}

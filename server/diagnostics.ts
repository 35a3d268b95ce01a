// Publishes findings once typing pauses: for the script that changed, then for whatever may depend on it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Connection, TextDocuments } from 'vscode-languageserver/node';
import type { Project } from '../io/project';
import { uriOf } from './file-names';
import type { OpenScripts } from './open-scripts';
import { toDiagnostic } from './protocol';
import { pauseFor } from './typing-pause';

export class Diagnostics {
  private readonly changed = new Set<string>();
  /** By URI, so that a client hears of an unchanged script only if its findings have changed. */
  private readonly published = new Map<string, string>();
  private settingsUris: string[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly project: Project,
    private readonly scripts: OpenScripts,
    private readonly whenReady: () => Promise<void>,
  ) {}

  /** `uri` is the script that was edited, if it was one. */
  schedule(uri?: string): void {
    if (uri !== undefined) this.changed.add(uri);
    clearTimeout(this.timer);
    const timer = (this.timer = setTimeout(
      () => void this.publishAll(() => this.timer !== timer),
      pauseFor(uri === undefined ? 0 : this.scripts.costOf(uri)),
    ));
  }

  clear(uri: string): void {
    this.changed.delete(uri);
    this.published.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async publishAll(isOutdated: () => boolean): Promise<void> {
    await this.whenReady();
    const { documents, changed, scripts } = this;
    const edited = documents.all().filter(({ uri }) => changed.has(uri));
    const others = documents.all().filter(({ uri }) => !changed.has(uri));
    for (const document of edited) this.guarded(document, () => scripts.catchUp([document]));
    for (const document of [...edited, ...others]) {
      if (isOutdated()) return;
      if (documents.get(document.uri)) this.guarded(document, () => this.publish(document));
      await nextTurn();
    }
    this.publishSettings();
  }

  private publish(document: TextDocument): void {
    const { uri, version } = document;
    const diagnostics = this.scripts.findingsOf(document).map((finding) => toDiagnostic(document, finding));
    const digest = JSON.stringify(diagnostics);
    if (!this.changed.delete(uri) && this.published.get(uri) === digest) return;
    this.published.set(uri, digest);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private publishSettings(): void {
    const before = this.settingsUris;
    this.settingsUris = this.project.settingsFiles().flatMap((found) => {
      const document = TextDocument.create(uriOf(found.file), 'jsonc', 0, found.text);
      const diagnostics = this.project.findingsIn(found).map((finding) => toDiagnostic(document, finding));
      if (diagnostics.length > 0) void this.connection.sendDiagnostics({ uri: document.uri, diagnostics });
      return diagnostics.length > 0 ? document.uri : [];
    });
    for (const uri of before) if (!this.settingsUris.includes(uri)) this.clear(uri);
  }

  /** A timer has no caller to fail, so an error here would end the server. */
  private guarded({ uri }: TextDocument, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.connection.console.error(`Could not check ${uri}: ${String(error)}`);
    }
  }
}

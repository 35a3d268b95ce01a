// When a question about a script is answered, and from which analysis.
import { setTimeout as pause } from 'node:timers/promises';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
  type TextDocuments,
} from 'vscode-languageserver/node';
import type { Analysis } from '../core/analysis/analyse';
import type { OpenScripts } from './open-scripts';
import { pauseFor } from './typing-pause';

type Answer<T> = (document: TextDocument, analysis: Analysis) => T;

/** An analysis that takes longer would be felt while typing. */
const MAX_UNNOTICED_MS = 50;

export class Answers {
  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    private readonly scripts: OpenScripts,
    private readonly whenReady: () => Promise<void>,
  ) {}

  /** Undefined if the script is not open. */
  async documentOf({ uri }: TextDocumentIdentifier): Promise<TextDocument | undefined> {
    await this.whenReady();
    this.scripts.catchUp(this.documents.all().filter((other) => other.uri !== uri));
    return this.documents.get(uri);
  }

  async now<T>(identifier: TextDocumentIdentifier, answer: Answer<T>): Promise<T | undefined> {
    const document = await this.documentOf(identifier);
    return document && answer(document, this.scripts.analysisOf(document));
  }

  /** For what an editor asks by itself after each key. If typing goes on, it will ask again. */
  async afterPause<T>(identifier: TextDocumentIdentifier, answer: Answer<T>): Promise<T | undefined> {
    const document = this.documents.get(identifier.uri);
    const cost = this.scripts.costOf(identifier.uri);
    if (document && cost > MAX_UNNOTICED_MS && !this.scripts.isCurrent(document)) {
      const { version } = document;
      await pause(pauseFor(cost));
      if (document.version !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The script has changed.');
    }
    return this.now(identifier, answer);
  }
}

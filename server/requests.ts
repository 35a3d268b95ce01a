// The editor's questions about a script.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CodeAction, Connection, Location, TextDocuments } from 'vscode-languageserver/node';
import type { Analysis } from '../core/analysis/analyse';
import { coloursOf } from '../core/features/colours';
import { completionsAt } from '../core/features/completion';
import { hoverAt } from '../core/features/hover';
import { inlayHintsIn } from '../core/features/inlay-hints';
import { layoutActionsAt } from '../core/features/literal-layout';
import { definitionAt, referencesAt } from '../core/features/navigation';
import { forJsonQueries } from '../core/features/runnable-queries';
import { refactoringsAt } from '../core/generate/actions/refactorings';
import { meets, type Span } from '../core/json/span';
import type { Finding } from '../core/rules/findings';
import type { Place } from '../core/shape/shape';
import type { Project } from '../io/project';
import { MAX_SCRIPT_BYTES } from '../io/sql-files';
import { readPlainFile } from '../io/text-files';
import { Answers } from './answers';
import { fileOf, uriOf } from './file-names';
import type { OpenScripts } from './open-scripts';
import {
  toCompletionItem,
  toHover,
  toInlayHint,
  toQuickFixes,
  toRange,
  toRefactoring,
  toRunLens,
  toSemanticTokens,
  toSpan,
} from './protocol';

export interface Session {
  readonly documents: TextDocuments<TextDocument>;
  readonly project: Project;
  readonly scripts: OpenScripts;
  readonly whenReady: () => Promise<void>;
  readonly runCommand: () => string;
}

export function answerRequests(connection: Connection, session: Session): void {
  const { documents, scripts, whenReady, runCommand } = session;
  const answers = new Answers(documents, scripts, whenReady);

  connection.onCompletion(async ({ textDocument, position }) => {
    const document = await answers.documentOf(textDocument);
    if (!document) return undefined;
    const offset = document.offsetAt(position);
    const completions = completionsAt(scripts.analysisAround(document, offset), offset);
    return completions.map((completion, order) => toCompletionItem(document, completion, order));
  });

  connection.onHover(({ textDocument, position }) =>
    answers.now(textDocument, (document, analysis) => {
      const hover = hoverAt(analysis, document.offsetAt(position));
      return hover && toHover(document, hover);
    }),
  );

  connection.onDefinition(({ textDocument, position }) =>
    answers.now(textDocument, (document, analysis) => {
      const place = definitionAt(analysis, document.offsetAt(position));
      return place && locationsOf([place], session);
    }),
  );

  connection.onReferences(({ textDocument, position }) =>
    answers.now(textDocument, (document, analysis) =>
      locationsOf(referencesAt(analysis, document.offsetAt(position)), session),
    ),
  );

  connection.onCodeAction(({ textDocument, range, context: { only } }) =>
    answers.afterPause(textDocument, (document, analysis) =>
      actionsAt(document, analysis, scripts.findingsOf(document), toSpan(document, range)).filter(
        ({ kind = '' }) => !only || only.some((wanted) => kind.startsWith(wanted)),
      ),
    ),
  );

  connection.onCodeLens(({ textDocument }) =>
    answers.afterPause(textDocument, (document, { script }) =>
      forJsonQueries(script).map((query) => toRunLens(document, query, runCommand())),
    ),
  );

  connection.languages.inlayHint.on(({ textDocument, range }) =>
    answers.afterPause(textDocument, (document, analysis) =>
      inlayHintsIn(analysis, toSpan(document, range)).map((hint) => toInlayHint(document, hint)),
    ),
  );

  connection.languages.semanticTokens.on(async ({ textDocument }) => {
    const tokens = await answers.afterPause(textDocument, (document, analysis) =>
      toSemanticTokens(document, coloursOf(analysis)),
    );
    return tokens ?? { data: [] };
  });
}

function actionsAt(document: TextDocument, analysis: Analysis, findings: readonly Finding[], span: Span): CodeAction[] {
  const touched = findings.filter((finding) => meets(finding, span));
  const refactorings = [...refactoringsAt(analysis, span), ...layoutActionsAt(analysis, span.start)];
  return [
    ...touched.flatMap((finding) => toQuickFixes(document, finding)),
    ...refactorings.map((refactoring) => toRefactoring(document, refactoring)),
  ];
}

function locationsOf(places: readonly Place[], { documents, project }: Session): Location[] {
  const byFile = new Map(documents.all().map((document) => [fileOf(document.uri), document]));
  const read = (file: string): TextDocument => {
    const text = project.workspace.textOf(file) ?? readPlainFile(file, MAX_SCRIPT_BYTES).text;
    return TextDocument.create(uriOf(file), '', 0, text);
  };
  return places.map(({ file, ...span }) => {
    const document = byFile.get(file) ?? read(file);
    byFile.set(file, document);
    return { uri: document.uri, range: toRange(document, span) };
  });
}

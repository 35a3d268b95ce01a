// Adds entries to `documents` in tsql-json.json. It only inserts: jsonc-parser's `modify` would lay out the
// neighbouring lines anew, and move a comment away from its entry.
import { createScanner, parseTree, type Node } from 'jsonc-parser';
import { documentKey, parseSettings } from '../rules/settings';
import { propertiesOf } from '../shape/schema-files';
import { lineEndOf, LineIndex, lineStartOf } from '../sql/lines';

/** Why nothing can be added to this text, as a sentence. */
export function settingsFault(text: string): string | undefined {
  const error = parseSettings(text).findings.find(({ severity }) => severity === 'error');
  if (error) return `Line ${new LineIndex(text).positionAt(error.start).line}: ${error.message}`;
  return documentLists(text).some(({ type }) => type !== 'object') ? 'documents must be an object.' : undefined;
}

/** By `documentKey`, each entry's path; or undefined, if the entry is faulty. */
export function listedDocuments(text: string): Map<string | undefined, string | undefined> {
  const entries = documentLists(text).flatMap(propertiesOf);
  return new Map(
    entries.map(([name, path]) => [
      documentKey(String(name.value)),
      path.type === 'string' ? String(path.value) : undefined,
    ]),
  );
}

/** `text` must have no fault. */
export function addDocuments(
  text: string,
  entries: readonly (readonly [name: string, path: string])[],
  quote: (text: string) => string = JSON.stringify,
): string {
  if (entries.length === 0) return text;
  const lineEnd = lineEndOf(text);
  const root = rootOf(text);
  if (!root) return addDocuments(`${text}${/[^\r\n]$/.test(text) ? lineEnd : ''}{}${lineEnd}`, entries, quote);
  const step = indentAt(text, root.children?.[0]) || '  ';
  const lines = entries.map(
    ([name, path], at) => `${quote(name)}: ${quote(path)}${at < entries.length - 1 ? ',' : ''}`,
  );
  const documents = documentLists(text).at(-1);
  if (documents) return append(text, documents, lines, step);
  return append(text, root, ['"documents": {', ...lines.map((line) => step + line), '}'], step);
}

function append(text: string, object: Node, lines: readonly string[], step: string): string {
  const lineEnd = lineEndOf(text);
  const close = object.offset + object.length - 1;
  const last = object.children?.at(-1);
  const afterLast = last ? last.offset + last.length : object.offset + 1;
  const afterComments = Math.max(text.slice(0, close).trimEnd().length, afterLast);
  const hasTrailingComma = startsWithComma(text.slice(afterLast, close));
  const outer = indentAt(text, object.parent);
  const indent = indentAt(text, last) || outer + step;
  return [
    text.slice(0, afterLast),
    last && !hasTrailingComma ? ',' : '',
    text.slice(afterLast, afterComments),
    ...lines.map((line) => lineEnd + indent + line),
    hasTrailingComma ? ',' : '',
    /[\r\n]/.test(text.slice(afterComments, close)) ? '' : lineEnd + outer,
    text.slice(afterComments),
  ].join('');
}

function startsWithComma(text: string): boolean {
  const scanner = createScanner(text, true);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',';
}

/** Empty unless the node is the first thing on its line. */
function indentAt(text: string, node: Node | undefined): string {
  const offset = node?.offset ?? 0;
  const line = text.slice(lineStartOf(text, offset), offset);
  return line.trim() === '' ? line : '';
}

function documentLists(text: string): Node[] {
  return propertiesOf(rootOf(text)).flatMap(([key, value]) => (key.value === 'documents' ? value : []));
}

function rootOf(text: string): Node | undefined {
  return parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
}

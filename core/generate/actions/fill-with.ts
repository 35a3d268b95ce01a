// Gives an OPENJSON a column for each value of its rows that it does not read yet.
import type { Analysis } from '../../analysis/analyse';
import type { Site } from '../../analysis/site';
import { parsePath, pathOfColumnName, type JsonPath } from '../../json/path';
import { insertion } from '../../json/span';
import { counted, keyIdentity } from '../../json/strings';
import type { Knowledge } from '../../shape/knowledge';
import { nameKey } from '../../sql/names';
import type { Script } from '../../sql/statements';
import type { OpenJson, OpenJsonColumn } from '../../sql/syntax';
import { someNode, type SyntaxNode } from '../../sql/walk';
import { MOST_COLUMNS, columnsFor } from '../document/columns';
import { profileOfKnowledge } from '../document/profile';
import { UniqueNames } from '../spelling';
import { withClause, withColumnLines, type WithColumn } from '../with-clause';
import { linesAt, statementsAround } from './placing';
import type { Refactoring } from './refactoring';

export function fillWith({ script }: Analysis, site: Site, document: Knowledge): Refactoring | undefined {
  if (site.kind !== 'OPENJSON' || !site.path || site.path.parsed.stop) return undefined;
  const { source } = site;
  const { text } = script;
  // Empty brackets do not parse, and leave a column without a name.
  const written = (source.columns ?? []).filter(({ name }) => name.text !== '');
  if (written.length > 0 && !site.isSound) return undefined;
  const rows = profileOfKnowledge(document.followAll([...site.path.parsed.steps, { kind: 'row' }]));
  if (rows.counts.size === 0) return undefined;
  const read = new Set(written.map((column) => identitiesOf(pathOfColumn(column)).at(-1)));
  const missing = columnsFor(rows, new UniqueNames()).filter(
    ({ path }) =>
      !identitiesOf(parsePath(path)).some((identity, depth) => read.has(identity) && (depth > 0 || path === '$')),
  );
  if (missing.length === 0 || missing.length > MOST_COLUMNS) return undefined;
  const names = new UniqueNames(written.map(({ name }) => name.text));
  const columns = missing.map((column) => ({ ...column, name: names.take(column.name) }));

  const last = written.at(-1);
  if (!last) {
    if (!source.withClause && losesColumn(script, source, columns)) return undefined;
    const replaced = { start: source.argumentsEnd, end: source.withClause?.end ?? source.argumentsEnd };
    return {
      title: 'Fill in WITH from the document',
      edits: [{ ...replaced, text: linesAt(text, source.start, withClause('', columns)) }],
    };
  }
  const isOnOwnLine = /[\r\n]/.test(text.slice(source.withClause?.start, last.start));
  const lines = withColumnLines(columns).map((line) => (isOnOwnLine ? line : `    ${line}`));
  return {
    title: `Add ${counted(columns.length, 'column')} from the document to WITH`,
    edits: [insertion(last.end, linesAt(text, last.start, [',', ...lines]))],
  };
}

/** Whether the statement reads a default column that `columns` would do away with. */
function losesColumn(script: Script, source: OpenJson, columns: readonly WithColumn[]): boolean {
  const lost = ['key', 'value', 'type'].filter((each) => !columns.some(({ name }) => nameKey(name) === each));
  const prefixes = ['', `${nameKey(source.alias?.text ?? '')}.`];
  const references = new Set(prefixes.flatMap((prefix) => lost.map((name) => prefix + name)));
  const statement = statementsAround(script, source).at(-1);
  const isLost = (node: SyntaxNode): boolean =>
    node.kind === 'column' && references.has(node.parts.map(({ text }) => nameKey(text)).join('.'));
  return statement !== undefined && someNode(statement, isLost);
}

function pathOfColumn({ name, path }: OpenJsonColumn): JsonPath {
  return path?.kind === 'string' ? parsePath(path.value) : pathOfColumnName(name.text);
}

/** One for `$`, and one for the path up to each step, whatever its spelling. */
function identitiesOf({ steps }: JsonPath): string[] {
  const keys = steps.map((step) => (step.kind === 'key' ? keyIdentity(step.spelling) : null));
  return [0, ...keys.map((_, index) => index + 1)].map((length) => JSON.stringify(keys.slice(0, length)));
}

// Serves a comparison of JSON_VALUE with an index: a computed column, its index, and the comparison on that column.
import type { Analysis } from '../../analysis/analyse';
import { isIndexedPath } from '../../analysis/indexed-paths';
import type { Site } from '../../analysis/site';
import type { StoredColumn } from '../../analysis/values';
import { isPlainStep, pathPrefix, type JsonPath } from '../../json/path';
import { contains, insertion, textAt, type Edit } from '../../json/span';
import { excerpt, unescapeJson } from '../../json/strings';
import { objectKey } from '../../sql/names';
import type { Script } from '../../sql/statements';
import type { Call, Cast } from '../../sql/syntax';
import { walk, withoutParentheses } from '../../sql/walk';
import { UniqueNames, constraintName, literal, sqlName, underscored } from '../spelling';
import { converted, keyTypeOfCast, keyTypeOfComparison } from './key-type';
import { afterStatement, linesAt, statementsAround } from './placing';
import type { Refactoring } from './refactoring';
import { additionTo, changeableColumn, creationInBatch } from './stored-table';

export function indexPath(analysis: Analysis, site: Site): Refactoring | undefined {
  const { script } = analysis;
  if (site.kind !== 'JSON_VALUE' || !site.isFilter || !site.isSound || site.call.returning) return undefined;
  const path = site.path?.literal && !site.path.reference ? site.path.parsed : undefined;
  if (!path || path.stop || !path.steps.every(isPlainStep)) return undefined;
  const [column, reference] = [changeableColumn(script, site), site.documentExpression];
  if (!column || reference?.kind !== 'column') return undefined;
  if (objectKey(column.tableName).startsWith('@') || isIndexedPath(column, path.text)) return undefined;
  const { cast, isTableHidden } = surroundingsOf(script, site.call, column);
  const keyType = cast ? keyTypeOfCast(script, cast) : keyTypeOfComparison(analysis, site.call);
  if (isTableHidden || !keyType) return undefined;

  // A strict path would make the column refuse every document that lacks the key.
  const laxPath = pathPrefix(path, path.steps.length);
  const expression = converted(`JSON_VALUE(${sqlName(column.name)}, ${literal(laxPath)})`, keyType);
  const name = new UniqueNames(column.table?.columns.keys()).take(columnNameFor(column, path));
  const definitions = define(script, site, column, name, expression);
  if (!definitions) return undefined;
  const qualifier = script.text.slice(reference.start, reference.parts.at(-1)?.start);
  const { start, end } = cast ?? site.call;
  return {
    title: `Index ${excerpt(laxPath)}`,
    edits: [...definitions, { start, end, text: qualifier + sqlName(name) }],
  };
}

/** A derived table or a CTE between the call and its table would hide the new column. */
function surroundingsOf(
  script: Script,
  call: Call,
  { tableName }: StoredColumn,
): { cast?: Cast; isTableHidden: boolean } {
  const found: { cast?: Cast; isTableHidden: boolean } = { isTableHidden: false };
  for (const statement of statementsAround(script, call).slice(-1)) {
    walk(statement, (node) => {
      if (node.kind === 'cast' && withoutParentheses(node.operand) === call) found.cast = node;
      if (node.kind === 'query' && contains(node, tableName) && !contains(node, call)) found.isTableHidden = true;
    });
  }
  return found;
}

function columnNameFor({ name }: StoredColumn, { steps }: JsonPath): string {
  const parts = steps.map((step) =>
    step.kind === 'key' ? unescapeJson(step.spelling) : step.kind === 'index' ? step.index : '',
  );
  return underscored([name, ...parts].join('_'));
}

function define(
  script: Script,
  site: Site,
  { tableName }: StoredColumn,
  name: string,
  expression: string,
): Edit[] | undefined {
  const { text } = script;
  const table = textAt(text, tableName);
  const definition = `${sqlName(name)} AS ${expression}`;
  const createIndex = `CREATE INDEX ${constraintName('IX', tableName, name)} ON ${table} (${sqlName(name)});`;
  const creation = creationInBatch(script, site, tableName);
  if (!creation) {
    const edit = additionTo(script, site, tableName, [definition, createIndex]);
    return edit && [edit];
  }
  const last = creation.kind === 'createTable' ? creation.table.columns.at(-1) : undefined;
  if (!last) return undefined;
  // The batch creates the table itself, so no earlier one can alter it.
  const isOnOwnLine = /[\r\n]/.test(text.slice(creation.start, last.start));
  const index = afterStatement(script, creation, [createIndex]);
  if (!index || index.start > site.start) return undefined;
  return [insertion(last.end, isOnOwnLine ? linesAt(text, last.start, [',', definition]) : `, ${definition}`), index];
}

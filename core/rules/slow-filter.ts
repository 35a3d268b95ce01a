import { isIndexedPath } from '../analysis/indexed-paths';
import { keyUsesAt, routesOfValue } from '../analysis/key-uses';
import type { Comparison, Site } from '../analysis/site';
import { excerpt } from '../json/strings';
import { isTemporary, nameKey } from '../sql/names';
import { spanOf } from './places';
import type { Rule, Subject } from './rule';

export const slowFilter: Rule = {
  name: 'slow-filter',
  summary: 'A filter on JSON that reads every row.',
  *check(subject) {
    for (const comparison of subject.comparisons) {
      if (!isLikeOverJson(subject, comparison)) continue;
      const message =
        'LIKE reads the whole JSON text of every row, and is misled by blanks, escapes and other keys. Compare the value at a path instead.';
      yield { ...spanOf(comparison.node), severity: 'hint', message };
    }
    for (const site of subject.sites) {
      if (!isUnservedFilter(site)) continue;
      const message = `No indexed computed column has the path ${excerpt(site.path?.parsed.text ?? '')}, so this filter parses the JSON of every row that it is applied to.`;
      yield { ...spanOf(site), severity: 'hint', message };
    }
  },
};

function isLikeOverJson({ surroundings, resolver }: Subject, { node, value, isFilter }: Comparison): boolean {
  const { column } = value;
  if (node.kind !== 'like' || !isFilter || !column) return false;
  const { pattern } = node;
  // A pattern such as '{%' only tells JSON from other text.
  if (pattern.kind === 'string' && !pattern.value.startsWith('%')) return false;
  if (pattern.kind === 'string' && /"\w+"\s*:/.test(pattern.value)) return true;
  if (column.table?.demands.has(nameKey(column.name)) || resolver.documentOf(value).evidence) return true;
  return keyUsesAt(surroundings.workspace, routesOfValue(value)).size > 0;
}

function isUnservedFilter({ kind, isFilter, document: { column }, path }: Site): boolean {
  if (kind !== 'JSON_VALUE' || !isFilter || !path || !column) return false;
  const { table, tableName } = column;
  // Without the table's definition, its indexes are not known either.
  if (table?.createdAt === undefined || isTemporary(tableName)) return false;
  const hasJsonIndex = column.definition?.type?.name === 'json' && table.indexed.has(nameKey(column.name));
  return !hasJsonIndex && !isIndexedPath(column, path.parsed.text);
}

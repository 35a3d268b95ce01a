import { nameKey } from '../../sql/names';
import type { Cte, Query, QueryBody } from '../../sql/syntax';
import { someNode, walk, type SyntaxNode } from '../../sql/walk';
import type { Relation, Row } from '../binding/bound';
import { isAggregate } from '../binding/constants';
import type { Scope } from '../binding/scope';
import { bindSubquery } from '../expressions/subquery';
import { Refusal, SqlFailure } from '../failure';
import { checkRowCount } from '../limits';
import { concrete, isSameType } from '../types/data-type';
import { withColumnNames } from './column-names';
import { linksOf } from './set-operation';

const DEFAULT_RECURSION = 100;

/** A scope in which the common table expressions can be named. */
export function withCtes(ctes: readonly Cte[], outer: Scope): Scope {
  return ctes.reduce((earlier, cte, index) => {
    const key = nameKey(cte.name.text);
    if (ctes.slice(0, index).some(({ name }) => nameKey(name.text) === key)) {
      throw new SqlFailure(239, `Two common table expressions are named ${cte.name.text}.`, cte.name.start);
    }
    const bind = (): Relation =>
      countUses(cte.query, key) > 0 ? bindRecursive(cte, key, earlier) : bindPlain(cte, cte.query, earlier);
    const [relation, reads] = earlier.watch(() => earlier.remembered(bind));
    const scope = earlier.inner();
    scope.ctes.set(key, () => {
      // Whatever uses it depends on the parameters that it reads.
      scope.binder.reads.push(...reads);
      return relation;
    });
    return scope;
  }, outer);
}

function bindPlain({ name, columns }: Cte, query: Query, scope: Scope): Relation {
  return withColumnNames(bindSubquery(query, scope), columns, name.text);
}

function bindRecursive(cte: Cte, key: string, outer: Scope): Relation {
  const { query } = cte;
  const { first, links } = linksOf(query.body);
  const split = links.findIndex(({ right }) => countUses(right, key) > 0);
  const recursive = links.slice(split);
  const isPlain = query.orderBy.length === 0 && !query.forJson && split >= 0 && countUses(first, key) === 0;
  if (!isPlain || !recursive.every(({ operator, right }) => operator === 'UNION ALL' && isPlainMember(right, key))) {
    throw new Refusal('a recursive CTE that is more than plain SELECTs joined by UNION ALL', cte.name.start);
  }
  const anchor = bindPlain(cte, { ...query, body: links[split - 1] ?? first }, outer);
  const columns = anchor.columns.map(({ name, type }) => ({ name, type, mark: 'unsure' as const }));
  const scope = outer.inner();
  scope.ctes.set(key, () => {
    // The CTE stands for one row at a time here, so nothing that reads it may be remembered.
    scope.noteRead(0);
    return { columns, rows: () => [scope.row] };
  });
  const members = recursive.map(({ right }) => scope.query({ ...query, body: withCteFirst(right, key) }));
  for (const member of members) checkSameTypes(anchor, member);
  const isMarked = (index: number): boolean => [anchor, ...members].some((part) => part.columns[index]?.mark);
  return {
    columns: columns.map((column, index) => ({ ...column, mark: isMarked(index) ? column.mark : undefined })),
    rows: () => expand(anchor.rows(), members, scope),
  };
}

/** With the CTE's one row on the left of `t JOIN cte`, each step looks its matches up instead of reading all of `t`. */
function withCteFirst(body: QueryBody, key: string): QueryBody {
  if (
    body.kind !== 'select' ||
    body.items.some(({ expression }) => expression.kind === 'star' && expression.qualifier.length === 0)
  )
    return body;
  const from = body.from.map((source) =>
    source.kind === 'join' && source.type === 'INNER' && countUses(source.right, key) > 0
      ? { ...source, left: source.right, right: source.left }
      : source,
  );
  return { ...body, from };
}

/** As SQL Server does, always goes on from the newest row that is still waiting. */
function expand(anchorRows: readonly Row[], members: readonly Relation[], scope: Scope): Row[] {
  const { maxRecursion = DEFAULT_RECURSION } = scope.binder;
  const result = [...anchorRows];
  const waiting = anchorRows.map((row) => ({ row, depth: 0 }));
  for (let parent = waiting.pop(); parent; parent = waiting.pop()) {
    scope.row = parent.row;
    for (const row of members.flatMap((member) => member.rows())) {
      if (maxRecursion > 0 && parent.depth === maxRecursion) {
        const message = `The recursion goes deeper than ${maxRecursion} levels; OPTION (MAXRECURSION n) sets the limit.`;
        throw Object.assign(new SqlFailure(530, message), { followsRows: true });
      }
      checkRowCount(result.push(row));
      waiting.push({ row, depth: parent.depth + 1 });
    }
  }
  return result;
}

function checkSameTypes(anchor: Relation, member: Relation): void {
  if (anchor.columns.length !== member.columns.length) {
    throw new SqlFailure(205, 'Every part must have the same number of columns.');
  }
  for (const [index, { name, type }] of anchor.columns.entries()) {
    const other = concrete(member.columns[index]?.type ?? type);
    if (type.name !== other.name || (type.length === Infinity) !== (other.length === Infinity)) {
      throw new SqlFailure(240, `The column ${name} has different types in the anchor and in the recursive part.`);
    }
    if (!isSameType(type, other) || type.collation.name !== other.collation.name) {
      throw new Refusal(`the column ${name}, whose length or collation changes in the recursive part`);
    }
  }
}

/** What SQL Server allows in a recursive part: the CTE once, in inner joins, and no grouping, TOP or DISTINCT. */
function isPlainMember(body: QueryBody, key: string): boolean {
  if (body.kind !== 'select' || body.isDistinct || body.top || body.having || body.groupBy.length > 0) return false;
  const isForbidden = (node: SyntaxNode): boolean =>
    (node.kind === 'query' && countUses(node, key) > 0) ||
    (node.kind === 'join' && ['LEFT', 'RIGHT', 'FULL'].includes(node.type)) ||
    (node.kind === 'call' && isAggregate(node));
  return countUses(body, key) === 1 && !someNode(body, isForbidden);
}

function countUses(root: SyntaxNode, key: string): number {
  let count = 0;
  walk(root, (node) => {
    if (node.kind === 'table' && node.name.parts.map(({ text }) => nameKey(text)).join('.') === key) count++;
  });
  return count;
}

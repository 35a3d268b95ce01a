// PIVOT is a grouping by every other column, with one filtered aggregate for each value.
import { lastPart, nameKey } from '../../sql/names';
import type { Expression, OtherSource, Query, SelectItem, TableSource } from '../../sql/syntax';
import type { Column } from '../binding/bound';
import { Refusal } from '../failure';

export function pivotQuery(
  source: TableSource,
  { aggregate, column, values }: NonNullable<OtherSource['pivot']>,
  columns: readonly Column[],
): Query {
  const span = { start: source.start, end: source.end };
  const isPlain = aggregate.kind === 'call' && !aggregate.over && !aggregate.isDistinct && aggregate.args.length === 1;
  const [operand] = isPlain && /^(?:COUNT|SUM|AVG|MIN|MAX)$/.test(aggregate.builtIn ?? '') ? aggregate.args : [];
  const keys = columns.map(({ name }) => nameKey(name));
  const spreadType = columns[keys.indexOf(nameKey(lastPart(column)))]?.type;
  const suitsValues =
    spreadType?.family === 'text' ||
    (spreadType?.family === 'integer' && values.every(({ text }) => /^\d{1,2}$/.test(text)));
  if (!isPlain || operand?.kind !== 'column' || new Set(keys).size < keys.length || !suitsValues)
    throw new Refusal('this form of PIVOT', aggregate.start);
  const used = [operand, column].map((name) => nameKey(lastPart(name)));
  const groupBy = columns
    .filter(({ name }) => !used.includes(nameKey(name)))
    .map(({ name }): Expression => ({ ...span, kind: 'column', parts: [{ ...span, text: name }] }));
  const spread = values.map((alias): SelectItem => {
    const when = { ...span, kind: 'string', value: alias.text, isUnicode: true, isClosed: true } as const;
    const choice: Expression = {
      ...span,
      kind: 'case',
      operand: { ...column, kind: 'column' },
      branches: [{ when, result: operand }],
    };
    return { ...span, alias, expression: { ...aggregate, args: [choice] } };
  });
  const items = [...groupBy.map((expression) => ({ ...span, expression })), ...spread];
  // Unlike a plain aggregate, it gives no row for no rows.
  const count: Expression = { ...aggregate, builtIn: 'COUNT', args: [{ ...span, kind: 'star', qualifier: [] }] };
  const having: Expression = {
    ...span,
    kind: 'binary',
    operator: '>',
    left: count,
    right: { ...span, kind: 'number', text: '0' },
  };
  const body = { ...span, kind: 'select', isDistinct: false, items, from: [source], groupBy, having } as const;
  return { ...span, kind: 'query', ctes: [], body, orderBy: [] };
}

// Reads the queries of one statement: brings their sources into scope, and works out their columns.
import { nameKey } from '../sql/names';
import {
  hasOption,
  type Cte,
  type Query,
  type QueryBody,
  type Select,
  type SelectItem,
  type TableSource,
} from '../sql/syntax';
import { withoutParentheses } from '../sql/walk';
import { ANY_TEXT } from './evaluate';
import { ExpressionReader, type StatementSetting } from './expression-reader';
import { openJsonColumns, tableRelation } from './relations';
import {
  UNKNOWN_COLUMNS,
  addRelation,
  columnsOf,
  eitherGuess,
  expandStar,
  findColumn,
  findCte,
  renamed,
  type Columns,
  type Relation,
  type Scope,
} from './scope';
import { UNKNOWN, eitherOf, opened, valueFrom, type OutputColumn, type Value } from './values';

export class QueryReader {
  readonly expressions: ExpressionReader;
  private results?: Map<Query, Columns>;

  constructor(private readonly setting: StatementSetting) {
    this.expressions = new ExpressionReader(setting, (query, scope) => {
      const columns = this.read(query, scope);
      const [only, second] = columns.list();
      // With no row, it is NULL.
      return only && !second && !columns.guess ? { ...only.value, isOpen: true } : UNKNOWN;
    });
  }

  read(query: Query, outer: Scope): Columns {
    const known = this.results?.get(query);
    if (known) return known;
    const scope = this.withCtes(query.ctes, outer);
    const { body, orderBy, offset, fetch } = query;
    const from = body.kind === 'select' ? this.scopeOf(body.from, scope) : scope;
    const rows = body.kind === 'select' ? this.readSelect(body, from) : this.readBody(body, scope);
    const ordering = { relations: [{ columns: rows }], parent: from };
    for (const { expression } of orderBy)
      this.expressions.read(expression, expression.kind === 'column' ? ordering : from);
    this.expressions.read(offset, scope);
    this.expressions.read(fetch, scope);
    const result = this.withForJson(query, rows);
    (this.results ??= new Map<Query, Columns>()).set(query, result);
    return result;
  }

  withCtes(ctes: readonly Cte[], outer: Scope): Scope {
    if (ctes.length === 0) return outer;
    const known = new Map<string, Columns>();
    const scope = { relations: [], ctes: known, parent: outer };
    for (const { name, columns, query } of ctes) {
      if (columns.length === 0) this.expressions.place(query, 'derived');
      // What a recursive one reads from itself is not followed.
      known.set(nameKey(name.text), UNKNOWN_COLUMNS);
      known.set(nameKey(name.text), renamed(this.read(query, scope), columns));
    }
    return scope;
  }

  /** Each source sees those before it, as the right side of `APPLY` does. */
  scopeOf(from: readonly TableSource[], outer: Scope, first: readonly Relation[] = []): Scope {
    const relations = [...first];
    const scope = { relations, parent: outer };
    const pending: (TableSource | (() => void))[] = from.toReversed();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const source = next;
      if (typeof source === 'function') source();
      else if (source.kind !== 'join') addRelation(relations, this.relationOf(source, scope));
      else pending.push(() => this.expressions.read(source.on, scope, true), source.right, source.left);
    }
    return scope;
  }

  readItems(items: readonly SelectItem[], scope: Scope): Columns {
    const stars: Columns[] = [];
    const list: OutputColumn[] = [];
    for (const item of items) {
      const { expression, alias } = item;
      if (expression.kind === 'star') {
        const star = expandStar(scope, expression.qualifier.at(-1));
        stars.push(star);
        for (const column of star.list()) list.push(column);
        continue;
      }
      const value = this.expressions.valueOf(expression, scope);
      const inner = withoutParentheses(expression);
      const column = inner.kind === 'column' ? inner : undefined;
      const from = column && findColumn(scope, column).relation?.source;
      list.push({ name: alias ?? column?.parts.at(-1), value, item, from });
    }
    return columnsOf(list, eitherGuess(stars));
  }

  private relationOf(source: Exclude<TableSource, { kind: 'join' }>, scope: Scope): Relation {
    const named = (columns: Columns, ownName?: string): Relation => ({
      name: source.alias?.text ?? ownName,
      source,
      columns: renamed(columns, source.columnAliases),
    });
    switch (source.kind) {
      case 'table': {
        const [name, qualified] = source.name.parts;
        const cte = name && !qualified ? findCte(scope, name.text) : undefined;
        return cte ? named(asRows(cte), name?.text) : tableRelation(source, this.setting);
      }
      case 'derived':
        if (source.columnAliases.length === 0) this.expressions.place(source.query, 'derived');
        return named(asRows(this.read(source.query, scope)));
      case 'openJson':
        return named(openJsonColumns(source, scope, this.expressions));
      case 'tableFunction':
        this.expressions.noteArguments(source.name, source.args, scope);
        for (const argument of source.args) this.expressions.read(argument, scope);
        return named(UNKNOWN_COLUMNS, source.name.parts.at(-1)?.text);
      case 'otherSource':
        this.scopeOf(source.source ? [source.source] : [], scope);
        return named(UNKNOWN_COLUMNS);
    }
  }

  private readSelect(select: Select, scope: Scope): Columns {
    const columns = this.readItems(select.items, scope);
    this.expressions.read(select.where, scope, true);
    this.expressions.read(select.top, scope);
    for (const expression of select.groupBy) this.expressions.read(expression, scope);
    this.expressions.read(select.having, scope);
    return columns;
  }

  private readBody(body: QueryBody, scope: Scope): Columns {
    switch (body.kind) {
      case 'query':
        return this.read(body, scope);
      case 'select':
        return this.readSelect(body, this.scopeOf(body.from, scope));
      case 'values':
        return unionOf(
          body.rows.map((row) => columnsOf(row.map((each) => ({ value: this.expressions.valueOf(each, scope) })))),
        );
      case 'setOperation': {
        const parts: QueryBody[] = [];
        let left: QueryBody = body;
        for (; left.kind === 'setOperation'; left = left.left) parts.push(left.right);
        const united = unionOf([left, ...parts.reverse()].map((part) => this.readBody(part, scope)));
        // Whether JSON stays marked through a UNION depends on its length.
        return mapValues(united, (value) => (value.writtenAs === 'json' ? { ...value, writtenAs: undefined } : value));
      }
    }
  }

  private withForJson(query: Query, rows: Columns): Columns {
    const { forJson: clause, start, end } = query;
    if (!clause) return rows;
    const { script, observed } = this.setting;
    const columns = rows.list();
    const producer = {
      kind: 'FOR JSON',
      start,
      end,
      script,
      query,
      clause,
      columns,
      hasOtherColumns: !!rows.guess,
    } as const;
    observed.producers.push({
      producer,
      placement: this.expressions.placementOf(query),
      isSound: this.setting.isSound(query),
    });
    const built = valueFrom(
      { kind: 'built', producer },
      columns.map(({ value }) => value),
    );
    const isUnwrapped = hasOption(clause, 'WITHOUT_ARRAY_WRAPPER');
    return columnsOf([{ value: { ...built, type: ANY_TEXT, writtenAs: isUnwrapped ? 'text' : 'json' } }]);
  }
}

/** The first part gives the names. */
function unionOf(parts: readonly Columns[]): Columns {
  const [first = UNKNOWN_COLUMNS, second] = parts;
  if (!second) return first;
  const isAligned = parts.every((part) => !part.guess && part.list().length === first.list().length);
  const list = first.list().map((column, index) => ({
    ...column,
    value: isAligned ? eitherOf(parts.map((part) => part.list()[index]?.value ?? UNKNOWN)) : opened(column.value),
  }));
  return columnsOf(list, first.guess && UNKNOWN_COLUMNS.guess);
}

/** A filter may keep any row from the reader, so no literal is sure to reach it. */
function asRows(columns: Columns): Columns {
  return mapValues(columns, (value) => (value.isOpen ? value : { ...value, isOpen: true }));
}

function mapValues(columns: Columns, change: (value: Value) => Value): Columns {
  return columnsOf(
    columns.list().map((column) => ({ ...column, value: change(column.value) })),
    columns.guess,
  );
}

// What statements put into columns.
import { nameKey } from '../sql/names';
import type { Assignment } from '../sql/statements';
import type { Expression, Name, ObjectName, QueryBody } from '../sql/syntax';
import type { ExpressionReader } from './expression-reader';
import { positionalKey } from './holders';
import { writeSite } from './make-sites';
import { EMPTY_SCOPE, type Columns } from './scope';
import { insertableColumns, typeOfColumn, type KnownTable } from './tables';
import { mayHoldJson } from './values';

/** Takes note of writes to one table. The expressions must have been read. */
export class ColumnWriter {
  private readonly table: KnownTable | undefined;
  private readonly key: string;

  constructor(
    name: ObjectName,
    private readonly reader: ExpressionReader,
  ) {
    this.table = reader.setting.tables.get(name);
    this.key = reader.setting.holders.tableKey(name, this.table);
  }

  insert(named: readonly Name[], query: QueryBody | undefined, result: Columns): void {
    const rows = rowsOf(query);
    if (rows) for (const row of rows) this.insertRow(named, row);
    else if (!result.guess) this.copy(named, result);
  }

  insertRow(named: readonly Name[], row: readonly Expression[]): void {
    const columns = this.columnsFor(named);
    if (columns.length > 0 && columns.length !== row.length) return;
    row.forEach((expression, index) => {
      this.write(columns[index] ?? positionalKey(this.key, index, row.length), expression);
    });
  }

  /** The columns of a result, in order, go into those named. */
  copy(named: readonly (Pick<Name, 'text'> | undefined)[], result: Columns): void {
    const columns = named.length > 0 ? named : this.columnsFor([]);
    if (columns.length !== result.list().length) return;
    for (const [index, { value }] of result.list().entries()) {
      const column = columns[index];
      if (column && mayHoldJson(value)) this.reader.setting.noteWrite(`${this.key}.${nameKey(column.text)}`, value);
    }
  }

  assign(assignment: Assignment): void {
    if ('method' in assignment || assignment.operator !== '=' || assignment.target.kind !== 'column') return;
    const column = assignment.target.parts.at(-1);
    if (column) this.write(column, assignment.value);
  }

  /** `column` is a name, or the key of a position in a table that is not known. */
  write(column: Name | string, expression: Expression): void {
    const { reader, table } = this;
    const context = reader.contextIn(EMPTY_SCOPE);
    const value = context.valueOf(expression);
    const name = typeof column === 'string' ? '' : column.text;
    const demand = table?.demands.get(nameKey(name));
    if (demand) reader.record(writeSite(expression, `the column ${name}`, demand, context));
    if (!mayHoldJson(value) && value.candidates.length === 0) return;
    reader.setting.noteWrite(typeof column === 'string' ? column : `${this.key}.${nameKey(name)}`, value);
    reader.noteConversion({ expression, value, type: typeOfColumn(table, name), into: { kind: 'column', name } });
  }

  private columnsFor(named: readonly Name[]): readonly Name[] {
    return named.length > 0 || !this.table ? named : insertableColumns(this.table);
  }
}

/** Nothing if the columns are not written out, as with a star or `FOR JSON`. */
function rowsOf(query: QueryBody | undefined): (readonly Expression[])[] | undefined {
  const rows: (readonly Expression[])[] = [];
  const pending = [query];
  for (let body = pending.pop(); body; body = pending.pop()) {
    if (body.kind === 'query') {
      if (body.forJson) return undefined;
      pending.push(body.body);
    } else if (body.kind === 'values') {
      for (const row of body.rows) rows.push(row);
    } else if (body.kind === 'setOperation') {
      pending.push(...(body.operator.startsWith('UNION') ? [body.right] : []), body.left);
    } else {
      if (body.items.some(({ expression }) => expression.kind === 'star')) return undefined;
      rows.push(body.items.map((item) => item.expression));
    }
  }
  return rows;
}

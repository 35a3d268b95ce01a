// How a procedure reads columns from `@json`, as the rows `j`.
import { escapeJson, escapeJsonMinimally } from '../../json/strings';
import { pathThroughKeys, sqlName, unicodeLiteral, UniqueNames } from '../spelling';
import { isRequired, type Subject } from '../table/subject';
import type { Column } from '../table/table';
import { familyOf, isLegacy, isNarrow, lengthOf, typeText } from '../table/types';
import { withClause, type WithColumn } from '../with-clause';
import { misfitCheck, misfitsOf } from './misfits';

export interface InputOptions {
  readonly isOneObject?: boolean;
  /** Whether a missing key is an error. */
  readonly isStrict?: (column: Column) => boolean;
}

export class JsonInput {
  private readonly fields = new Map<Column, WithColumn[]>();
  private readonly values = new Map<Column, string>();
  private readonly names: UniqueNames;
  /** The whole object, once something needs to tell a missing key from null. */
  private item?: WithColumn;

  constructor(
    private readonly subject: Subject,
    private readonly columns: readonly Column[],
    private readonly options: InputOptions = {},
  ) {
    this.names = new UniqueNames(columns.map(({ name }) => name));
    for (const column of columns) this.read(column);
  }

  valueOf(column: Column): string {
    return this.values.get(column) ?? 'NULL';
  }

  /** A missing key gives the default. So does null, unless the column can hold it. */
  newValueOf(column: Column): string {
    const value = this.valueOf(column);
    if (column.default === undefined) return value;
    if (!column.isNullable) return `ISNULL(${value}, ${column.default})`;
    const fallback =
      familyOf(column) === 'spatial' ? column.default : `CAST(${column.default} AS ${readTypeOf(column)})`;
    return `IIF(${this.has(column)}, ${value}, ${fallback})`;
  }

  /** A missing key clears the column, or leaves it alone if it cannot be NULL and has a default. */
  replacementFor(column: Column): string {
    const value = this.valueOf(column);
    return column.isNullable || isRequired(column) ? value : `ISNULL(${value}, ${currentValueOf(column)})`;
  }

  patchFor(column: Column): string {
    return `IIF(${this.has(column)}, ${this.valueOf(column)}, ${currentValueOf(column)})`;
  }

  /** Call it after the methods that give values, as they may add a column. */
  source(head: string, columns: readonly Column[] = this.columns): string[] {
    const fields = columns.flatMap((column) => this.fields.get(column) ?? []);
    return withClause(`${head} OPENJSON(@json)`, this.item ? [...fields, this.item] : fields, 'j');
  }

  misfitCheck(): string[] {
    const sources = this.options.isOneObject
      ? ['FROM OPENJSON(@json) AS m']
      : ["FROM OPENJSON(@json) WITH (item nvarchar(max) '$' AS JSON) AS j", 'CROSS APPLY OPENJSON(j.item) AS m'];
    return misfitCheck(
      sources,
      this.columns.map((column) => ({ key: column.name, conditions: misfitsOf(column) })),
    );
  }

  private has({ name }: Column): string {
    if (!this.options.isOneObject)
      this.item ??= { name: this.names.take('item'), type: 'nvarchar(max)', path: '$', isAsJson: true };
    const object = this.item ? `j.${sqlName(this.item.name)}` : '@json';
    return `${unicodeLiteral(name)} IN (SELECT [key] FROM OPENJSON(${object}))`;
  }

  private read(column: Column): void {
    this.subject.checkLoadable(column);
    const family = familyOf(column);
    const isAsJson = column.holdsJson || family === 'vector';
    const collation = column.collation ? ` COLLATE ${column.collation}` : '';
    const isStrict = (this.options.isStrict ?? isRequired)(column);
    const value = this.readKey(
      column,
      column.name,
      { name: column.name, type: readTypeOf(column) + (isAsJson ? '' : collation), isAsJson },
      isStrict,
    );
    if (family !== 'spatial') {
      // Beside the column's present value, text in another collation could not be converted.
      this.values.set(column, isAsJson ? value + collation : value);
      return;
    }
    const key = this.subject.siblingKey(column, 'srid');
    this.values.set(
      column,
      spatialValue(column, value, this.readKey(column, key, { name: this.names.take(key), type: 'int' }, false)),
    );
  }

  private readKey(column: Column, key: string, field: Omit<WithColumn, 'path'>, isStrict: boolean): string {
    // A path matches a slash as it is spelled, and FOR JSON spells it `\/` where most writers do not.
    const spellings = [...new Set([escapeJsonMinimally(key), escapeJson(key)])];
    const mode = isStrict && spellings.length === 1 ? 'strict ' : '';
    const fields = spellings.map((spelling, index) => ({
      ...field,
      name: index === 0 ? field.name : this.names.take(field.name),
      path: mode + pathThroughKeys([spelling]),
    }));
    this.fields.set(column, [...(this.fields.get(column) ?? []), ...fields]);
    const references = fields.map(({ name }) => `j.${sqlName(name)}`).join(', ');
    return fields.length === 1 ? references : `ISNULL(${references})`;
  }
}

export function spatialValue({ type }: Column, text: string, srid: string): string {
  const name = type?.name ?? '';
  return `${name}::STGeomFromText(${text}, ISNULL(${srid}, ${name === 'geography' ? 4326 : 0}))`;
}

/** A type that `WITH` takes, and that converts to the column's own without loss. */
export function readTypeOf(column: Column): string {
  const length = lengthOf(column);
  switch (column.holdsJson ? 'json' : familyOf(column)) {
    case 'text':
      // The column pads. A varchar of `OPENJSON` has the database's code page, which may not be the column's.
      if (isNarrow(column) && !column.collation) return `varchar(${length})`;
      return `nvarchar(${Number(length) > 4000 ? 'max' : length})`;
    case 'binary':
      return column.type?.name === 'binary' ? `binary(${length})` : `varbinary(${length})`;
    case 'json':
    case 'vector':
    case 'xml':
    case 'spatial':
    case 'hierarchy':
      return 'nvarchar(max)';
    default:
      return column.type ? typeText(column.type) : 'nvarchar(max)';
  }
}

function currentValueOf(column: Column): string {
  const value = `t.${sqlName(column.name)}`;
  const needsCast = isLegacy(column) || ['xml', 'json', 'vector', 'hierarchy'].includes(familyOf(column));
  return needsCast ? `CAST(${value} AS ${readTypeOf(column)})` : value;
}

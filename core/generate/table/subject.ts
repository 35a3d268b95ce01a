// The columns of a table that each kind of statement works with, and the reasons why it cannot.
import { printable } from '../../json/strings';
import { nameKey } from '../../sql/names';
import { CannotGenerate } from '../cannot-generate';
import { bracketed, sqlName, UniqueNames, withSuffix } from '../spelling';
import { keyColumns, nameOf, type Column, type Table } from './table';
import { familyOf } from './types';

/** A table, less the columns that the user leaves out. The key finds rows even if it is left out. */
export class Subject {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly key: readonly Column[];

  constructor(
    readonly table: Table,
    omitted: readonly string[],
  ) {
    if (table.fault) throw new CannotGenerate(table.fault);
    this.name = nameOf(table);
    this.columns = table.columns.filter((column) => !omitted.some((text) => isNameOf(column, text)));
    this.key = keyColumns(table);
  }

  readable(): Column[] {
    return this.some(
      this.columns.filter(({ isHidden }) => !isHidden),
      'no column to select',
    );
  }

  writable(): Column[] {
    return this.columns.filter(({ filledBy }) => !filledBy);
  }

  /** The writable columns, of which there must be one. */
  insertable(): Column[] {
    return this.some(this.writable(), 'no column that can be written');
  }

  /** The writable columns outside the key. */
  changeable(): Column[] {
    return this.writable().filter((column) => !this.key.includes(column));
  }

  /** The columns that are left out although an `INSERT` needs them. */
  missed(): Column[] {
    return this.table.columns.filter(
      (column) => isRequired(column) && !column.filledBy && !this.columns.includes(column),
    );
  }

  neededKey(purpose: string): readonly Column[] {
    return this.some([...this.key], `no primary key, which ${purpose} needs to find a row`);
  }

  some(columns: Column[], lack: string): Column[] {
    if (columns.length === 0) throw new CannotGenerate(`${printable(this.name)} has ${lack}.`);
    return columns;
  }

  /** The JSON key for a part of a column's value that needs a place of its own. */
  siblingKey(column: Column, part: 'srid' | 'ns' | 'offset'): string {
    return new UniqueNames(this.table.columns.map(({ name }) => name)).take(withSuffix(column.name, `_${part}`));
  }

  /** Refuses a column whose value JSON cannot carry into the table. */
  checkLoadable(column: Column): void {
    const type = column.type?.name ?? '';
    const reasons: Partial<Record<string, string>> = {
      variant: 'is a sql_variant, and JSON does not say which type a value has',
      clr: `has the CLR type ${type}, which JSON cannot carry`,
      unknown: type
        ? `has the type ${type}, which is not built in and has no CREATE TYPE … FROM in the script`
        : 'is computed, and only a CAST around its expression would show its type',
    };
    const reason = reasons[familyOf(column)];
    if (reason === undefined) return;
    const advice = this.key.includes(column) ? '' : ' Leave the column out to generate the rest.';
    throw new CannotGenerate(printable(`The column ${sqlName(column.name)} of ${this.name} ${reason}.${advice}`));
  }
}

export function isRequired(column: Column): boolean {
  return !column.isNullable && column.default === undefined;
}

/** `text` may be in brackets. */
export function isNameOf({ name }: Column, text: string): boolean {
  return [name, bracketed(name)].some((spelling) => nameKey(spelling) === nameKey(text));
}

import { aligned, bracketedList, endedWith, hanging, withCommas } from '../layout';
import { sqlName } from '../spelling';
import type { Column } from '../table/table';

type ValueOf = (column: Column) => string;

export function columnList(head: string, columns: readonly Column[]): string[] {
  return bracketedList(
    `${head} `,
    columns.map(({ name }) => sqlName(name)),
  );
}

export function selectList(columns: readonly Column[], valueOf: ValueOf): string[] {
  return hanging('SELECT ', withCommas(columns.map(valueOf)));
}

export function setList(columns: readonly Column[], valueOf: ValueOf): string[] {
  return hanging('SET ', withCommas(aligned(columns.map((column) => [sqlName(column.name), `= ${valueOf(column)}`]))));
}

/** `WHERE t.a = …` and then `AND t.b = …`, for the word `WHERE` or an indented `ON`. */
export function keyMatch(word: string, key: readonly Column[], valueOf: (column: Column) => string): string[] {
  return key.map(
    (column, index) =>
      `${index === 0 ? word : 'AND'.padStart(word.length)} t.${sqlName(column.name)} = ${valueOf(column)}`,
  );
}

export function statement(...clauses: readonly (string | readonly string[])[]): string[] {
  return endedWith(';', clauses.flat());
}

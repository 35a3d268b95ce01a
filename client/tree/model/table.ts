import { kindAt, spellingOf } from '../../../core/json/nodes';
import type { Extent } from '../../../core/json/notes';
import { unescapeJson } from '../../../core/json/strings';
import { STRIDE, type Work } from '../../../core/json/work';
import { itemAt, lineageOf, type Container, type TreeItem, type ValueItem } from './items';

export const MAX_COLUMNS = 200;

/** A value in the text of the table's array. */
export interface Cell extends Extent {
  readonly start: number;
}

/** An array of objects, with a row for each item and a column for each key. */
export class Table {
  /** A key that one object has twice makes two columns. Items that are no objects share one without a name. */
  readonly columns: (string | undefined)[] = [];
  hasMoreColumns = false;
  focusedRow = 0;
  focusedColumn = 0;
  private readonly columnsByKey = new Map<string | undefined, number[]>();

  private constructor(
    readonly array: ValueItem,
    readonly container: Container,
  ) {}

  /** The item's own table if it is an array that starts with an object, or else that of the nearest around it. */
  static around(item: TreeItem): Table | undefined {
    for (const array of lineageOf(item).reverse()) {
      const { container } = array;
      if (!container || container.hasKeys) continue;
      const members = array.members();
      if (members.next() && kindAt(members.text, members.start) === 'object') return new Table(array, container);
    }
    return undefined;
  }

  /** Reads every row, since `FOR JSON` leaves out a key whose value is NULL. */
  *findColumns(): Work<void> {
    let pause = 0;
    for (const rows = this.array.members(); rows.next();) {
      this.cellsAt(rows.start);
      if (rows.start < pause) continue;
      pause = rows.start + STRIDE / 4;
      yield;
    }
    if (this.columns.length === 0) this.columns.push(undefined);
  }

  /** For each of the rows, its cells by column. A key that the row lacks leaves a gap. */
  rows(first: number, end: number): (Cell | undefined)[][] {
    const rows: (Cell | undefined)[][] = [];
    const members = this.array.members(first);
    while (first + rows.length < end && members.next()) rows.push(this.cellsAt(members.start));
    return rows;
  }

  /** A place beyond an edge stands for that edge. */
  focusCell(row: number, column: number): void {
    this.focusedRow = Math.max(0, Math.min(row, this.container.count - 1));
    this.focusedColumn = Math.max(0, Math.min(column, this.columns.length - 1));
  }

  /** Focuses the cell that holds the item, and says whether the item is itself a row or a cell. */
  focusItem(item: TreeItem): boolean {
    const lineage = lineageOf(item);
    const [array, row, member, deeper] = lineage.slice(this.array.level);
    if (array !== this.array || !row) return false;
    const column = this.cellsAt(row.node.start).findIndex((cell) => cell?.start === (member ?? row).node.start);
    this.focusCell(row.index, column);
    return column >= 0 && !deeper;
  }

  /** The focused cell's value, or its row's if the cell is a gap. */
  get focused(): ValueItem {
    const members = this.array.members(this.focusedRow);
    members.next();
    return itemAt(this.array, (this.cellsAt(members.start)[this.focusedColumn] ?? members).start);
  }

  private cellsAt(start: number): (Cell | undefined)[] {
    const { source } = this.container;
    const cells: (Cell | undefined)[] = [];
    const place = (key: string | undefined, cellStart: number, { end, count }: Extent): void => {
      const column = this.columnsByKey.get(key)?.find((taken) => !cells[taken]) ?? this.addColumn(key);
      if (column !== undefined) cells[column] = { start: cellStart, end, count };
    };
    if (kindAt(source.text, start) !== 'object') {
      place(undefined, start, source.extentOf(start));
      return cells;
    }
    const members = source.members(start);
    for (let seen = 0; seen <= MAX_COLUMNS && members.next(); seen++) {
      const key = unescapeJson(spellingOf(source.text, { start: members.keyStart, end: members.keyEnd }));
      place(key, members.start, members);
    }
    return cells;
  }

  private addColumn(key: string | undefined): number | undefined {
    if (this.columns.length === MAX_COLUMNS) {
      this.hasMoreColumns = true;
      return undefined;
    }
    this.columnsByKey.set(key, [...(this.columnsByKey.get(key) ?? []), this.columns.length]);
    return this.columns.push(key) - 1;
  }
}

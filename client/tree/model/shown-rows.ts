// Items and cells as the webview is told of them.
import type { JsonIndex } from '../../../core/json/json-index';
import { isContainer, kindAt } from '../../../core/json/nodes';
import { penned, printableToken, sizeLabel, writePreview } from '../../../core/json/outline';
import type { Span } from '../../../core/json/span';
import { printable, shorten, unescapeJson } from '../../../core/json/strings';
import { finish } from '../../../core/json/work';
import type { ShownValue, TableFrame, TreeFrame, TreeRow } from '../messages';
import { ROW_TEXT_LENGTH, RangeItem, type TreeItem, type ValueItem } from './items';
import { jsonInString } from './string-values';
import type { Cell, Table } from './table';
import type { Tree } from './tree';

const COLUMN_WIDTH = { least: 4, most: 40 };
const ROWS_FOR_WIDTH = 100;
const CELL_TEXT_LENGTH = 2 * COLUMN_WIDTH.most;
/** A frame has hundreds of cells, so a longer string is not looked into. */
const JSON_CELL_LENGTH = 4000;
/** In characters, of the mark on a string that holds JSON. */
const BADGE_WIDTH = 7;
const NAMELESS_COLUMN = '(value)';

const widthsOfTables = new WeakMap<Table, TableFrame['columns']>();

/** `stretches` are of row numbers, in order, and do not overlap. */
export function treeFrame(tree: Tree, stretches: readonly Span[]): TreeFrame {
  const rows = stretches.flatMap(({ start, end }) =>
    tree.rows.slice(start, end).map((item, offset) => treeRow(item, start + offset)),
  );
  return { kind: 'tree', rows };
}

export function tableFrame(table: Table, stretches: readonly Span[]): TableFrame {
  const rows = stretches.flatMap(({ start, end }) =>
    shownCells(table, start, end).map((cells, offset) => ({ number: start + offset, cells })),
  );
  const columns = widthsOfTables.get(table) ?? columnsOf(table);
  widthsOfTables.set(table, columns);
  return { kind: 'table', id: table.array.id, columns, focusedColumn: table.focusedColumn, rows };
}

function treeRow(item: TreeItem, number: number): TreeRow {
  const { id, depth, position, parent } = item;
  const row = { number, id, depth, position, siblings: parent?.children.length ?? 1, label: readable(item.label) };
  if (item instanceof RangeItem) return { ...row, isOpen: item.isOpen, labelKind: 'range' };
  const labelKind = !parent ? 'root' : item.node.key ? 'key' : 'index';
  return { ...row, isOpen: item.canOpen ? item.isOpen : undefined, labelKind, value: valueOf(item) };
}

function valueOf({ source, node, container, canOpen }: ValueItem): ShownValue {
  if (container) return { ...shownContainer(container.source, container.opener, container.count), kind: node.kind };
  // A long string that looks like JSON has no size until it is opened.
  return { ...shownScalar(source, node, ROW_TEXT_LENGTH), size: canOpen ? '' : undefined };
}

function shownCell(source: JsonIndex, cell: Cell): ShownValue {
  const kind = kindAt(source.text, cell.start);
  if (isContainer(kind)) return shownContainer(source, cell.start, cell.count);
  const inner = cell.end - cell.start < JSON_CELL_LENGTH ? finish(jsonInString(source.text, cell)) : undefined;
  if (!inner) return shownScalar(source, cell, CELL_TEXT_LENGTH);
  return { ...shownContainer(inner, inner.rootStart, inner.extentOf(inner.rootStart).count), kind };
}

function shownScalar({ text }: JsonIndex, { start, end }: Span, limit: number): ShownValue {
  return { kind: kindAt(text, start), text: readable(printableToken(text, start, end, limit)) };
}

function shownContainer(source: JsonIndex, opener: number, count: number): ShownValue {
  const text = count === 0 ? '' : readable(penned(source.text, (pen) => writePreview(pen, source, opener, count)));
  return { kind: kindAt(source.text, opener), text, size: sizeLabel(source.text, opener, count) };
}

function shownCells(table: Table, first: number, end: number): (ShownValue | null)[][] {
  return table.rows(first, end).map((cells) =>
    table.columns.map((_, column) => {
      const cell = cells[column];
      return cell ? shownCell(table.container.source, cell) : null;
    }),
  );
}

/** Wide enough for the first rows and the last, where a running number is longest. */
function columnsOf(table: Table): TableFrame['columns'] {
  const { count } = table.container;
  const rows = [...shownCells(table, 0, ROWS_FOR_WIDTH), ...shownCells(table, count - 1, count)];
  return table.columns.map((key, column) => {
    const name = key === undefined ? NAMELESS_COLUMN : printable(shorten(key, CELL_TEXT_LENGTH));
    const longest = Math.max(name.length, COLUMN_WIDTH.least, ...rows.map((row) => widthOf(row[column])));
    return { name, width: Math.min(longest, COLUMN_WIDTH.most) };
  });
}

function widthOf(cell: ShownValue | null | undefined): number {
  if (!cell) return 0;
  return cell.text.length + (cell.kind === 'string' && cell.size !== undefined ? BADGE_WIDTH : 0);
}

/** Drops the escapes that JSON does not need. `FOR JSON` writes every `/` as `\/`. */
function readable(json: string): string {
  return printable(
    json.replace(/\\(?:u[0-9a-f]{4}|.)/gi, (escape) => {
      const character = unescapeJson(escape);
      return (escape === '\\/' || escape.length === 6) && character !== '"' && character !== '\\' ? character : escape;
    }),
  );
}

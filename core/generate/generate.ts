// Whole scripts, from a sample or from tables. Unusable input throws `CannotGenerate`.
import { printable } from '../json/strings';
import { startsLikeJson } from '../json/validate';
import { CannotGenerate } from './cannot-generate';
import { createTableScript } from './document/create-table';
import { openJsonScript } from './document/openjson';
import {
  isSampleKind,
  suitsAllTables,
  type GenerateOptions,
  type Kind,
  type SampleKind,
  type TableKind,
} from './kinds';
import { paragraphs, scriptOf } from './layout';
import { insertScript, mergeScript, updateScript } from './procedures/batch-writes';
import { crudScript } from './procedures/crud';
import { mongoImportScript } from './procedures/mongo-import';
import { mongoExportScript } from './queries/mongo-export';
import { selectScript } from './queries/select';
import { tablesInScripts } from './table/from-scripts';
import { Subject, isNameOf } from './table/subject';
import type { Table, TableName } from './table/table';
import { chooseTable, parseTableName, tableNameForFile } from './table/table-names';

const FROM_SAMPLE: Record<SampleKind, (sample: string, table: TableName) => string[]> = {
  openjson: openJsonScript,
  table: createTableScript,
};

const FROM_TABLE: Record<TableKind, (subject: Subject) => string[]> = {
  select: selectScript,
  insert: insertScript,
  update: updateScript,
  merge: mergeScript,
  crud: crudScript,
  'mongo-export': mongoExportScript,
  'mongo-import': mongoImportScript,
};

export function generateFromFile(
  kind: Kind,
  { path, text }: { readonly path: string; readonly text: string },
  { table, omit }: GenerateOptions,
): string {
  if (isSampleKind(kind)) {
    if (omit) throw new CannotGenerate(`--omit names columns of a table, and ${kind} reads a JSON sample.`);
    return generateFromSample(kind, text, table === undefined ? tableNameForFile(path) : parseTableName(table));
  }
  const tables = tablesInScripts([text]).flat();
  if (tables.length === 0 && startsLikeJson(text)) {
    throw new CannotGenerate(`${kind} needs a CREATE TABLE script. "generate table" writes one from a JSON sample.`);
  }
  const isForAll = table === undefined && suitsAllTables(kind) && tables.length > 0;
  return generateFromTables(kind, isForAll ? tables : [chooseTable(tables, table)], omit);
}

/** `table` names the one that `table` creates. */
export function generateFromSample(kind: SampleKind, sample: string, table: TableName): string {
  return scriptOf(FROM_SAMPLE[kind](sample, table));
}

export function generateFromTables(kind: TableKind, tables: readonly Table[], omitted: readonly string[] = []): string {
  const subjects = tables.map((table) => new Subject(table, omitted));
  const unknown = omitted.find(
    (text) => !tables.some(({ columns }) => columns.some((column) => isNameOf(column, text))),
  );
  if (unknown !== undefined) throw new CannotGenerate(`There is no column named ${printable(unknown)} to leave out.`);
  return scriptOf(paragraphs(...subjects.map(FROM_TABLE[kind])));
}

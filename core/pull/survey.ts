// Finds a database's JSON columns, and samples each.
import { nameOf, type Column, type Table } from '../generate/table/table';
import { grouped } from '../json/strings';
import { documentKey } from '../rules/settings';
import type { Runner } from '../run/runner';
import { askEach, describeTables, documentsIn, type AskOptions, type LabelledQuery, type QueryFailure } from './ask';
import { fullName, type ColumnName } from './column-name';
import { NO_DOCUMENTS, isWorthProbing, probeQuery, sampleQuery } from './queries';
import { shapeOfRows } from './row-shape';
import { schemaText } from './schema-text';

export interface PulledColumn extends ColumnName {
  /** As tsql-json.json names it. */
  readonly name: string;
  readonly rowCount: number;
  readonly schemaText: string;
}

export interface Skipped {
  /** Of a table or a column. */
  readonly name: string;
  /** A sentence. */
  readonly cause: string;
  /** It could not be read, as opposed to having nothing to save. */
  readonly isFailure?: true;
}

export interface Survey {
  readonly columns: readonly PulledColumn[];
  readonly skipped: readonly Skipped[];
}

export interface SurveyOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
}

interface Probe {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly query: LabelledQuery;
}

/** A `SELECT` takes 4,096, and a wide table has up to 30,000. */
const COLUMNS_PER_PROBE = 500;
/** The table is gone, denied or locked. Any other error may be that of one column, which is denied or encrypted. */
const ERRORS_OF_A_TABLE = [208, 229, 1205, 1222];

/** It throws on a failed connection, an unreadable catalog and a cancel. */
export async function survey(runner: Runner, options: SurveyOptions = {}): Promise<Survey> {
  const skipped: Skipped[] = [];
  options.onProgress?.('Reading the catalog');
  const tables = await describeTables(runner, undefined, options.signal);
  const probes = tables.flatMap((table) => probesOf(table, table.columns.filter(isWorthProbing), COLUMNS_PER_PROBE));
  const likely = new Set(await probe(runner, probes, skipped, options));
  const jobs = tables.flatMap((table) =>
    table.columns
      .filter((column) => column.holdsJson || likely.has(column))
      .map((column) => ({ table, column, query: (label: string) => sampleQuery(table, column, label) })),
  );

  const ambiguous = ambiguousKeys(tables);
  const columns: PulledColumn[] = [];
  for await (const [{ table, column }, answer] of askEach(runner, jobs, asking('Sampling JSON columns', options))) {
    const name = fullName(table, column);
    const shape = 'cause' in answer ? undefined : shapeOfRows(documentsIn(answer));
    if ('cause' in answer) {
      skipped.push({ name, cause: answer.cause, isFailure: true });
    } else if (!shape) {
      if (column.holdsJson) skipped.push({ name, cause: `It has ${NO_DOCUMENTS}.` });
    } else if (ambiguous.has(documentKey(name))) {
      skipped.push({ name, cause: 'tsql-json.json has no name for this column alone.' });
    } else {
      const parts = { schema: table.schema ?? 'dbo', table: table.name, column: column.name };
      columns.push({ ...parts, name, rowCount: shape.count, schemaText: schemaText(name, shape) });
    }
  }
  return { columns: columns.sort((left, right) => (left.name < right.name ? -1 : 1)), skipped };
}

/** The columns whose texts mostly look like JSON. */
async function probe(runner: Runner, probes: Probe[], skipped: Skipped[], options: SurveyOptions): Promise<Column[]> {
  const likely: Column[] = [];
  const retries: Probe[] = [];
  for await (const [{ table, columns }, answer] of askEach(runner, probes, asking('Looking for JSON', options))) {
    const only = columns.length === 1 ? columns[0] : undefined;
    if (!('cause' in answer)) likely.push(...columns.filter((_, at) => Number(answer.rows[0]?.[at]) > 0));
    else if (!only && mayBeOfOneColumn(answer)) retries.push(...probesOf(table, columns, 1));
    else skipped.push({ name: only ? fullName(table, only) : nameOf(table), cause: answer.cause, isFailure: true });
  }
  return retries.length > 0 ? [...likely, ...(await probe(runner, retries, skipped, options))] : likely;
}

function mayBeOfOneColumn({ number }: QueryFailure): boolean {
  return number !== undefined && !ERRORS_OF_A_TABLE.includes(number);
}

function asking(activity: string, { signal, onProgress }: SurveyOptions): AskOptions {
  return { signal, onProgress: (done, all) => onProgress?.(`${activity}: ${grouped(done)} of ${grouped(all)}`) };
}

function probesOf(table: Table, all: readonly Column[], size: number): Probe[] {
  return Array.from({ length: Math.ceil(all.length / size) }, (_, at) => {
    const columns = all.slice(at * size, (at + 1) * size);
    return { table, columns, query: (label) => probeQuery(table, columns, label) };
  });
}

/** Names in tsql-json.json ignore case, which a database need not. One column's shape must not judge another's paths. */
function ambiguousKeys(tables: readonly Table[]): Set<string | undefined> {
  const seen = new Set<string | undefined>();
  const ambiguous = new Set<string | undefined>([undefined]);
  for (const table of tables) {
    for (const key of table.columns.map((column) => documentKey(fullName(table, column)))) {
      (seen.has(key) ? ambiguous : seen).add(key);
    }
  }
  return ambiguous;
}

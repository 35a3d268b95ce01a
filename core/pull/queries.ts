// The SQL that reads rows. It uses nothing newer than SQL Server 2016, and no `OPENJSON`, which needs level 130.
import { sqlName } from '../generate/spelling';
import { nameOf, type Column, type Table } from '../generate/table/table';
import { grouped } from '../json/strings';

export const TIME_LIMIT_SECONDS = 15;
export const SAMPLED_ROWS = 100;
const SEARCHED_ROWS = 10_000;
const MAX_DOCUMENT_BYTES = 1_000_000;
const MAX_SAMPLE_BYTES = 2_000_000;
const PROBED_ROWS = 1000;
const PROBED_CHARACTERS = 64;
/** Shorter columns hold codes. */
const MIN_PROBED_LENGTH = 20;

/** It gives way to other work. A dirty read would too, but may break off in the middle of a large value. */
const PREAMBLE = 'SET LOCK_TIMEOUT 2000; SET DEADLOCK_PRIORITY LOW;';

export const NO_DOCUMENTS = `no JSON object or array of up to ${MAX_DOCUMENT_BYTES / 1e6} MB in its last ${grouped(SEARCHED_ROWS)} rows`;

export function canBeSampled({ type, holdsJson }: Column): boolean {
  return holdsJson || /^n?(?:(?:var)?char|text)$/.test(type?.name ?? '');
}

/** For a column that does not declare what it holds. A computed one could call a function of any cost. */
export function isWorthProbing(column: Column): boolean {
  const [length = 'max'] = column.type?.sizes ?? [];
  const isLongEnough = length === 'max' || length >= MIN_PROBED_LENGTH;
  return (
    !column.holdsJson && canBeSampled(column) && isLongEnough && column.filledBy !== 'computed' && !column.isHidden
  );
}

/**
 * One row, with a number for each column that is above 0 if most of its texts have a bracket near their start.
 * No value leaves the server. The first column is called `label`.
 */
export function probeQuery(table: Table, columns: readonly Column[], label: string): string {
  const starts = columns.map(({ name }, at) => `CAST(t.${sqlName(name)} AS nvarchar(${PROBED_CHARACTERS})) AS c${at}`);
  const votes = columns.map(
    (_, at) => `SUM(IIF(c${at} LIKE N'%[[{]%', 1, IIF(c${at} <> N'', -1, 0))) AS ${at === 0 ? label : `c${at}`}`,
  );
  return `${PREAMBLE}
SELECT ${votes.join(', ')}
FROM (SELECT TOP (${PROBED_ROWS}) ${starts.join(', ')} ${lastRowsOf(table)}) AS recent;`;
}

/** One column called `label`, with JSON objects and arrays only. */
export function sampleQuery(table: Table, column: Column, label: string): string {
  const stored = `t.${sqlName(column.name)}`;
  const text = `CAST(${stored} AS nvarchar(max))`;
  const document = `IIF(DATALENGTH(${column.type?.name === 'json' ? text : stored}) <= ${MAX_DOCUMENT_BYTES}, ${text}, NULL)`;
  const keys = table.key.map((name, at) => `t.${sqlName(name)} AS k${at}, `).join('');
  const order = `ORDER BY ${table.key.map((_, at) => `k${at} DESC`).join(', ') || '(SELECT NULL)'}`;
  return `${PREAMBLE}
WITH recent AS (SELECT TOP (${SEARCHED_ROWS}) ${keys}${document} AS document ${lastRowsOf(table)}),
chosen AS (SELECT TOP (${SAMPLED_ROWS}) * FROM recent WHERE ISJSON(document) = 1 ${order}),
totalled AS (SELECT document, SUM(DATALENGTH(document)) OVER (${order} ROWS UNBOUNDED PRECEDING) AS bytes FROM chosen)
SELECT document AS ${label} FROM totalled WHERE bytes <= ${MAX_SAMPLE_BYTES};`;
}

/** The highest keys tend to be the newest rows, and an order makes a sample repeatable. Without a key it would need a sort. */
function lastRowsOf(table: Table): string {
  const order = table.key.map((name) => `t.${sqlName(name)} DESC`).join(', ');
  return `FROM ${nameOf(table)} AS t${order && ` ORDER BY ${order}`}`;
}

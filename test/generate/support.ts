import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { analyse } from '../../core/analysis/analyse';
import { generateFromTables } from '../../core/generate/generate';
import { tablesInScripts } from '../../core/generate/table/from-scripts';
import { chooseTable } from '../../core/generate/table/table-names';
import { findingsOf } from '../../core/rules/findings';
import { parseScript } from '../../core/sql/parse-script';
import { statementsIn, topLevelStatements } from '../../core/sql/walk';
import { run } from '../preview/run-script';

export const SCRIPTED = readFileSync('test/generate/orders.sql', 'utf8');

export const quoted = (text) => `N'${text.replaceAll("'", "''")}'`;

export const tableIn = (script, name?) => chooseTable(tablesInScripts([script]).flat(), name);

/** All of `sql` parses, and with `context` ahead of it, it has no error or warning. */
export function clean(sql, context = '') {
  const broken = statementsIn(topLevelStatements(parseScript(sql))).find(({ brokenAt }) => brokenAt !== undefined);
  expect(broken && sql.slice(broken.brokenAt)).toBeUndefined();
  const findings = findingsOf(analyse(`${context}\nGO\n${sql}`)).filter(({ severity }) => severity !== 'hint');
  expect(
    findings.map(({ rule, message }) => `${rule}: ${message}`),
    sql,
  ).toEqual([]);
  return sql;
}

export const generated = (kind, script, { table = undefined, omit = [] } = {}) =>
  clean(generateFromTables(kind, [tableIn(script, table)], omit), script);

/** Runs batches in the preview, which must not need a server. */
export function runBatches(...batches) {
  const result = run(batches.join('\nGO\n'));
  expect(result.needsServer, batches.join('\nGO\n')).toBeUndefined();
  return result;
}

/** The rows of each result of batches that must not fail. */
export function resultsOf(...batches) {
  const { errors, resultSets } = runBatches(...batches);
  expect(errors, batches.join('\nGO\n')).toEqual([]);
  return resultSets.map(({ rows }) => rows);
}

export const rowsOf = (...batches) => resultsOf(...batches).at(-1);

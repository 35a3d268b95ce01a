import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../../core/analysis/analyse';
import { RULES } from '../../core/rules/all-rules';
import { documentKey, parseSettings } from '../../core/rules/settings';
import { mark, unmarked } from '../support/marked';
import { check } from '../support/rule-checker';

test('reads every setting, past comments and trailing commas', () => {
  const settings = parseSettings(`{ // ours
    "serverVersion": "2019", "rules": { "slow-filter": "off" }, "exclude": ["old/**"],
    "documents": { "[Orders].Data": "a.json", "dbo.Save.@Order": "b.json" }, }`);
  expect(settings).toMatchObject({ serverVersion: 2019, exclude: ['old/**'], findings: [] });
  expect([...settings.severities]).toEqual([['slow-filter', 'off']]);
  expect([...settings.documents.keys()]).toEqual(['dbo.orders.data', 'dbo.save.@order']);
});

test.each([
  ['{ «"Rules"»: {} }', 'there is rules'],
  ['{ "rules": { «"unknown-keys"»: "off" } }', 'there is unknown-key'],
  ['{ "rules": { "for-json": «"loud"» } }', 'A severity must be'],
  ['{ "rules": «[]» }', 'must look like'],
  ['{ "serverVersion": «2014» }', 'must be 2016'],
  ['{ "exclude": «{ "a": 1 }» }', 'must look like'],
  ['{ "exclude": [«1»] }', 'must be a pattern'],
  ['{ "documents": { «"Data"»: "a.json" } }', 'Name a column'],
  ['{ "documents": { "t.d": «1» } }', 'must be the path'],
  ['{ "exclude": [] «"rules"»: {} }', 'comma expected'],
  ['«[»]', 'one object'],
])('reports %s', (marked, said) => {
  const { findings } = parseSettings(unmarked(marked));
  expect(mark(unmarked(marked), findings)).toBe(marked);
  expect(findings[0].message).toContain(said);
});

test('the schema of tsql-json.json lists every rule', () => {
  const schema = JSON.parse(readFileSync('schemas/tsql-json.schema.json', 'utf8'));
  expect(Object.keys(schema.properties.rules.properties)).toEqual(RULES.map(({ name }) => name));
});

const FAULTY = `SELECT JSON_VALUE(N'{"a":1}', '$.«A»')`;

test('a configured severity replaces the rule’s own', () => {
  check(FAULTY, 'unknown-key error', { severities: new Map([['unknown-key', 'error']]) });
  check(unmarked(FAULTY), undefined, { severities: new Map([['unknown-key', 'off']]) });
});

test.each([
  `-- tsql-json-ignore unknown-key\n${unmarked(FAULTY)}\n${FAULTY}`,
  `-- TSQL-JSON-IGNORE wrong-kind, Unknown-Key for old rows\r\n${unmarked(FAULTY)}`,
  `-- tsql-json-ignore unknown-key\n  -- tsql-json-ignore wrong-kind\n${unmarked(FAULTY)}`,
  `-- tsql-json-ignore unknown-key\nSELECT JSON_VALUE(N'{"a":1}',\n'$.A')`,
  `-- tsql-json-ignore unknown-key\nPRINT 1 -- tsql-json-ignore wrong-kind\n${FAULTY}`,
  `-- tsql-json-ignore wrong-kind\n${FAULTY}`,
  `-- tsql-json-ignore unknown-key\n\n${FAULTY}`,
])('an ignore comment covers its rules on the next line: %j', (marked) => check(marked));

test.each([
  ['-- tsql-json: @p = «gone.json»', 'Cannot read gone.json'],
  ['-- tsql-json: @p = «broken.json»', 'line 1, column'],
  ['-- tsql-json: @p = «ref.schema.json»', 'the $ref #/$defs/gone leads nowhere'],
  ['«-- tsql-json: order.json»', 'names no sample'],
])('reports the comment %s', (marked, said) =>
  check(marked, said, { files: { 'broken.json': '{"a":}', 'ref.schema.json': { $ref: '#/$defs/gone' } } }),
);

test.each(['[@Orders].Data', 'dbo.[@Orders].Data'])('%s names a column of a real table, not of a variable', (name) => {
  const keyOf = (table) =>
    analyse(`SELECT JSON_VALUE(o.Data, '$.a') FROM ${table} AS o`).sites[0].document.sources[0].holder.key;
  expect([keyOf('[@Orders]'), keyOf('dbo.[@Orders]')]).toEqual([documentKey(name), documentKey(name)]);
  expect(keyOf('@Orders')).not.toBe(documentKey(name));
});

import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alone, analyse, analyseScript } from '../../core/analysis/analyse';
import { keptText, outlineOf, readOutline } from '../../core/analysis/read-script';
import { findingsOf } from '../../core/rules/findings';

const PADDING = `CREATE PROC dbo.Long AS\n${'UPDATE t SET n = n + 1;\n'.repeat(1500)}GO\n`;

function kept(script: string) {
  const { text, batches } = outlineOf(`${PADDING}${script}\nGO\nSELECT ISJSON(a)`);
  const read = batches.slice(0, -1).filter(({ role }) => role !== 'none');
  return read
    .map((batch) => keptText(text, batch))
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
}

function expectSameFindings(script: string) {
  const text = PADDING + script;
  const thin = readOutline(outlineOf(text));
  expect(thin.batches[0].statements).toEqual([]);
  const findings = findingsOf(analyseScript(thin, alone('')));
  expect(findings).toEqual(findingsOf(analyse(text)));
  return findings;
}

test('keeps only what can matter', () => {
  const far = `PRINT '${'.'.repeat(130)}';`;
  const text = `CREATE PROC p @j nvarchar(max), @n int AS BEGIN ${far}
    IF @n = 1 BEGIN SELECT CASE WHEN 1 = 1 THEN 'END; GO' END; RETURN; END;
    IF @n = 2 BEGIN SET @j = NULL; DELETE t; RETURN; END; ${far}
    SELECT JSON_VALUE(@j, '$.a'); ${far} /* JSON_VALUE( */ END`;
  expect(kept(text)).toBe(
    "CREATE PROC p @j nvarchar(max), @n int AS BEGIN IF @n = 2 BEGIN SET @j = NULL; RETURN; END; SELECT JSON_VALUE(@j, '$.a'); END",
  );
});

test.each([
  'CREATE TABLE t (a int)',
  "INSERT t VALUES ('x')",
  'CREATE PROC p AS BEGIN SELECT 1; SELECT ISJSON(a) FROM t;',
  'CREATE PROC p AS BEGIN ATOMIC WITH (LANGUAGE = us) SELECT 1; SELECT ISJSON(a) FROM t; END',
])('leaves whole: %s', (text) => expect(kept(text)).toBe(text));

test.each(['Zurück:', '\n:r other.sql\n'])('keeps %j, after which a value is not sure', (entry) => {
  const far = `PRINT '${'.'.repeat(130)}';`;
  const routine = `CREATE PROC p AS DECLARE @j nvarchar(max) = '{"b":1}'; ${far} ${entry} ${far}
    SELECT JSON_VALUE(@j, 'strict $.a'); SET @j = '{"a":1}'; GOTO Zurück;`;
  expect(expectSameFindings(routine)).toEqual([]);
});

test('holds one small gap for a run of statements', () => {
  const text = `CREATE PROC p AS SELECT ISJSON(a);${'BEGIN PRINT 1; END;'.repeat(2000)}\nGO`;
  const { end, thinning } = outlineOf(text).batches[0];
  expect(thinning.gaps).toEqual([{ start: text.indexOf('BEGIN'), end }]);
});

test('is quick on a ruled comment', () => {
  expect(kept(`${'-'.repeat(200)}\n`.repeat(50) + 'CREATE PROC p AS SELECT 1; ' + '-'.repeat(200))).toBe('');
});

test.each(readdirSync('examples').filter((name) => name.endsWith('.sql')))('changes no finding in %s', (name) => {
  expectSameFindings(readFileSync(`examples/${name}`, 'utf8'));
});

test('changes no finding in a routine, whatever its blocks and jumps', () => {
  const simple = fc.constantFrom(
    `SET @j = N'{"a":1}'`,
    `SET @j = N'{"b":2}'`,
    "SET @j = 'none'",
    'SELECT @j = Data FROM t',
    'EXEC other @j OUTPUT',
    "SELECT JSON_VALUE(@j, 'strict $.a')",
    `PRINT '${'; END '.repeat(30)}'`,
    'SELECT CASE WHEN a = 1 THEN [end] END FROM t -- BEGIN\n',
    'BEGIN TRAN',
    'GOTO again',
  );
  const { statements } = fc.letrec<{ statements: string; statement: string }>((tie) => ({
    statements: fc
      .array(fc.tuple(tie('statement'), fc.constantFrom(';\n', ';\n', '\n')), { minLength: 1, maxLength: 4 })
      .map((list) => list.flat().join('')),
    statement: fc.oneof(
      { maxDepth: 3 },
      simple,
      fc.tuple(simple, simple).map(([a, b]) => `IF @n = 1 ${a}; ELSE ${b}`),
      tie('statements').map((body) => `IF @n = 2 BEGIN ${body} RETURN; END`),
      tie('statements').map((body) => `WHILE @n < 3 BEGIN ${body} END`),
      tie('statements').map((body) => `BEGIN TRY ${body} END TRY BEGIN CATCH PRINT 1; END CATCH`),
    ),
  }));
  let withFindings = 0;
  fc.assert(
    fc.property(statements, statements, (before, after) => {
      const label = (before + after).includes('GOTO') ? 'PRINT 1;\nagain:\nPRINT 2;\n' : '';
      const routine = `CREATE PROC p @n int AS DECLARE @j nvarchar(max);\n${before}${label}${after}SELECT JSON_VALUE(@j, '$.a');`;
      if (expectSameFindings(routine).length > 0) withFindings++;
    }),
    { seed: 7, numRuns: 60 },
  );
  expect(withFindings).toBeGreaterThan(5);
});

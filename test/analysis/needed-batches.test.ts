import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyseScript, tableFactsOf } from '../../core/analysis/analyse';
import { neededBatches } from '../../core/analysis/needed-batches';
import { outlineOf, readOutline } from '../../core/analysis/read-script';
import { Workspace } from '../../core/analysis/workspace';
import { findingsOf } from '../../core/rules/findings';

const READER = "SELECT JSON_VALUE(o.Data, '$.a') FROM Other AS x WITH (NOLOCK), [dbo].[Orders] o";

function isNeeded(batch: string, others = READER) {
  const outline = outlineOf(`${batch}\nGO\n${others}`);
  expect(outline.batches[0].role).toBe('supporting');
  return neededBatches([outline], () => false).has(outline.batches[0]);
}

test.each([
  'CREATE TABLE dbo.Orders (Data nvarchar(max))',
  'create table /* new */ "orders"(Data nvarchar(max))',
  'ALTER TABLE Shop..Orders ADD Note int',
  'DROP TABLE IF EXISTS Lines, Orders',
  'CREATE UNIQUE INDEX [by id] ON Orders (Id)',
  "INSERT Orders VALUES ('none')",
  "INSERT TOP (1) INTO[Orders] VALUES ('none')",
  "UPDATE o SET Data = 'none' FROM Lines l JOIN Orders o ON 1 = 1",
  'MERGE INTO Orders USING Lines ON 1 = 1 WHEN MATCHED THEN DELETE;',
  'SELECT Data INTO Orders FROM Lines',
  'DELETE Lines OUTPUT deleted.Data INTO Orders (Data)',
  'CREATE VIEW Orders AS SELECT Data FROM Lines',
  "SELECT 1 FROM Orders WHERE Data LIKE '%a%'",
  "/* old /* older */ don't drop */ CREATE INDEX i ON Orders (Id) PRINT 'done'",
  "!! echo don't\rCREATE INDEX i ON Orders (Id) PRINT 'done'",
  "SELECT [it's]]], 1 FROM Orders WHERE Data = 'none'",
  'CREATE INDEX [by [id]]] ON Orders (Id)',
  'CREATE INDEX ix_$(Site) ON Orders (Id)',
  'ALTER TABLE $(Schema).Orders ADD Note int',
  'ALTER TABLE ${schema}.Orders ADD Note int',
  'DELETE\u200bOrders\u3000WHERE Id = 1',
  'SELECT 1FROM Orders',
  "UPDATE TOP (ABS(@n)) PERCENT Orders SET Data = 'none'",
  'SELECT 1 FROM a JOIN b ON a.[Order] = f(b.[)], 1), Orders',
  'SELECT 1 FROM (SELECT Id FROM a WHERE 1 = 1) AS x (Id), dbo.f(1) y, Orders',
  'SELECT (SELECT 1 FROM a WITH (INDEX(1)), Orders) FROM b',
  'SELECT 1 FROM ((Orders o JOIN a ON 1 = 1) JOIN b ON 1 = 1)',
  'SELECT 1 FROM a, (Orders o JOIN b ON 1 = 1)',
  `DROP TABLE ${'a, '.repeat(100)}Orders`,
  'USE Shop',
  'SET QUOTED_IDENTIFIER OFF',
])('needs %s', (batch) => expect(isNeeded(batch)).toBe(true));

test.each([
  'CREATE TABLE Lines (Orders int)',
  'INSERT Lines SELECT Orders FROM Customers',
  'SELECT 1 FROM sys.orders',
  'SELECT (SELECT 1 FROM a), Orders FROM b JOIN c ON f(1, Orders) = 1 ORDER BY 1, Orders',
  "PRINT 'INSERT Orders' -- UPDATE Orders",
  'SELECT 1 FROM Lines OPTION (USE HINT (x))',
])('does without %s', (batch) => expect(isNeeded(batch)).toBe(false));

test('follows a value through tables and routines that show no JSON', () => {
  const chain = `CREATE PROC Copy @d nvarchar(max) AS INSERT Orders (Data) SELECT Data FROM Staging\nGO\n${READER}`;
  expect(isNeeded("INSERT Staging VALUES ('none')", chain)).toBe(true);
  expect(isNeeded('EXEC @status = dbo.Copy @d', chain)).toBe(true);
  expect(isNeeded('SELECT dbo.Copy(Data) FROM Lines', chain)).toBe(true);
  expect(isNeeded('EXEC dbo.Paste @d', chain)).toBe(false);
});

test('does not link the callers of a routine that is defined nowhere', () => {
  expect(isNeeded('EXEC sp_executesql @sql', `EXEC sp_executesql @sql, N'@j json', N'{"a":1}'`)).toBe(false);
});

test("leaves out another script's temporary table", () => {
  const [own, other] = ['SELECT ISJSON(a) FROM #t', 'SELECT 1'].map((sql) =>
    outlineOf(`CREATE TABLE #t (a int)\nGO\n${sql}`),
  );
  const needed = neededBatches([own, other], () => false);
  expect([own, other].map(({ batches }) => needed.has(batches[0]))).toEqual([true, false]);
});

test('links a global temporary table across scripts', () => {
  const outlines = ['CREATE INDEX i ON ##t (a)', 'SELECT ISJSON(a) FROM ##t'].map(outlineOf);
  expect(neededBatches(outlines, () => false).size).toBe(2);
});

test('needs all or none of a run of batches with the same names', () => {
  const rows = ['Orders', 'Orders', 'Lines', 'Lines', 'Orders'].map((table) => `INSERT ${table} VALUES (1)`);
  const outline = outlineOf([...rows, READER].join('\nGO\n'));
  const needed = neededBatches([outline], () => false);
  expect(outline.batches.map((batch) => needed.has(batch))).toEqual([true, true, false, false, true, true]);
});

function findingsIn(texts: string[], readsAll: boolean) {
  const outlines = texts.map(outlineOf);
  const needed = neededBatches(outlines, () => readsAll);
  const scripts = outlines.map((outline) => readOutline(outline, (batch) => needed.has(batch)));
  const workspace = new Workspace();
  scripts.forEach((script, index) => workspace.update(tableFactsOf(script, String(index))));
  const analyses = scripts.map((script, index) => analyseScript(script, { file: String(index), workspace }));
  for (const { facts } of analyses) workspace.replace(facts);
  return analyses.map(findingsOf);
}

const READS_KEY = `CREATE FUNCTION dbo.F (@j nvarchar(max)) RETURNS TABLE RETURN SELECT JSON_VALUE(@j, '$.A') AS a
GO
INSERT t (Data) VALUES ('{"a":1}')
GO
`;

test.each([
  ["CREATE TABLE [dbo].[t] ([Data] [json] NULL)\nGO\nINSERT t VALUES ('none')", 'invalid-json'],
  [`${READS_KEY}DECLARE c CURSOR FOR SELECT a FROM t CROSS APPLY dbo.F(t.Data)`, 'unknown-key'],
  [`${READS_KEY}DELETE t FROM t CROSS APPLY dbo.F(t.Data)`, 'unknown-key'],
  [
    `SET QUOTED_IDENTIFIER OFF\nGO\nCREATE PROC p @j nvarchar(max) AS SELECT JSON_VALUE(@j, '$.A')\nGO\nEXEC p "{""a"":1}"`,
    'unknown-key',
  ],
])('finds the fault in %s', (text, rule) => {
  expect(findingsIn([text], false).flat()).toMatchObject([{ rule }]);
});

test('changes no finding, however scripts share their tables and routines', () => {
  const name = fc.constantFrom('A', 'dbo.B', '[c]', '#t');
  const batch = fc
    .tuple(name, name, fc.constantFrom('P', 'Q'))
    .chain(([to, from, routine]) =>
      fc.constantFrom(
        `CREATE TABLE ${to} (Id int, Data nvarchar(max))`,
        `CREATE TABLE ${to} (Id int, Data nvarchar(max) CHECK (ISJSON(Data) = 1))`,
        `ALTER TABLE ${to} ADD Note int`,
        `DROP TABLE ${to}`,
        `INSERT ${to} VALUES (1, N'{"a":{"b":1}}')`,
        `INSERT ${to} (Data) VALUES (N'none')`,
        `INSERT ${to} (Data) SELECT Data FROM ${from}`,
        `UPDATE t SET Data = f.Data FROM ${to} t, ${from} f`,
        `CREATE VIEW ${to} AS SELECT Data FROM ${from}`,
        `CREATE PROC ${routine} @d nvarchar(max) AS INSERT ${to} (Data) VALUES (@d)`,
        `CREATE TRIGGER T ON ${from} AFTER INSERT AS INSERT ${to} (Data) SELECT Data FROM inserted`,
        `EXEC ${routine} N'{"A":1}'`,
        `DECLARE @d nvarchar(max) = (SELECT Data FROM ${from}); EXEC ${routine} @d`,
        `SELECT Id FROM ${from} WHERE Data LIKE '%a%'`,
        `SELECT JSON_VALUE(Data, '$.a'), JSON_VALUE(Data, '$.A.c') FROM ${from}`,
        `SELECT Note FROM ${from} CROSS APPLY OPENJSON(Data)`,
        `SELECT Data FROM ${from} FOR JSON PATH`,
        `CREATE TABLE ${to} (Id int, Data nvarchar(max), A AS JSON_VALUE(Data, '$.a.b'))`,
        `DECLARE @short varchar = (SELECT A FROM ${from})`,
        `CREATE FUNCTION ${routine} (@d nvarchar(max)) RETURNS TABLE RETURN SELECT JSON_VALUE(@d, '$.A') AS a`,
        `SELECT 1 FROM ${from} CROSS APPLY ${routine}(Data)`,
        `SELECT 1 FROM ${from} WHERE dbo.${routine}(Data) LIKE 'a'`,
        'USE Shop',
      ),
    );
  const script = fc.array(batch, { minLength: 1, maxLength: 6 }).map((batches) => batches.join('\nGO\n'));
  let withFindings = 0;
  fc.assert(
    fc.property(fc.array(script, { minLength: 1, maxLength: 4 }), (texts) => {
      const findings = findingsIn(texts, true);
      expect(findingsIn(texts, false)).toEqual(findings);
      if (findings.flat().length > 0) withFindings++;
    }),
    { seed: 7, numRuns: 300 },
  );
  expect(withFindings).toBeGreaterThan(30);
});

import { describe, expect, test } from 'vitest';
import { batchesOf } from '../../core/run/batches';
import { extract } from '../../core/run/extract';
import { statementAt } from '../../core/run/statement-at';
import { parseScript } from '../../core/sql/parse-script';
import { mark, unmarked, withCursor, withRange } from '../support/marked';

function extracted(lines: string[], target: 'server' | 'preview' = 'server') {
  const { text, ...part } = withRange(lines.join('\n'));
  return extract(parseScript(text), part, target)
    .split('\n')
    .map((line) => line.trim());
}

describe('the statement at the cursor', () => {
  test.each([
    'SELECT 1; «SEL‸ECT 2;» SELECT 3',
    'SELECT 1;«‸SELECT 2»',
    '«SELECT 1;» -- note‸\nSELECT 2',
    'SELECT 1\n‸  «SELECT 2»',
    'CREATE PROC p AS BEGIN IF 1 = 1 «SELECT‸ 2» END',
    '«UPDATE t ‸SET a = 1» SELECT 2',
    '«SELECT ‸* FROM t FOR SYSTEM_TIME AS OF @d OPTION (OPTIMIZE FOR (@d UNKNOWN))» DELETE t',
    '«‸IF @env = 1 DELETE t» SELECT 2',
    '«IF EXISTS (SELECT ‸1) DELETE t» SELECT 2',
    '«IF @env = 1 BEGIN DELETE ‸t END» SELECT 2',
    'SELECT 1\n‸\nSELECT 2',
    'DECLARE ‸@a int\nSELECT @a',
    'INSERT @t ‸VALUES (1)\nSELECT 2',
    '«INSERT [@Orders] ‸VALUES (1)»\nDELETE t',
  ])('%j', (marked) => {
    const { text, offset } = withCursor(unmarked(marked));
    const statement = statementAt(parseScript(text), offset);
    expect(mark(text, statement ? [statement] : [])).toBe(marked.replace('‸', ''));
  });
});

test('brings what the part needs, on the same lines, and nothing else', () => {
  expect(
    extracted([
      'USE Shop',
      'DECLARE @a int = 1',
      'DECLARE @unused int',
      'DECLARE @t TABLE (n int);',
      'DELETE dbo.Orders',
      'IF @a = 1 INSERT @t VALUES (1)',
      'SELECT * FROM @t',
      '«WITH c AS (SELECT n FROM @t) SELECT * FROM c, dbo.Orders»',
      'SET @a = 2',
    ]),
  ).toEqual([
    'USE Shop;',
    'DECLARE @a int = 1;',
    '',
    'DECLARE @t TABLE (n int);',
    '',
    'IF @a = 1 INSERT @t VALUES (1);',
    '',
    'WITH c AS (SELECT n FROM @t) SELECT * FROM c, dbo.Orders',
  ]);
});

test('temporary tables come from earlier batches, variables do not', () => {
  expect(
    extracted([
      'DROP TABLE #t',
      'DECLARE @a int',
      'CREATE TABLE #t (n int)',
      'GO',
      'INSERT #t VALUES (1)',
      'GO 2',
      '«SELECT @a FROM #t»',
    ]),
  ).toEqual(['', '', 'CREATE TABLE #t (n int);', 'GO', 'INSERT #t VALUES (1);', 'GO 2', 'SELECT @a FROM #t']);
});

test('only the preview gets the statements that make a real table', () => {
  const lines = ['CREATE TABLE dbo.P (n int)', 'INSERT P VALUES (1)', '«SELECT * FROM p»'];
  expect(extracted(lines, 'server')).toEqual(['', '', 'SELECT * FROM p']);
  expect(extracted(lines, 'preview')).toEqual([
    'CREATE TABLE dbo.P (n int);',
    'INSERT P VALUES (1);',
    'SELECT * FROM p',
  ]);
});

test('a selection that declares its own variables gets nothing', () => {
  expect(extracted(['DECLARE @a int = 1', '«DECLARE @a int = 2 SELECT @a»'])).toEqual([
    '',
    'DECLARE @a int = 2 SELECT @a',
  ]);
});

test('in a procedure, parameters keep their types, and the other branch does not run', () => {
  expect(extracted(['CREATE PROC p @id int, @other int AS', 'IF 1 = 1 SET @id = 0', 'ELSE «SELECT @id»'])).toEqual([
    '',
    '',
    'DECLARE @id int = @value_for_id; SELECT @id',
  ]);
});

test('in a function, the returned table is declared, and a binary parameter is converted', () => {
  expect(
    extracted([
      'CREATE FUNCTION f (@key varbinary(8)) RETURNS @out TABLE ( -- the rows',
      '  k decimal(5, 2)) AS BEGIN',
      'INSERT @out SELECT n FROM t WHERE k = @key',
      '«SELECT * FROM @out»',
      'RETURN END',
    ]).slice(2),
  ).toEqual([
    'DECLARE @key varbinary(8) = CONVERT(varbinary(max), @value_for_key, 1); DECLARE @out TABLE ( k decimal(5, 2)); ' +
      'INSERT @out SELECT n FROM t WHERE k = @key;',
    'SELECT * FROM @out',
  ]);
});

test('a batch gets its first line, and the parameters that it does not declare', () => {
  const parameters = [{ name: '@ID', value: '7' }];
  expect(
    batchesOf(parseScript('\n\nSELECT @id, @@ROWCOUNT\nGO 2\nDECLARE @id int SELECT @id\nGO\n-- nothing'), parameters),
  ).toEqual([
    { text: 'SELECT @id, @@ROWCOUNT\n', firstLine: 3, repeat: 2, parameters: [{ name: '@id', value: '7' }] },
    { text: 'DECLARE @id int SELECT @id\n', firstLine: 5, repeat: 1, parameters: [] },
  ]);
});

test.each([
  [['BEGIN TRAN;', '«DELETE t OUTPUT deleted.*»']],
  [["IF DB_ID('B') IS NOT NULL USE B;", 'GO', '«DELETE t»']],
  [["EXECUTE AS USER = 'u';", "EXEC sys.sp_set_session_context 'k', 1;", '«SELECT * FROM t»']],
  [['DECLARE @t TABLE (a int);', 'WITH c AS (SELECT * FROM @t) DELETE c;', '«SELECT * FROM @t»']],
  [['CREATE TABLE #t (a int);', 'EXEC dbo.Fill;', '«SELECT * FROM #t»']],
  [['DECLARE @n int;', 'SELECT * FROM t;', 'SET @n = @@ROWCOUNT;', '«SELECT @n»']],
  [['DECLARE @x xml;', "«SELECT 1 FROM @x.nodes('/a') t (n)»"]],
  [['DECLARE @a int;', 'DECLARE c CURSOR FOR SELECT 1;', 'OPEN c;', 'FETCH c INTO @a;', '«SELECT @a»']],
])('keeps all of %j', (lines) => expect(extracted(lines)).toEqual(lines.map(unmarked)));

test('a part of a routine becomes a batch that a server accepts', () => {
  expect(
    extracted([
      'CREATE PROC p @doc ntext, @any sql_variant AS',
      'IF @any IS NULL BEGIN SET @doc = NULL RETURN (-1) END',
      '«SELECT @doc»',
    ]).map((line) => line.replace(/ +/g, ' ')),
  ).toEqual([
    '',
    'DECLARE @doc nvarchar(max) = @value_for_doc; DECLARE @any sql_variant = CONVERT(nvarchar(4000), @value_for_any); ' +
      'IF @any IS NULL BEGIN SET @doc = NULL RETURN END;',
    'SELECT @doc',
  ]);
});

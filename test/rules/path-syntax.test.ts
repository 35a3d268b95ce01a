import { test } from 'vitest';
import { ruleChecker } from '../support/rule-checker';

const { check } = ruleChecker('path-syntax');

test.each([
  "SELECT JSON_VALUE(Data, '$.buyer.e«-»mail') FROM Orders",
  "SELECT json_query (d, N'$.a«-»b')",
  "SELECT JSON_MODIFY(d, 'append $.a«-»b', 1)",
  "SELECT JSON_PATH_EXISTS(d, '$.lines[«-»1]')",
  "SELECT JSON_CONTAINS(d, 'not a path', '$.a«-»b')",
  "SELECT * FROM OPENJSON(@p, '$.a«-»b') WITH (id int '«i»d', rel int '$.«@»rel')",
  "UPDATE t SET d.modify('$.a«-»b', 1)",
  "SET @d.modify('$.a«-»b', 1)",
  "CREATE JSON INDEX i ON t (d) FOR ('$.a', '$.a«-»b')",
  "CREATE TABLE t (d nvarchar(max), c AS JSON_VALUE(d, '$.a«-»b'))",
  "CREATE PROC p AS BEGIN IF 1 = 1 RETURN (SELECT JSON_VALUE(d, '$.a«-»b') FROM t) END",
  "SELECT JSON_VALUE(d, '$.\"it''s\".a«-»b')",
  "SELECT JSON_VALUE(d, «''»)",
  "DECLARE @p nvarchar(9) = '$.a«-»b' SELECT JSON_VALUE(d, @p), JSON_QUERY(d, @p)",
  'SET QUOTED_IDENTIFIER OFF\nGO\nSELECT JSON_VALUE(d, "$.a"), JSON_VALUE(d, "$.a«-»b")',
  "SELECT JSON_VALUE(d, '$.a«-»b') FROM dbo.t WHERE",
])('reports %s', (sql) => check(sql, /^path-syntax error: .*13607/));

test.each([
  'SELECT JSON_VALUE(d, «"$.a"») FROM t',
  'SET @k = JSON_MODIFY(@k, «"$.celsius"», 1040)',
  'SELECT * FROM OPENJSON(@j) WITH (a int «"strict $.a"»)',
])('reports double quotes in %s', (sql) => check(sql, /^path-syntax error: A path needs single quotes/));

test.each([
  "SELECT JSON_VALUE(d, ' strict $ . a [ 0 ] '), JSON_VALUE(d, '$.\"e-mail\"'), JSON_QUERY(d), JSON_VALUE(d, @path)",
  "SELECT JSON_VALUE(d, '$.lines[' + CAST(n AS varchar(9)) + '].sku'), JSON_VALUE(d, CONCAT('$.\"', k, '\"'))",
  "DECLARE @p nvarchar(99) = '$.' SET @p += 'a' SELECT JSON_VALUE(d, @p)",
  "DECLARE @p nvarchar(99) = '' IF @p <> '' SELECT JSON_VALUE(d, @p)",
  "PRINT '$.' -- JSON_VALUE(x, '$$')\n/* /* */ JSON_VALUE(x, '$$') */",
  "EXEC (N'SELECT JSON_VALUE(d, ''$.' + @k + N''') FROM t')",
  "SELECT JSON_VALUE(d, '$(Path)'), JSON_VALUE(d, '$.${key}'), JSON_VALUE(d, '$.{{ key }}')",
  'SELECT JSON_VALUE(d, "path column"), dbo.JSON_VALUE(d, \'x\')',
  "UPDATE t SET x.modify('insert <a/> into /b[1]')",
  "SELECT * FROM OPENJSON(@j) WITH ([e-mail] int, n int '$.sql:identity()')",
  "SELECT JSON_VALUE(d, '$.a.",
  "SELECT JSON_VALUE(d, '$.a.\nSELECT JSON_VALUE(d, '$.b') FROM dbo.t",
  "SELECT JSON_VALUE(`doc`, '$**.name'), doc->>'$.a' FROM `t` LIMIT 3;",
  'SELECT 1 LIMIT 1; SELECT JSON_VALUE(doc, \'$**.name\'), JSON_VALUE(doc, "$.a") FROM t;',
  "SELECT JSON_QUERY(d, '$.a ? (@ > 1)' WITH WRAPPER) FROM t",
  "-- tsql-json-ignore path-syntax\nSELECT JSON_VALUE(d, '$.a-b')",
])('leaves alone %s', (sql) => check(sql));

test('an ignore comment covers one rule on one line', () => {
  check("-- tsql-json-ignore invalid-json\nSELECT JSON_VALUE(d, '$«a»')");
  check("-- tsql-json-ignore path-syntax\nPRINT 1\nSELECT JSON_VALUE(d, '$«a»')");
});

test.each([
  ['nvarchar(max)', 13660],
  ['json', 13665],
])('a wildcard in the path of OPENJSON on %s is error %i', (type, number) =>
  check(`DECLARE @j ${type} = '[]'; SELECT * FROM OPENJSON(@j, '$«[*]»')`, `raises error ${number}`),
);

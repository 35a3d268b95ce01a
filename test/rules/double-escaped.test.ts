import { test } from 'vitest';
import { ORDER } from '../support/marked';
import { ruleChecker } from '../support/rule-checker';

const { check, checkFix } = ruleChecker('double-escaped');

test.each([
  [`${ORDER}SELECT JSON_OBJECT('order': «@j»), JSON_ARRAY(«'{}'»)`, /warning/],
  [`${ORDER}DECLARE @b nvarchar(max) = JSON_QUERY(@j, '$.buyer'); SELECT JSON_MODIFY(@j, '$.to', «@b»)`, /warning/],
  [`SELECT «(SELECT 1 AS a FOR JSON PATH, WITHOUT_ARRAY_WRAPPER)» AS b FOR JSON PATH`, /WITHOUT_ARRAY_WRAPPER/],
  [`CREATE TABLE t (d nvarchar(max) CHECK (ISJSON(d) = 1)); SELECT «d» FROM t FOR JSON AUTO`, /warning: The column d/],
  [
    `${ORDER}DECLARE @r nvarchar(max) = (SELECT «@j» AS a FOR JSON PATH); SELECT JSON_VALUE(@r, '$[0].a.id')`,
    /warning/,
  ],
  [`CREATE PROC p @m nvarchar(max) AS SELECT «@m» AS m FOR JSON PATH\nGO\nEXEC p '{"a":1}'`, /hint/],
  [
    `DECLARE @t TABLE (d nvarchar(max)); INSERT @t VALUES ('{"a":1}'); SELECT «d», JSON_VALUE(d, '$.a') AS a FROM @t FOR JSON PATH`,
    /warning/,
  ],
  [`${ORDER}SELECT JSON_OBJECT('role': 'user', 'content': «@j»)`, /hint/],
])('reports case %#', (marked, said) => check(marked, said));

test.each([
  `${ORDER}SELECT JSON_QUERY(@j) AS a, CAST(@j AS nvarchar(max)) AS b, (SELECT 1 AS c FOR JSON PATH) AS d FOR JSON PATH`,
  `${ORDER}DECLARE @r nvarchar(max) = (SELECT @j AS a FOR JSON PATH); SELECT * FROM OPENJSON(@r) WITH (a nvarchar(max))`,
  `${ORDER}DECLARE @r nvarchar(max) = (SELECT @j AS [a.b] FOR JSON PATH, ROOT('r')); SELECT JSON_VALUE(@r, '$.r[0].a.b')`,
  `${ORDER}SELECT value FROM OPENJSON(@j, '$.lines') FOR JSON PATH`,
  `${ORDER}SELECT lines FROM OPENJSON(@j) WITH (lines nvarchar(max) AS JSON) FOR JSON PATH`,
  `${ORDER}SELECT IIF(@x = 1, JSON_QUERY(@j), '[]') AS a, COALESCE((SELECT 1 AS b FOR JSON PATH), '[]') AS c FOR JSON PATH`,
  `${ORDER}SELECT * FROM OPENJSON((SELECT @j AS a FOR JSON PATH, WITHOUT_ARRAY_WRAPPER))`,
  `SELECT JSON_MODIFY(@p, '$.a', '[dbo]'), JSON_MODIFY(@p, '$.a', IIF(@x = 1, '[]', 'none')), JSON_MODIFY(@p, '$.a', @q)`,
  `SELECT JSON_MODIFY(@p, '$.a', JSON_VALUE(N'{"a":"[1]"}', '$.a'))`,
  `SELECT JSON_OBJECT('a', '{"b":1}') FROM t`,
])('stays quiet on case %#', (sql) => check(sql));

test.each([
  [`SELECT JSON_MODIFY(@p, '$.a', «N'[1]'»)`, `JSON_QUERY(N'[1]')`, 'unsafe'],
  [
    `CREATE TABLE t (d nvarchar(max) CHECK (ISJSON(d) = 1)); SELECT «t.d» FROM t FOR JSON PATH`,
    `JSON_QUERY(t.d) AS d`,
    'unsafe',
  ],
] as const)('fixes case %#', (marked, after, safety) => checkFix(marked, after, safety));

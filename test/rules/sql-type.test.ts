import { test } from 'vitest';
import { ORDER } from '../support/marked';
import { ruleChecker } from '../support/rule-checker';

const { check, checkFix } = ruleChecker('sql-type');

test.each([
  [`SELECT * FROM OPENJSON(@p) WITH («a nvarchar(4000) AS JSON»)`, /error.*13618/],
  [`SELECT * FROM OPENJSON(@p) WITH («a sql_variant»)`, /13614/],
  [`SELECT * FROM OPENJSON(@p) WITH («a geography»)`, /13616/],
  [`DECLARE @x xml, @f float; SELECT ISJSON(«@x»), JSON_VALUE(«@f», '$.a')`, /8116/],
  [`DECLARE @j nvarchar(max); SELECT JSON_VALUE(@j, '$.a' RETURNING «int»)`, /needs a document of the type json/],
  [`DECLARE @h hierarchyid; SELECT JSON_ARRAY(«@h»)`, /13666/],
  [`${ORDER}SELECT * FROM OPENJSON(@j) WITH («paid int»)`, /error.*"true".*245/],
  [`${ORDER}SELECT * FROM OPENJSON(@j) WITH («paid money»)`, /error.*"true".*235/],
  [`${ORDER}SELECT * FROM OPENJSON(@j) WITH («paid smallmoney»)`, /error.*"true".*293/],
  [`SELECT * FROM OPENJSON(N'[1, 1e3]') WITH («n decimal(9, 2) '$'»)`, /error.*8114/],
  [`SELECT * FROM OPENJSON(N'["50%"]') WITH («n varbinary(9) '$'»)`, /13612/],
  [`SELECT * FROM OPENJSON(N'["2031-04-09T08:15:00+02:00"]') WITH («at datetime '$'»)`, /241/],
  [`${ORDER}SELECT CAST(«JSON_VALUE(@j, '$.buyer.name')» AS int)`, /error.*245/],
  [`IF «JSON_VALUE(N'{"price":9.99}', '$.price')» > 5 SELECT ISJSON(@p)`, /error.*whole number.*"9.99"/],
  [
    `DECLARE @j nvarchar(max) = IIF(@x = 1, '{"a":1}', '{"a":"b"}'); IF @x = 1 SELECT * FROM OPENJSON(@j) WITH («a int»)`,
    /hint/,
  ],
  [`${ORDER}IF ISNUMERIC(JSON_VALUE(@j, '$.paid')) = 1 SELECT CAST(«JSON_VALUE(@j, '$.paid')» AS int)`, /hint/],
  [
    `INSERT t (d) VALUES ('{"v":1}'), ('{"v":"a"}'); SELECT v FROM t CROSS APPLY OPENJSON(d) WITH («v int») WHERE id = 1`,
    /hint/,
  ],
])('reports case %#', (marked, said) => check(marked, said));

test.each([
  `SELECT * FROM OPENJSON(@p) WITH (a xml, b json AS JSON, c dbo.Document AS JSON)`,
  `DECLARE @x xml; SELECT * FROM OPENJSON(@x)`,
  `DECLARE @at date; SELECT JSON_OBJECT('at': @at), JSON_MODIFY(@p, '$.at', CONVERT(char(10), @at, 126))`,
  `${ORDER}SELECT * FROM OPENJSON(@j) WITH (paid bit, id decimal(1), note int)`,
  `${ORDER}SELECT TRY_CAST(JSON_VALUE(@j, '$.buyer.name') AS int), CAST(value AS int) FROM OPENJSON(@j) WHERE type = 2`,
  `${ORDER}SELECT 1 WHERE JSON_VALUE(@j, '$.id') > 5 AND JSON_VALUE(@j, '$.paid') = 1`,
  `SELECT * FROM OPENJSON(N'{"a":"","b":"$(Id)","c":"2031-04-09T08:15:00Z"}') WITH (a int, b int, c datetime)`,
  `INSERT t (d) VALUES ('[["name", 5]]'); SELECT * FROM t CROSS APPLY OPENJSON(d) WITH (n int '$[1]')`,
  `SELECT CAST(JSON_VALUE(IIF(@x = 1, JSON_OBJECT('a': 'x'), JSON_OBJECT('a': @n)), '$.a') AS int)`,
])('stays quiet on case %#', (sql) => check(sql));

test.each([
  [`SELECT * FROM OPENJSON(@p) WITH (a «ntext»)`, `nvarchar(max)`, 'safe'],
  [`SELECT * FROM OPENJSON(@p) WITH (a «int» AS JSON)`, `nvarchar(max)`, 'unsafe'],
  [`SELECT JSON_MODIFY(@p, '$.at', «GETDATE()»)`, `CONVERT(nvarchar(max), GETDATE(), 126)`, 'unsafe'],
  [`DECLARE @m money; SELECT JSON_MODIFY(@p, '$.a', «@m»)`, `CONVERT(decimal(19, 4), @m)`, 'unsafe'],
] as const)('fixes case %#', (marked, after, safety) => checkFix(marked, after, safety));

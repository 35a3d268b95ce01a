-- # identity, defaults and computed columns
CREATE TABLE t (id int IDENTITY(10, 5), doc nvarchar(99) DEFAULT '{"n":1}', n AS JSON_VALUE(doc, '$.n'));
INSERT t DEFAULT VALUES;
INSERT dbo.t VALUES ('{"n":2}'), (DEFAULT);
SELECT id, n, SCOPE_IDENTITY() FROM T;
-- => ["10","1","20"]
-- => ["15","2","20"]
-- => ["20","1","20"]

-- # a failed INSERT adds no row, and the batch goes on
DECLARE @t TABLE (id int PRIMARY KEY, s varchar(2) NOT NULL CHECK (s <> 'no'));
INSERT @t VALUES (1, 'a'), (1, 'b');
INSERT @t VALUES (2, NULL);
INSERT @t VALUES (3, 'NO');
INSERT @t VALUES (4, 'long');
INSERT @t VALUES (6, 'ok   '), (5, 'ok');
SELECT * FROM @t;
-- => error 2627
-- => error 515
-- => error 547
-- => error 2628
-- => ["5","ok"]
-- => ["6","ok"]

-- # UNIQUE takes one NULL, and CHECK passes unknown
CREATE TABLE #t (n int UNIQUE CHECK (n > 0));
INSERT #t VALUES (NULL);
INSERT #t VALUES (NULL);
SELECT COUNT(*) FROM #t;
-- => error 2627
-- => ["1"]

-- # the wrong number of values
DECLARE @t TABLE (a int, b int);
INSERT @t VALUES (1);
-- => error 213

-- # a value for an identity column
CREATE TABLE #t (id int IDENTITY, n int);
INSERT #t (id, n) VALUES (1, 1);
-- => error 544

-- # UPDATE reads the old values
DECLARE @t TABLE (id int, tag varchar(9), n int);
INSERT @t VALUES (1, 'a', 10), (2, 'A', NULL), (3, 'b', 5);
UPDATE @t SET id = n, n += id WHERE tag = 'a';
SELECT id, n, @@ROWCOUNT FROM @t;
-- => ["10","11","2"]
-- => [null,null,"2"]
-- => ["3","5","2"]

-- # UPDATE may move keys past each other
DECLARE @t TABLE (id int PRIMARY KEY);
INSERT @t VALUES (1), (2);
UPDATE @t SET id = id + 1;
UPDATE @t SET id = 0;
SELECT * FROM @t;
-- => error 2627
-- => ["2"]
-- => ["3"]

-- # UPDATE from OPENJSON
DECLARE @t TABLE (id int, tag varchar(9), n int);
INSERT @t VALUES (1, 'a', 10), (2, 'A', NULL), (3, 'b', 5);
UPDATE t SET t.n = j.n FROM OPENJSON('[{"id":2,"n":7}]') WITH (id int, n int) j JOIN @t t ON t.id = j.id;
SELECT n FROM @t;
-- => ["10"]
-- => ["7"]
-- => ["5"]

-- # UPDATE with several values for one row
DECLARE @t TABLE (id int, tag varchar(9), n int);
INSERT @t VALUES (1, 'a', 10), (2, 'A', NULL), (3, 'b', 5);
UPDATE @t SET n = v.m FROM (VALUES (1), (2)) v (m);
-- => needs a server

-- # DELETE
DECLARE @t TABLE (id int, tag varchar(9), n int);
INSERT @t VALUES (1, 'a', 10), (2, 'A', NULL), (3, 'b', 5);
DELETE t FROM @t t JOIN (VALUES (1), (1)) v (id) ON v.id = t.id;
DELETE FROM @t WHERE n IS NULL;
SELECT id FROM @t;
-- => ["3"]

-- # TRUNCATE restarts the identity
CREATE TABLE #t (id int IDENTITY);
INSERT #t DEFAULT VALUES;
TRUNCATE TABLE #t;
INSERT #t DEFAULT VALUES;
SELECT * FROM #t;
-- => ["1"]

-- # a computed column and an index are added later
CREATE TABLE t (doc nvarchar(max));
INSERT t VALUES ('{"n":"a"}');
ALTER TABLE t ADD n AS JSON_VALUE(doc, '$.n'), CONSTRAINT valid CHECK (ISJSON(doc) = 1);
CREATE UNIQUE INDEX i ON t (n);
GO
INSERT t VALUES ('{"n":"A"}');
INSERT t VALUES ('{"n":"' + REPLICATE('x', 851) + '"}');
SELECT n FROM t;
-- => error 2601
-- => error 1946
-- => ["a"]

-- # only a persisted column fails when it is written
CREATE TABLE #a (s char, n AS CAST(s AS int));
CREATE TABLE #b (s char, n AS CAST(s AS int) PERSISTED);
INSERT #a VALUES ('x');
SELECT s FROM #a;
INSERT #b VALUES ('x');
-- => error 245
-- => ["x"]

-- # a persisted cast to a date
CREATE TABLE t (s varchar(9), d AS CAST(s AS date) PERSISTED);
-- => needs a server

-- # SELECT INTO
SELECT * INTO #t FROM OPENJSON('{"n":1}') WITH (n int);
INSERT #t VALUES (NULL);
SELECT * FROM #t;
-- => ["1"]
-- => [null]

-- # dropping a table that may be there
IF OBJECT_ID('tempdb..#t') IS NOT NULL DROP TABLE #t;
DROP TABLE IF EXISTS t;
CREATE TABLE #t (n int);
GO
IF OBJECT_ID('tempdb..#t') IS NOT NULL PRINT 'there';
-- => print there

-- # a default that needs a clock is refused only when it is used
DECLARE @t TABLE (d date DEFAULT GETDATE());
INSERT @t VALUES ('2031-04-09');
SELECT * FROM @t;
-- => ["2031-04-09"]

-- # a default may read the clock
DECLARE @t TABLE (d date DEFAULT GETDATE());
INSERT @t DEFAULT VALUES;
SELECT @@ROWCOUNT;
-- => ["1"]

-- # an index can be dropped, and what never existed may be
DROP SEQUENCE IF EXISTS s; DROP SCHEMA IF EXISTS hr; DROP INDEX IF EXISTS ix ON dbo.t;
CREATE TABLE t (n int CONSTRAINT positive CHECK (n > 0)); ALTER TABLE t CHECK CONSTRAINT positive;
CREATE UNIQUE INDEX ix ON t (n); DROP INDEX ix ON t; INSERT t VALUES (1), (1); SELECT COUNT(*) FROM t;
-- => ["2"]

-- # an index whose name has a doubled bracket is dropped too
CREATE TABLE t (n int); CREATE UNIQUE INDEX [a]]b] ON t (n);
DROP INDEX IF EXISTS [a]]b] ON t; INSERT t VALUES (1), (1); SELECT COUNT(*) FROM t;
-- => ["2"]

-- # SELECT INTO keeps an identity, unless it joins
CREATE TABLE t (id int IDENTITY(10, 5), d date, y AS YEAR(d) PERSISTED); INSERT t VALUES ('20310101');
SELECT id, y INTO #one FROM t; SELECT a.id INTO #two FROM t a JOIN t b ON a.id = b.id;
INSERT #one VALUES (2032); INSERT #two VALUES (1);
SELECT id, y FROM #one UNION ALL SELECT MIN(id), 0 FROM #two;
-- => ["10","2031"]
-- => ["15","2032"]
-- => ["1","0"]

-- # a computed column fails anew in each statement that reads it
CREATE TABLE t (n int, q AS 1 / n); INSERT t VALUES (0);
SELECT q FROM t; SET XACT_ABORT ON; SELECT q FROM t; PRINT 'not reached';
-- => error 8134
-- => error 8134

-- # a key takes 1,700 bytes, and a clustered one 900
CREATE TABLE t (j nvarchar(max), v AS JSON_VALUE(j, '$[0]')); CREATE INDEX i ON t (v);
CREATE TABLE c (j nvarchar(max), v AS JSON_VALUE(j, '$[0]')); CREATE CLUSTERED INDEX i ON c (v);
INSERT t VALUES (JSON_ARRAY(REPLICATE('x', 850)));
UPDATE t SET j = JSON_ARRAY(REPLICATE('x', 851));
INSERT c VALUES (JSON_ARRAY(REPLICATE('x', 451)));
SELECT LEN(v) FROM t;
-- => error 1946
-- => error 1946
-- => ["850"]

-- # a table has one clustered index
CREATE TABLE t (id int PRIMARY KEY, n int); CREATE CLUSTERED INDEX i ON t (n);
-- => error 1902

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../../core/sql/lexer';
import { parseScript } from '../../core/sql/parse-script';
import { skim } from '../../core/sql/skim';
import { bareCode } from '../../core/sql/strides';

const isMarked = (text: string) => skim(text).some(({ jsonMarks }) => jsonMarks.length > 0);

test.each([
  'SELECT json_value(a, b)',
  'FROM OPENJSON(@j)',
  'CHECK(IsJson(a)=1)',
  'DECLARE @j json',
  'DECLARE @j [sys].[JSON]',
  'CREATE TABLE "t" ("a" "json")',
  'SELECT 1 AS a FOR\u00a0JSON\u3000PATH',
  'SELECT TOP 1ISJSON(a)',
  `WHERE a LIKE '%O''Neil${' and others'.repeat(9)}","b":%'`,
  'SET @j.modify(@p, 1)',
  `SET @j = N' {"a":1}'`,
  "SET @j = '[-1]'",
  `SET @j = '[true, "é"]'`,
  `WHERE a LIKE '%"b":%'`,
  '-- tsql-json: @j = a.json',
  "!! echo don't\nSELECT ISJSON(a)",
])('marks %s', (text) => expect(isMarked(text)).toBe(true));

test.each([
  'SELECT @json, is_json, jsonText, [JSON_VALUE], "json"',
  "PRINT 'JSON_VALUE(@j, ''[0]'')' -- json",
  "PRINT '[dbo].[t]'",
  '/* /* */ FOR JSON */',
])('does not mark %s', (text) => expect(isMarked(text)).toBe(false));

test('finds the batches and the JSON functions that the lexer finds', () => {
  const piece = fc.constantFrom(
    ...['GO', 'go 2', '\n', '\r', '\r\n', ' ', '\t', "'", "''", '"', '[', ']', '--', '/*', '*/', '-', '/', '*', '.'],
    ...[':r ', '!!', ' ISJSON ', 'x', 'j', 'é', '\u00a0', '\ufeff', '\u200b', '\x1a'],
  );
  const sql = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(sql, (text) => {
      const spans = (batches: readonly { start: number; end: number }[]) =>
        batches.map(({ start, end }) => [start, end]);
      const skimmed = skim(text);
      expect(spans(skimmed)).toEqual(spans(parseScript(text).batches));
      const marks = skimmed.flatMap(({ jsonMarks }) => jsonMarks);
      for (const { key, start } of tokenize(text).tokens) if (key === 'ISJSON') expect(marks).toContain(start + 2);
    }),
    { seed: 7, numRuns: 2000 },
  );
});

test('bare code has the words that the lexer finds', () => {
  const piece = fc.constantFrom(
    ...['\n', '\r', ' ', '\u200b', "'", '"', '[', ']', '--', '/*', '*/', '-', '/', '*', '!!', ' x ', ' y '],
  );
  const words = (text: string) => tokenize(text).tokens.flatMap(({ kind, key }) => (kind === 'word' ? key : []));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      fc.pre(tokenize(text).tokens.every(({ isClosed }) => isClosed));
      expect(words(`;${bareCode(text).replace(/[\r\n]/g, ' ')}`)).toEqual(words(text));
    }),
    { seed: 7, numRuns: 1000 },
  );
});

test('goes on past a run of any length', () => {
  const text = `${"a, 'b' ".repeat(5000)}'${"''".repeat(5000)}\nGO\n' ISJSON(a)\nGO`;
  expect(skim(text).map(({ jsonMarks }) => jsonMarks.length)).toEqual([1, 0]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../../core/sql/lexer';
import { parseScript } from '../../core/sql/parse-script';
import { skim } from '../../core/sql/skim';

const isMarked = (text: string) => skim(text).some(({ jsonMarks }) => jsonMarks.length > 0);

test.each([
  'SELECT json_value(a, b)',
  'FROM OPENJSON(@j)',
  'CHECK(IsJson(a)=1)',
  'DECLARE @j json',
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
    ...[':r ', '!!', ' ISJSON ', 'x', 'j', 'é'],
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

test('goes on past a run of any length', () => {
  const text = `${"a, 'b' ".repeat(5000)}'${"''".repeat(5000)}\nGO\n' ISJSON(a)\nGO`;
  expect(skim(text).map(({ jsonMarks }) => jsonMarks.length)).toEqual([1, 0]);
});

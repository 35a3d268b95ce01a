// Statements that turn the Extended JSON in `@json` into `@fields`: a row for each field, with a plain value as text.
import { hanging, indented, withCommas } from '../layout';
import { comment, unicodeLiteral } from '../spelling';
import { withClause, type WithColumn } from '../with-clause';
import { statement } from './clauses';
import { keyTest } from './misfits';

interface Wrapper {
  readonly columns: readonly WithColumn[];
  /** The first that is not NULL is the value. */
  readonly values: readonly string[];
}

const SIMPLE_NAMES = ['numberInt', 'numberLong', 'numberDouble', 'numberDecimal', 'oid', 'uuid'];
const SIMPLE: Wrapper = {
  columns: SIMPLE_NAMES.map((name) => ({ name, type: 'nvarchar(max)', path: `$."$${name}"` })),
  values: [SIMPLE_NAMES.map((name) => `w.${name}`).join(', ')],
};
const DATES: Wrapper = {
  columns: [
    { name: 'milliseconds', type: 'bigint', path: '$."$date"."$numberLong"' },
    { name: 'isoDate', type: 'datetimeoffset', path: '$."$date"' },
  ],
  values: [
    // DATEADD takes an int, so the days go first.
    'CONVERT(nvarchar(40), DATEADD(millisecond, w.milliseconds % 86400000, DATEADD(day, w.milliseconds / 86400000, @epoch)), 126)',
    'CONVERT(nvarchar(40), CAST(SWITCHOFFSET(w.isoDate, 0) AS datetime2(3)), 126)',
  ],
};
const HEX = 'CONVERT(nvarchar(max), w.bytes, 2)';
const BINARIES: Wrapper = {
  columns: [
    { name: 'bytes', type: 'varbinary(max)', path: '$."$binary".base64' },
    { name: 'subType', type: 'nvarchar(2)', path: '$."$binary".subType' },
  ],
  values: [
    `IIF(w.subType IN (N'04', N'4'), STUFF(STUFF(STUFF(STUFF(${HEX}, 21, 0, N'-'), 17, 0, N'-'), 13, 0, N'-'), 9, 0, N'-'), NULL)`,
    HEX,
  ],
};

export function unwrapFields(needs: { dates: boolean; binaries: boolean; jsonKeys: readonly string[] }): string[] {
  const wrappers = [SIMPLE, ...(needs.dates ? [DATES] : []), ...(needs.binaries ? [BINARIES] : [])];
  const exceptJson =
    needs.jsonKeys.length > 0 ? ` AND m.[key] NOT IN (${needs.jsonKeys.map(unicodeLiteral).join(', ')})` : '';
  return [
    comment('A row for each field, without its wrapper.'),
    ...(needs.dates ? ["DECLARE @epoch datetime2(3) = '1970-01-01';"] : []),
    'DECLARE @fields TABLE (position int, [key] nvarchar(4000) COLLATE Latin1_General_BIN2, value nvarchar(max), type int);',
    ...statement(
      'INSERT INTO @fields (position, [key], value, type)',
      'SELECT d.[key], m.[key], ISNULL(plain.value, m.value), IIF(plain.value IS NULL, m.type, 1)',
      "FROM OPENJSON(IIF(JSON_QUERY(@json) LIKE N'{%', N'[' + @json + N']', @json)) AS d",
      'OUTER APPLY OPENJSON(d.value) AS m',
      withClause(
        `OUTER APPLY OPENJSON(IIF(m.type = 5${exceptJson}, m.value, NULL))`,
        wrappers.flatMap(({ columns }) => columns),
        'w',
      ),
      'CROSS APPLY (SELECT COALESCE(',
      indented(withCommas(wrappers.flatMap(({ values }) => values))),
      ') AS value) AS plain',
    ),
  ];
}

/** MongoDB writes a decimal below 0.000001 with an exponent, which `decimal` does not read and `float` would round. */
export function expandExponents(keys: readonly string[]): string[] {
  if (keys.length === 0) return [];
  const exponentAt = "CHARINDEX(N'E-', UPPER(m.value))";
  return [
    comment('Write 1.5E-7 as 0.00000015.'),
    ...statement(
      'UPDATE m',
      'SET value = CONCAT(',
      indented([
        "IIF(m.value LIKE N'-%', N'-0.', N'0.'),",
        `REPLICATE(N'0', CAST(SUBSTRING(m.value, ${exponentAt} + 2, 9) AS int) - 1),`,
        `REPLACE(REPLACE(LEFT(m.value, ${exponentAt} - 1), N'-', N''), N'.', N'')`,
      ]),
      ')',
      'FROM @fields AS m',
      hanging('WHERE ', keyTest(keys)),
      `  AND ${exponentAt} > 0 AND REPLACE(m.value, N'-', N'') LIKE N'[0-9][.Ee]%'`,
    ),
  ];
}

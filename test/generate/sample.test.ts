import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withTypeOfShape } from '../../core/generate/document/fitting-type';
import { generateFromSample } from '../../core/generate/generate';
import { tableNameForFile } from '../../core/generate/table/table-names';
import { shapeOfSamples } from '../../core/shape/from-text';
import { clean, generated, quoted, rowsOf, runBatches } from './support';

const from = (kind, sample) => clean(generateFromSample(kind, sample, { schema: 'dbo', name: 'T' }));

describe('openjson', () => {
  test.each([
    ['1, -2147483648', 'int'],
    ['1, 2147483648', 'bigint'],
    ['9223372036854775808', 'decimal(38, 0)'],
    ['1, 9.5', 'decimal(18, 2)'],
    ['0.30000000000000004, 100', 'decimal(38, 17)'],
    ['1.5, 1e300', 'float'],
    ['9007199254740993, 1e3', 'nvarchar(50)'],
    ['1e999', 'nvarchar(50)'],
    ['true, null', 'bit'],
    ['true, 2', 'nvarchar(50)'],
    ['"007"', 'nvarchar(50)'],
    ['null', 'nvarchar(max)'],
    ['"2024-02-29"', 'date'],
    ['"2023-02-29"', 'nvarchar(50)'],
    ['"08:15:00.25"', 'time'],
    ['"2024-01-01", "2024-01-01T08:15:00.1234567"', 'datetime2'],
    ['"2024-01-01T08:15:00.123456789"', 'nvarchar(100)'],
    ['"2024-01-01T08:15:00Z", "2024-01-01T08:15:00+05:45"', 'datetimeoffset'],
    ['"2024-01-01T08:15:00Z", "2024-01-01T08:15:00"', 'nvarchar(50)'],
    ['"0001-01-01T00:00:00+01:00"', 'nvarchar(50)'],
    ['"6f9619ff-8b86-d011-b42d-00c04fc964ff"', 'uniqueidentifier'],
    [`"${'x'.repeat(51)}"`, 'nvarchar(200)'],
    [`"${'x'.repeat(4001)}"`, 'nvarchar(max)'],
  ])('reads case %# as its fitting type', (values, type) => {
    const sql = from('openjson', `[${values}]`);
    expect(sql).toContain(`value ${type} '$'`);
    expect(rowsOf(sql)).toHaveLength(values.split(', ').length);
  });

  test('makes paths of nested objects and rows of nested arrays, and keeps a row whose array is empty', () => {
    const sample = `[{"id":9007199254740993,"buyer":{"first name":"O'Neil"},"lines":[{"sku":"a","sizes":[1,2]},{"sku":"b"}]},
      {"id":2,"buyer":null,"lines":[]}]`;
    const [{ columns, rows }] = runBatches(from('openjson', sample)).resultSets;
    expect(columns.map(({ name }) => name)).toEqual(['id', 'buyer_first name', 'lines_sku', 'lines_sizes_value']);
    expect(rows).toEqual([
      ['9007199254740993', "O'Neil", 'a', '1'],
      ['9007199254740993', "O'Neil", 'a', '2'],
      ['9007199254740993', "O'Neil", 'b', null],
      ['2', null, null, null],
    ]);
  });

  test('loses nothing where one key holds several kinds', () => {
    expect(rowsOf(from('openjson', '[{"a":1},{"a":{"b":2}},{"a":[3]},{"a":{}}]'))).toEqual([
      ['1', null, null],
      [null, '{"b":2}', '2'],
      [null, '[3]', null],
      [null, '{}', null],
    ]);
  });

  test('leaves arrays as JSON where opening them all would multiply the rows', () => {
    const ten = JSON.stringify([...Array(10).keys()]);
    const sql = from('openjson', `{${[...'abcdef'].map((key) => `"${key}":${ten}`).join()}}`);
    const rows = rowsOf(sql);
    expect(sql).toContain('-- Arrays that lie side by side');
    expect(rows).toHaveLength(1000);
    expect(rows[0]).toEqual([ten, ten, ten, '0', '0', '0']);
  });

  test('reads every key, whatever its characters', () => {
    const key = fc.string({ unit: fc.constantFrom(...'aA .]["\'\\/$é語\n#'), maxLength: 4 });
    fc.assert(
      fc.property(fc.uniqueArray(key, { minLength: 1, maxLength: 8 }), (keys) => {
        const members = keys.map((each, index) => `${JSON.stringify(each)}:${index}`).join();
        const numbers = keys.map((_, index) => String(index));
        expect(rowsOf(from('openjson', `{${members},"nested":[{${members}}]}`))).toEqual([[...numbers, ...numbers]]);
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  test.each([
    ['{"a":1,}', /not JSON at line 1, column 7/],
    ['12', /is a number; it must be an object or an array/],
    ['[]', /empty/],
    ['{}', /empty/],
    ['['.repeat(200) + ']'.repeat(200), /128/],
    [JSON.stringify(Object.fromEntries([...Array(1001).keys()].map((key) => [key, 0]))), /1001 columns/],
  ])('says why it cannot use sample %#', (sample, message) => expect(() => from('openjson', sample)).toThrow(message));
});

describe('table', () => {
  test('has a column for each key, and insert then select gives the sample back', () => {
    const sample =
      '[{"id":1,"e-mail":"a@example.com","tags":["x"],"at":"2024-01-01"},{"id":2,"e-mail":"b","tags":[],"at":null}]';
    const create = from('table', sample);
    expect(create).toBe(`CREATE TABLE dbo.T (
    id       int           NOT NULL PRIMARY KEY,
    [e-mail] nvarchar(50)  NOT NULL,
    tags     nvarchar(max) NOT NULL CHECK (ISJSON(tags) = 1),
    at       date          NULL
);
`);
    const load = `EXEC dbo.T_Insert ${quoted(sample)}`;
    expect(rowsOf(create, generated('insert', create), load, generated('select', create))).toEqual([[sample]]);
  });

  test('has no key where ids repeat, and tells of a key that it had to rename', () => {
    const create = from('table', '[{"id":"a","ID":1},{"id":"A","ID":1}]');
    expect(create).not.toContain('PRIMARY KEY');
    expect(create).toContain('-- The key "ID" cannot name a column here: ID_2 holds it.');
    expect(runBatches(create).errors).toEqual([]);
  });

  test.each([
    ['data/order-lines.json', 'OrderLines'],
    ['-', 'Documents'],
  ])('for %s is named %s', (path, name) => expect(tableNameForFile(path).name).toBe(name));
});

test.each([
  ['7', { type: 'int', isAsJson: false }],
  [`"${'x'.repeat(100)}"`, { type: 'nvarchar(200)', isAsJson: false }],
  ['{"a":1}', { type: 'nvarchar(max)', isAsJson: true }],
])('a shape has a type: case %#', (value, expected) =>
  expect(withTypeOfShape(shapeOfSamples([{ text: `[${value}]` }]).element)).toEqual(expected),
);

describe('a JSON Schema', () => {
  const line = { type: 'object', properties: { sku: { type: 'string', maxLength: 20 } } };
  const properties = { id: { type: 'integer' }, lines: { type: 'array', items: { $ref: '#/$defs/line' } } };
  const SCHEMA = JSON.stringify({ type: 'array', items: { type: 'object', properties }, $defs: { line } });

  test('gives a query for the documents that it describes', () => {
    const document = quoted('[{"id":3000000000,"lines":[{"sku":"A"},{"sku":"B"}]}]');
    expect(rowsOf(from('openjson', SCHEMA).replace('NULL', document))).toEqual([
      ['3000000000', 'A'],
      ['3000000000', 'B'],
    ]);
  });

  test('gives a table that requires nothing', () =>
    expect(from('table', SCHEMA).replace(/\s+/g, ' ')).toContain(
      '( id bigint NULL, lines nvarchar(max) NULL CHECK (ISJSON(lines) = 1) )',
    ));

  test('may be circular', () =>
    expect(from('openjson', '{"type":"object","properties":{"kids":{"type":"array","items":{"$ref":"#"}}}}')).toContain(
      'OUTER APPLY OPENJSON(j.kids)',
    ));

  test.each([
    ['{"type":"object","properties":{"a":{"$ref":"a.json"}}}', 'Only a $ref within the file'],
    ['{"type":"object","properties":{}}', 'names no property'],
  ])('is refused as %s', (schema, message) => expect(() => from('table', schema)).toThrow(message));
});

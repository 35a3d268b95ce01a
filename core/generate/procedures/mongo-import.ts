// A procedure that loads MongoDB's Extended JSON, canonical or relaxed.
import { hanging, indented, withCommas } from '../layout';
import { fieldNameOf, remaindersOf } from '../queries/mongo-fields';
import { sqlName, unicodeLiteral } from '../spelling';
import type { Subject } from '../table/subject';
import type { Column, Filler } from '../table/table';
import { familyOf, scaleOf, type Family } from '../table/types';
import { columnList, selectList, statement } from './clauses';
import { expandExponents, unwrapFields } from './extended-json';
import { objectsCheck } from './input-checks';
import { readTypeOf, spatialValue } from './json-input';
import { misfitCheck, misfitsOf, tooManyDecimals } from './misfits';
import { JSON_PARAMETER, missedColumnsNote, procedureScript } from './procedure';

/** An import copies rows, and other rows refer to these values. */
const KEPT_FILLERS: readonly (Filler | undefined)[] = [undefined, 'identity', 'rowguid', 'sequence'];

export function mongoImportScript(subject: Subject): string[] {
  const columns = subject.some(
    subject.columns.filter(({ filledBy }) => KEPT_FILLERS.includes(filledBy)),
    'no column that can be written',
  );
  for (const column of columns) subject.checkLoadable(column);
  const keysOf = (isWanted: (family: Family, column: Column) => boolean): string[] =>
    columns.filter((column) => isWanted(familyOf(column), column)).map((column) => fieldNameOf(subject, column));
  const identity = columns.find(({ filledBy }) => filledBy === 'identity');
  const identityInsert = (state: string): string[] =>
    identity ? [`SET IDENTITY_INSERT ${subject.name} ${state};`] : [];
  return procedureScript(subject, {
    verb: 'MongoImport',
    summary: [
      'Inserts one Extended JSON document, or an array of them as mongoexport --jsonArray writes it.',
      ...(identity
        ? [`${sqlName(identity.name)} keeps the documents' values. Leave it out to let the table number the rows.`]
        : []),
      ...missedColumnsNote(subject),
    ],
    parameters: [JSON_PARAMETER],
    body: [
      objectsCheck(),
      unwrapFields({
        dates: keysOf((family) => family === 'moment').length > 0,
        binaries: keysOf((family) => family === 'binary' || family === 'guid').length > 0,
        jsonKeys: keysOf((family, { holdsJson }) => holdsJson || family === 'vector'),
      }),
      expandExponents(keysOf((family, column) => family === 'decimal' && scaleOf(column) > 6)),
      misfitCheck(
        ['FROM @fields AS m'],
        columns.map((column) => ({
          key: fieldNameOf(subject, column),
          conditions: [...misfitsOf(column), ...(familyOf(column) === 'integer' ? [tooManyDecimals(0)] : [])],
        })),
      ),
      [...identityInsert('ON'), ...insertFromFields(subject, columns), ...identityInsert('OFF')],
    ],
  });
}

function insertFromFields(subject: Subject, columns: readonly Column[]): string[] {
  const field = (key: string): string => `MAX(IIF(m.[key] = ${unicodeLiteral(key)}, m.value, NULL))`;
  const items = columns.flatMap((column) => [
    `${typed(column, field(fieldNameOf(subject, column)))} AS ${sqlName(column.name)}`,
    ...remaindersOf(subject, column).map(({ key }) => `CAST(${field(key)} AS int) AS ${sqlName(key)}`),
  ]);
  return statement(
    columnList(`INSERT INTO ${subject.name}`, columns),
    selectList(columns, (column) => withDefault(column, joined(subject, column))),
    'FROM (',
    indented([...hanging('SELECT ', withCommas(items)), 'FROM @fields AS m', 'GROUP BY m.position']),
    ') AS j',
  );
}

function typed(column: Column, text: string): string {
  switch (familyOf(column)) {
    case 'integer':
      // The shell stores 5 as the double 5.0.
      return `CAST(${text} AS decimal(19, 0))`;
    case 'binary':
      return `CONVERT(varbinary(max), ${text}, 2)`;
    case 'decimal':
    case 'float':
    case 'bit':
    case 'moment':
    case 'time':
    case 'guid':
      return `CAST(${text} AS ${readTypeOf(column)})`;
    default:
      return text;
  }
}

/** The column's own field together with its remainders. */
function joined(subject: Subject, column: Column): string {
  return remaindersOf(subject, column).reduceRight(
    (value, { part, key }) => {
      const remainder = `j.${sqlName(key)}`;
      if (part === 'srid') return spatialValue(column, value, remainder);
      return part === 'ns'
        ? `DATEADD(nanosecond, ISNULL(${remainder}, 0), ${value})`
        : `ISNULL(SWITCHOFFSET(${value}, ${remainder}), ${value})`;
    },
    `j.${sqlName(column.name)}`,
  );
}

/** The export writes no field for NULL, so a missing field gives the default only where NULL cannot go. */
function withDefault(column: Column, value: string): string {
  const hasUsableDefault = column.default !== undefined && column.filledBy !== 'sequence';
  return hasUsableDefault && !column.isNullable ? `ISNULL(${value}, ${column.default})` : value;
}

// A table's rows as MongoDB's canonical Extended JSON.
import { comment, sqlName } from '../spelling';
import type { Subject } from '../table/subject';
import type { Column } from '../table/table';
import { familyOf, isSinglePrecision } from '../table/types';
import { forJsonStatement, referenceTo, type Member } from './for-json';
import { fieldNameOf, isId, remaindersOf } from './mongo-fields';
import { plainValue } from './select';

const DECIMAL128_DIGITS = 34;

export function mongoExportScript(subject: Subject): string[] {
  const columns = subject.readable().sort((left, right) => Number(isId(subject, right)) - Number(isId(subject, left)));
  const members = columns.flatMap((column) => [
    { key: fieldNameOf(subject, column), value: wrapped(column) },
    ...remaindersOf(subject, column).map(({ key, value }) => ({ key, value: numberInt(value) })),
  ]);
  return [
    comment(`${subject.name} as canonical Extended JSON, for mongoimport --jsonArray. A NULL gives no field.`),
    ...(columns.some((column) => familyOf(column) === 'moment' && remaindersOf(subject, column).length > 0)
      ? [
          comment(
            '$date holds UTC milliseconds. What it cannot hold goes into an _ns or _offset field, unless it is 0.',
          ),
        ]
      : []),
    ...columns
      .filter((column) => familyOf(column) === 'decimal' && Number(column.type?.sizes[0]) > DECIMAL128_DIGITS)
      .map(({ name }) =>
        comment(`MongoDB refuses a value of ${sqlName(name)} with over ${DECIMAL128_DIGITS} significant digits.`),
      ),
    ...forJsonStatement(subject, { members, options: [] }),
  ];
}

function wrapped(column: Column): Member['value'] {
  const value = referenceTo(column);
  const type = column.type?.name ?? '';
  const binary = (bytes: string, subType: string): Member['value'] => ({
    '$binary.base64': bytes,
    '$binary.subType': column.isNullable ? `IIF(${value} IS NULL, NULL, '${subType}')` : `'${subType}'`,
  });
  switch (familyOf(column)) {
    case 'integer':
      return type === 'bigint' ? { $numberLong: `CAST(${value} AS varchar(20))` } : numberInt(value);
    case 'decimal':
      // Without style 2, money is rounded to two decimals.
      return {
        $numberDecimal: type.endsWith('money') ? `CONVERT(varchar(41), ${value}, 2)` : `CAST(${value} AS varchar(41))`,
      };
    case 'float':
      return {
        $numberDouble: `CONVERT(varchar(30), ${isSinglePrecision(column) ? `CAST(${value} AS float)` : value}, 3)`,
      };
    case 'moment':
      return {
        '$date.$numberLong': `CAST(DATEDIFF_BIG(millisecond, '1970-01-01', ${inUtc(value, type)}) AS varchar(20))`,
      };
    case 'binary':
      return binary(value, '00');
    case 'guid':
      // A cast straight to binary would give the first three groups in reverse.
      return binary(`CONVERT(binary(16), REPLACE(CAST(${value} AS char(36)), '-', ''), 2)`, '04');
    default:
      return plainValue(column);
  }
}

function numberInt(value: string): Member['value'] {
  return { $numberInt: `CAST(${value} AS varchar(11))` };
}

function inUtc(value: string, type: string): string {
  if (type === 'datetimeoffset') return `CAST(SWITCHOFFSET(${value}, 0) AS datetime2)`;
  // A datetime counts 300ths of a second: .997 is .99667, which would give 996.
  return type === 'datetime' ? `CAST(${value} AS datetime2(3))` : value;
}

import type { JsonNode } from '../../json/nodes';
import { defaultRows, openJson, readColumn, withRows } from '../../json/openjson';
import { refusePath, type JsonDocument } from '../../json/outcome';
import { parsePath, pathOfColumnName } from '../../json/path';
import { excerpt } from '../../json/strings';
import type { OpenJson, OpenJsonColumn } from '../../sql/syntax';
import { converted, type Column, type Relation, type Row } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { placed, Refusal, SqlFailure, valueOrThrow } from '../failure';
import { asDocument, bindPath } from '../functions/json-arguments';
import { collated, collationNamed } from '../types/collation';
import { converter } from '../types/convert';
import { NVARCHAR_MAX, TINYINT, isClr, isSameType, textType, type DataType, type Value } from '../types/data-type';
import { resolveType } from '../types/resolve-type';
import { fitString } from '../types/to-string';
import { makingRows } from './early-stop';

interface WithColumn extends Column {
  readonly valueIn: (document: JsonDocument, row: JsonNode) => Value;
}

const KEY_TYPE = textType(true, 4000, collationNamed('Latin1_General_BIN2', 'column'));

export function bindOpenJson(source: OpenJson, scope: Scope): Relation {
  const operand = scope.value(source.document);
  const { family, collation } = operand.type;
  const valueType = { ...NVARCHAR_MAX, collation };
  const document = asDocument(family === 'json' ? operand : converted(operand, valueType, 'variable'), 'OPENJSON');
  const currentPath = bindPath(source.path, 'open', document, scope);
  const withColumns = source.columns?.map((column) =>
    placed(column.start, () => bindColumn(column, document.type, scope)),
  );
  const rows = (): Row[] => {
    const [path, current] = [currentPath(), document.evaluate()];
    if (!current) return [];
    // Without a comma, no row can be complete before the damage.
    const container = makingRows(
      () => /^\s*[[{][^]*,/.test(current.text),
      () => valueOrThrow(openJson(current, path), current.text),
    );
    if (!container) return [];
    if (!withColumns) return keyValueRows(current.text, container);
    return withRows(current.text, container).map((row, index) =>
      makingRows(
        () => index > 0,
        () => withColumns.map(({ valueIn }) => valueIn(current, row)),
      ),
    );
  };
  return {
    columns: withColumns ?? [
      { name: 'key', type: KEY_TYPE },
      { name: 'value', type: valueType },
      { name: 'type', type: TINYINT },
    ],
    rows: () => placed(source.start, rows),
  };
}

function keyValueRows(text: string, container: JsonNode): Row[] {
  return defaultRows(text, container).map(({ key, value, type }) => {
    if (key.length > KEY_TYPE.length) throw new Refusal('a key of more than 4,000 characters in OPENJSON');
    return [key, value, BigInt(type)];
  });
}

function bindColumn(column: OpenJsonColumn, documentType: DataType, { environment }: Scope): WithColumn {
  const created = environment.userType(column.type);
  if (created && 'table' in created) throw new SqlFailure(13617, 'A column of OPENJSON cannot be of a table type.');
  const written = resolveType(column.type);
  const declared = written.family === 'text' ? { ...written, collation: documentType.collation } : written;
  checkType(declared, column);
  const type = column.collation ? collated(declared, column.collation, 'column') : declared;
  if (column.path?.kind === 'column') throw new Refusal('a path in double quotes');
  const path = column.path ? parsePath(column.path.value) : pathOfColumnName(column.name.text);
  const failure = refusePath(path, 'column', documentType.family === 'json');
  if (failure) valueOrThrow(failure, path.text);
  const convert = readerOf(type);
  let isUsed = false;
  return {
    name: column.name.text,
    type,
    mark: column.isAsJson ? 'json' : undefined,
    noteUse() {
      isUsed = true;
    },
    valueIn(document, row) {
      try {
        return placed(column.start, () => convert(valueOrThrow(readColumn(document, row, path, column.isAsJson))));
      } catch (error) {
        if (isUsed || !(error instanceof SqlFailure)) throw error;
        throw new Refusal(`whether the unused column ${column.name.text} raises error ${error.number}`, column.start);
      }
    },
  };
}

function checkType(type: DataType, { isAsJson }: OpenJsonColumn): void {
  const unusable = `A column of OPENJSON cannot be of type ${type.name}.`;
  if (type.family === 'legacy' || type.family === 'variant') throw new SqlFailure(13614, unusable);
  if (isClr(type)) throw new SqlFailure(13616, unusable);
  if (type.family === 'json' && !isAsJson) throw new Refusal('a json column of OPENJSON without AS JSON');
  if (isAsJson && type.family !== 'json' && !isSameType(type, NVARCHAR_MAX)) {
    throw new SqlFailure(13618, 'A column marked AS JSON must be nvarchar(max).');
  }
}

function readerOf(type: DataType): (text: string | null) => Value {
  if (type.family === 'binary') return base64Reader(type);
  const convert = converter(NVARCHAR_MAX, type, 'cast');
  if (type.name !== 'nchar') return convert;
  return (text) => {
    // Servers were seen to leave it short, and to pad it with U+0000.
    if (text !== null && text.length < type.length)
      throw new Refusal('a value shorter than its nchar column of OPENJSON');
    return convert(text);
  };
}

function base64Reader(type: DataType): (text: string | null) => Value {
  return (text) => {
    if (text === null) return null;
    if (/\s/.test(text) && !/[^A-Za-z\d+/=\s]/.test(text)) throw new Refusal('base64 with blanks in it');
    if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) {
      throw new SqlFailure(13612, `'${excerpt(text)}' is not base64.`);
    }
    const bytes = atob(text);
    if (bytes.length > type.length)
      throw new SqlFailure(13613, `The base64 value is too long for its ${type.name} column.`);
    return fitString(bytes, type, 'cast');
  };
}

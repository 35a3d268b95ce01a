import { toJsonType } from '../../json/json-type';
import { excerpt } from '../../json/strings';
import { Refusal, SqlFailure, valueOrThrow } from '../failure';
import { asStoredClr } from './clr';
import type { Conversion, Purpose } from './conversion';
import {
  NVARCHAR_MAX,
  isNumeric,
  isSameType,
  textType,
  type DataType,
  type Moment,
  type Value,
  type Variant,
} from './data-type';
import { daysAsMoment, fitMoment, isLegacyMoment } from './moment';
import { parseMoment } from './parse-moment';
import { numberToNumber, textToNumber } from './to-number';
import { toBinary, toText } from './to-string';
import { asStoredXml } from './xml';

const GUID = /^(?:\{(?=.{36}\}))?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/i;

/** Fails at once, with no value in hand, if the two types do not convert. `style` is that of `CONVERT`. */
export function converter(from: DataType, to: DataType, purpose: Purpose, style?: number): (value: Value) => Value {
  if (from.family === 'null' || isSameType(from, to)) return (value) => value;
  if (cannotConvert(from, to)) {
    throw new SqlFailure(purpose === 'cast' ? 529 : 206, `There is no conversion from ${from.name} to ${to.name}.`);
  }
  const conversion = conversionOf(from, to, purpose, style);
  if (!conversion)
    throw new Refusal(`${purpose === 'cast' ? 'a' : 'an implicit'} conversion from ${from.name} to ${to.name}`);
  return (value) => (value === null ? null : conversion(value as never));
}

export function cannotConvert(from: DataType, to: DataType): boolean {
  const excludes = (one: DataType, other: DataType): boolean => {
    if (one.family === 'json') return isNumeric(other) || other.family === 'moment' || other.family === 'guid';
    if (one.family === 'guid') return isNumeric(other) || other.family === 'moment';
    if (one.name === 'date' && other.name === 'time') return true;
    return one.family === 'moment' && !isLegacyMoment(one) && isNumeric(other);
  };
  return excludes(from, to) || excludes(to, from);
}

function conversionOf(from: DataType, to: DataType, purpose: Purpose, style?: number): Conversion | undefined {
  if (from.family === 'variant') {
    if (purpose !== 'cast') return undefined;
    return ({ type, value }: Variant) => converter(type, to, purpose, style)(value) ?? value;
  }
  const isText = from.family === 'text';
  switch (to.family) {
    case 'text':
      return toText(from, to, purpose, style);
    case 'binary':
      return toBinary(from, to, purpose, style);
    case 'legacy':
      if (to.name === 'image') return from.family === 'binary' ? (bytes: string) => bytes : undefined;
      return isText ? toText(from, to.name === 'ntext' ? NVARCHAR_MAX : textType(false, Infinity), purpose) : undefined;
    case 'moment':
      if (isText) return (text: string) => parseMoment(text, to, style);
      if (from.family === 'integer') return (days: bigint) => daysAsMoment(days, to);
      return from.family === 'moment' && !style ? (moment: Moment) => fitMoment(moment, to) : undefined;
    case 'guid':
      return isText ? parseGuid : undefined;
    case 'json':
      return isText ? (text: string) => valueOrThrow(toJsonType(text)) : undefined;
    case 'opaque':
      if (!isText) return undefined;
      return to.name === 'xml' ? asStoredXml : (text: string) => asStoredClr(text, to);
    case 'variant':
      return suitsVariant(from) ? (value: Variant['value']) => ({ type: from, value }) : undefined;
    default:
      if (!isNumeric(to)) return undefined;
      if (isText) return (text: string) => textToNumber(text, from, to);
      return isNumeric(from) ? (value: bigint | number) => numberToNumber(value, from, to) : undefined;
  }
}

function suitsVariant(type: DataType): boolean {
  if (type.family === 'text' || type.family === 'binary') return type.length !== Infinity;
  return isNumeric(type) || type.family === 'moment' || type.family === 'guid';
}

/** Whatever follows the 36 characters is ignored. */
function parseGuid(text: string): string {
  const guid = GUID.exec(text)?.[1];
  if (guid === undefined) throw new SqlFailure(8169, `'${excerpt(text)}' cannot be read as uniqueidentifier.`);
  return guid.toUpperCase();
}

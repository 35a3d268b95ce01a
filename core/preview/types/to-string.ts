// Conversions into the character and binary types.
import { excerpt } from '../../json/strings';
import { formatExact } from '../../run/cell-formats';
import { Refusal, SqlFailure, UnnumberedFailure } from '../failure';
import { bytesToHex, decodeText, encodeText, hexToBytes, toCodePage } from './code-page';
import type { Conversion, Purpose } from './conversion';
import { isPadded, isUnicode, type DataType, type Moment } from './data-type';
import { groupThousands, rescale } from './exact';
import { formatBriefly, formatFully, formatScientific } from './float';
import { momentFormatter } from './format-moment';
import { trimSpacesAtEnd } from './text-order';

const FLOAT_STYLE_DIGITS = new Map([
  [1, 8],
  [2, 16],
  [3, 17],
]);

export function toText(from: DataType, to: DataType, purpose: Purpose, style?: number): Conversion | undefined {
  const fit = (text: string): string => fitString(text, to, purpose);
  const whole = (text: string): string => (text.length <= to.length ? fit(text) : fit(replaceTooLong(from, to)));
  switch (from.family) {
    case 'legacy':
    case 'text':
      if (from.name === 'image') return undefined;
      return isUnicode(from) && !isUnicode(to) ? (text: string) => toCodePage(fit(text)) : fit;
    case 'bit':
    case 'integer':
    case 'decimal':
      return (value: bigint) => whole(formatExact(value, from.scale));
    case 'money':
      return (value: bigint) => whole(formatMoney(value, style ?? 0));
    case 'float':
      return (value: number) => whole(formatFloat(value, from, style ?? 0));
    case 'guid':
      return whole;
    case 'moment': {
      const format = momentFormatter(from, style);
      return (moment: Moment) => (from.name === 'datetimeoffset' && style !== undefined ? whole : fit)(format(moment));
    }
    case 'binary':
      return style ? toHexadecimal(to, style) : (bytes: string) => fit(decodeText(bytes, isUnicode(to)));
    case 'opaque':
      if (from.name !== 'xml' || style) return undefined;
      if (purpose !== 'cast') throw new SqlFailure(257, `xml becomes ${to.name} only through CAST or CONVERT.`);
      return whole;
    case 'json':
      if (purpose !== 'cast')
        throw new SqlFailure(257, `A json value becomes ${to.name} only through CAST or CONVERT.`);
      return (text: string) => whole(isUnicode(to) ? text : keepEveryCharacter(text));
    default:
      return undefined;
  }
}

export function toBinary(from: DataType, to: DataType, purpose: Purpose, style?: number): Conversion | undefined {
  const fit = (bytes: string): string => fitString(bytes, to, purpose);
  if (from.family === 'binary' || from.name === 'image') return fit;
  if (from.family === 'integer' && purpose === 'cast') return (value: bigint) => integerBytes(value, from, to);
  if (from.family !== 'text' || (style ?? 0) > 2) return undefined;
  if (purpose !== 'cast') throw new SqlFailure(257, `Text becomes ${to.name} only through CAST or CONVERT.`);
  if (!style) return (text: string) => fit(encodeText(text, isUnicode(from)));
  return (text: string) => {
    const hex = (style === 1 ? /^0x([\da-f]*)$/i : /^([\da-f]*)$/i).exec(text)?.[1];
    if (hex === undefined || hex.length % 2 === 1)
      throw new UnnumberedFailure(`'${excerpt(text)}' read as hexadecimal`);
    return fit(hexToBytes(hex));
  };
}

/** Cuts or pads to the type's length. Only a column complains of a cut, and not when it loses only spaces. */
export function fitString(text: string, to: DataType, purpose: Purpose): string {
  if (text.length <= to.length) return isPadded(to) ? text.padEnd(to.length, to.family === 'text' ? ' ' : '\0') : text;
  if (purpose === 'operand') throw new Refusal(`a string of more than ${to.length} characters turned into ${to.name}`);
  if (purpose === 'column' && (to.family === 'binary' || trimSpacesAtEnd(text).length > to.length)) {
    throw new SqlFailure(2628, `The value is too long for its ${to.name}(${to.length}) column.`);
  }
  return text.slice(0, to.length);
}

/** A number is cut, and padded, on the left. */
function integerBytes(value: bigint, from: DataType, to: DataType): string {
  const size = { tinyint: 1, smallint: 2, int: 4 }[from.name] ?? 8;
  const bytes = hexToBytes(
    BigInt.asUintN(size * 8, value)
      .toString(16)
      .padStart(size * 2, '0'),
  ).slice(-to.length);
  return isPadded(to) ? bytes.padStart(to.length, '\0') : bytes;
}

function toHexadecimal(to: DataType, style: number): Conversion | undefined {
  if (style > 2) return undefined;
  // A cut never splits the two digits of a byte.
  const room = to.length === Infinity ? to.length : to.length - (to.length % 2);
  return (bytes: string) => fitString(((style === 1 ? '0x' : '') + bytesToHex(bytes)).slice(0, room), to, 'cast');
}

/** A number is never cut. The smaller integers leave an asterisk in a varchar, and the rest fail. */
function replaceTooLong(from: DataType, to: DataType): string {
  if (from.family === 'integer' && from.name !== 'bigint' && !isUnicode(to)) return '*';
  const message = `The ${from.name} value does not fit in ${to.name}(${to.length}).`;
  if (from.family === 'json') throw new SqlFailure(13639, message);
  if (from.family === 'integer' || from.family === 'decimal') throw new SqlFailure(8115, message);
  throw new UnnumberedFailure(`a ${from.name} value that does not fit in ${to.name}(${to.length})`);
}

function keepEveryCharacter(text: string): string {
  const narrowed = toCodePage(text);
  if (narrowed.split('?').length === text.split('?').length) return narrowed;
  throw new SqlFailure(13640, 'The json value has characters that varchar cannot hold; use nvarchar.');
}

function formatMoney(value: bigint, style: number): string {
  if (style === 2 || style === 126) return formatExact(value, 4);
  const cents = rescale(value, 4, 2);
  if (style > 1 || (value < 0n && cents === 0n))
    throw new Refusal(`the amount ${formatExact(value, 4)} in style ${style} of CONVERT`);
  return style === 1 ? groupThousands(formatExact(cents, 2)) : formatExact(cents, 2);
}

function formatFloat(value: number, type: DataType, style: number): string {
  if (style === 0) return formatBriefly(value);
  if (style === 126) return formatFully(value, type);
  const digits = FLOAT_STYLE_DIGITS.get(style);
  if (digits === undefined) throw new Refusal(`style ${style} of CONVERT for ${type.name}`);
  return formatScientific(value, digits);
}

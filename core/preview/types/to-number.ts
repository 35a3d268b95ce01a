// Conversions into the numeric types.
import { excerpt } from '../../json/strings';
import { formatExact } from '../../run/cell-formats';
import { Refusal, SqlFailure, UnnumberedFailure } from '../failure';
import { unreadableNumberMessage } from '../server-messages';
import { isExact, isUnicode, type DataType } from './data-type';
import { exactFromFloat, fits, parseExact, rescale, tenTo } from './exact';
import { trimSpacesAtEnd } from './text-order';

export function numberToNumber(value: bigint | number, from: DataType, to: DataType): bigint | number {
  if (to.family === 'bit') return BigInt(Number(value) !== 0);
  if (to.family === 'float') {
    return toFloat(typeof value === 'number' ? value : Number(formatExact(value, from.scale)), to);
  }
  // Only money is rounded on its way to an integer.
  const truncates = to.family === 'integer' && from.family !== 'money';
  let result: bigint;
  if (typeof value === 'number') result = exactFromFloat(truncates ? Math.trunc(value) : value, to.scale);
  else result = truncates ? value / tenTo(from.scale) : rescale(value, from.scale, to.scale);
  if (fits(result, to)) return result;
  throw overflow(from, to);
}

export function textToNumber(written: string, from: DataType, to: DataType): bigint | number {
  try {
    return readNumber(written, to);
  } catch (error) {
    if (error instanceof SqlFailure) {
      const fromName = isUnicode(from) ? 'nvarchar' : 'varchar';
      error.serverMessage = unreadableNumberMessage(error.number, written, fromName, to.name);
    }
    throw error;
  }
}

function readNumber(written: string, to: DataType): bigint | number {
  const text = trimSpacesAtEnd(written).replace(/^ +/, '');
  // Other blanks, a sign apart from its digits, and the digits of other scripts pass for some types and not others.
  if (/[^ -~]|^[+-](?: |$)/.test(text) && !/[^\P{L}eE]/u.test(text)) throw unsure(text, to);
  if (to.family === 'float') return textToFloat(text, to);
  if (to.family === 'money') return textToMoney(text, to);
  if (to.family !== 'decimal') return textToInteger(text, to);
  const value = parseExact(text, to.scale);
  if (value === undefined) throw unreadable(8114, text, to);
  if (!fits(value, to)) throw tooLarge(8115, text, to);
  return value;
}

function textToInteger(text: string, to: DataType): bigint {
  if (to.family === 'bit' && /^(?:true|false)$/i.test(text)) return BigInt(text.toLowerCase() === 'true');
  if (!/^[+-]?\d*$/.test(text)) throw unreadable(to.name === 'bigint' ? 8114 : 245, text, to);
  const value = BigInt(text);
  if (to.family === 'bit') return BigInt(value !== 0n);
  if (fits(value, to)) return value;
  if (to.name === 'bigint') throw new UnnumberedFailure('text that is too large for bigint');
  throw tooLarge(to.name === 'int' ? 248 : 244, text, to);
}

function textToMoney(text: string, to: DataType): bigint {
  const value = text === '' ? 0n : parseExact(text.replace(/^\$/, '').replaceAll(',', ''), to.scale);
  if (value === undefined) {
    throw /[a-z]/i.test(text) ? unreadable(to.name === 'money' ? 235 : 293, text, to) : unsure(text, to);
  }
  if (!fits(value, to)) throw new UnnumberedFailure(`text that is too large for ${to.name}`);
  return value;
}

function textToFloat(text: string, to: DataType): number {
  if (/^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)?$/i.test(text)) return toFloat(Number(text), to);
  throw /^[\d.+-]+(?:[de][\d+-]*)?$/i.test(text) && !/\..*\.|\d-/.test(text)
    ? unsure(text, to)
    : unreadable(8114, text, to);
}

function toFloat(value: number, to: DataType): number {
  const result = to.name === 'real' ? Math.fround(value) : value;
  if (!Number.isFinite(result)) throw new UnnumberedFailure(`a number that is too large for ${to.name}`);
  const smallestNormal = to.name === 'real' ? 2 ** -126 : 2 ** -1022;
  if (value !== 0 && Math.abs(value) < smallestNormal) throw new Refusal(`a number that is too small for ${to.name}`);
  return result;
}

function overflow(from: DataType, to: DataType): Error {
  const message = `The ${from.name} value is too large for ${to.name}.`;
  if (to.family === 'decimal' || from.family === 'decimal' || from.name === 'bigint')
    return new SqlFailure(8115, message);
  if (isExact(from) && from.family !== 'money' && to.family === 'integer') return new SqlFailure(220, message);
  return new UnnumberedFailure(`a ${from.name} value that is too large for ${to.name}`);
}

function unreadable(number: number, text: string, to: DataType): SqlFailure {
  return new SqlFailure(number, `'${excerpt(text)}' cannot be read as ${to.name}.`);
}

function tooLarge(number: number, text: string, to: DataType): SqlFailure {
  return new SqlFailure(number, `'${excerpt(text)}' is too large for ${to.name}.`);
}

function unsure(text: string, to: DataType): Refusal {
  return new Refusal(`'${excerpt(text)}' read as ${to.name}`);
}

// Numbers, dates and times as TDS lays them out, written as text with every digit.
import { formatExact, formatOffset, formatReal } from '../../core/run/cell-formats';

const DAY_SECONDS = 86_400;
const YEAR_1 = Date.parse('0001-01-01T00:00:00Z');
const YEAR_1900 = Date.parse('1900-01-01T00:00:00Z');
const MONEY_SCALE = 4;

/** `type` is the driver's name for it. Gives undefined for a type that the driver already reads exactly. */
export function wireValueText(type: string, bytes: Buffer, scale: number): string | undefined {
  switch (type) {
    case 'DecimalN':
    case 'NumericN':
      return decimalText(bytes, scale);
    case 'SmallMoney':
    case 'Money':
    case 'MoneyN':
      return moneyText(bytes);
    case 'Real':
    case 'Float':
    case 'FloatN':
      return bytes.length === 4 ? formatReal(bytes.readFloatLE()) : String(bytes.readDoubleLE());
    case 'SmallDateTime':
    case 'DateTime':
    case 'DateTimeN':
      return bytes.length === 4 ? smallDateTimeText(bytes) : dateTimeText(bytes);
    case 'Date':
      return isoSeconds(YEAR_1, bytes.readUIntLE(0, 3) * DAY_SECONDS).slice(0, 'yyyy-mm-dd'.length);
    case 'Time':
      return momentText(0, bytes, scale).slice('yyyy-mm-ddT'.length);
    case 'DateTime2':
      return dateTime2Text(bytes, scale, 0);
    case 'DateTimeOffset':
      return dateTimeOffsetText(bytes, scale);
    default:
      return undefined;
  }
}

/** A sign byte, 1 for positive, then the digits as one unsigned integer. */
function decimalText(bytes: Buffer, scale: number): string {
  const magnitude = bytes.subarray(1).reduceRight((total, byte) => total * 256n + BigInt(byte), 0n);
  return formatExact(bytes[0] === 1 ? magnitude : -magnitude, scale);
}

/** The eight-byte form has its high half first. */
function moneyText(bytes: Buffer): string {
  const first = BigInt(bytes.readInt32LE());
  return formatExact(bytes.length === 4 ? first : first * 2n ** 32n + BigInt(bytes.readUInt32LE(4)), MONEY_SCALE);
}

function fraction(units: number, scale: number): string {
  return scale === 0 ? '' : `.${String(units).padStart(scale, '0')}`;
}

function smallDateTimeText(bytes: Buffer): string {
  return isoSeconds(YEAR_1900, bytes.readUInt16LE(0) * DAY_SECONDS + bytes.readUInt16LE(2) * 60);
}

/** Days, then 300ths of a second, which SQL Server shows as milliseconds. */
function dateTimeText(bytes: Buffer): string {
  const ticks = bytes.readUInt32LE(4);
  const seconds = bytes.readInt32LE(0) * DAY_SECONDS + Math.floor(ticks / 300);
  return isoSeconds(YEAR_1900, seconds) + fraction(Math.round(((ticks % 300) * 10) / 3), 3);
}

/** The moment is in UTC, and the last two bytes are the minutes by which local time is ahead. */
function dateTimeOffsetText(bytes: Buffer, scale: number): string {
  const minutes = bytes.readInt16LE(bytes.length - 2);
  return dateTime2Text(bytes.subarray(0, -2), scale, minutes * 60) + formatOffset(minutes);
}

function dateTime2Text(bytes: Buffer, scale: number, shiftSeconds: number): string {
  const days = bytes.readUIntLE(bytes.length - 3, 3);
  return momentText(days * DAY_SECONDS + shiftSeconds, bytes.subarray(0, -3), scale);
}

/** `time` counts units of the scale's last digit, from `startSeconds` after the start of year 1. */
function momentText(startSeconds: number, time: Buffer, scale: number): string {
  const units = time.readUIntLE(0, time.length);
  const perSecond = 10 ** scale;
  return isoSeconds(YEAR_1, startSeconds + Math.floor(units / perSecond)) + fraction(units % perSecond, scale);
}

function isoSeconds(epoch: number, seconds: number): string {
  return new Date(epoch + seconds * 1000).toISOString().slice(0, 'yyyy-mm-ddThh:mm:ss'.length);
}

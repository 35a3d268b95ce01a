// Text that is sure not to convert to a SQL type. Whatever depends on a setting or a collation is let through.
import type { SqlType } from '../sql/syntax';

const INTEGER_RANGES: Readonly<Record<string, readonly [least: bigint, most: bigint, overflow: number]>> = {
  tinyint: [0n, 255n, 244],
  smallint: [-32768n, 32767n, 244],
  int: [-(2n ** 31n), 2n ** 31n - 1n, 248],
  bigint: [-(2n ** 63n), 2n ** 63n - 1n, 8115],
};
const GUID = /^\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;

/** As `conversionError`, for a `WITH` column, which reads bytes as base64. */
export function columnError(text: string, type: SqlType): number | undefined {
  if (type.name.endsWith('binary')) return /[^\w\s+/=-]/.test(text) ? 13612 : undefined;
  return conversionError(text, type);
}

/** SQL Server's error number. */
export function conversionError(text: string, { name, sizes }: SqlType): number | undefined {
  const trimmed = text.trim();
  // Some digits and blanks outside ASCII convert, and which is not documented.
  if (/[^ -~]/.test(text) && !/\p{L}/u.test(text)) return undefined;
  const range = Object.hasOwn(INTEGER_RANGES, name) ? INTEGER_RANGES[name] : undefined;
  if (range) {
    if (!/^[+-]?\s*\d*$/.test(trimmed)) return name === 'bigint' ? 8114 : 245;
    const number = /^[+-]?\d{1,40}$/.test(trimmed) ? BigInt(trimmed) : 0n;
    return number < range[0] || number > range[1] ? range[2] : undefined;
  }
  switch (name) {
    case 'bit':
      return /^(?:true|false|[+-]?\s*\d*)$/i.test(trimmed) ? undefined : 245;
    case 'decimal':
    case 'numeric': {
      const whole = /^[+-]?\s*0*(\d*)(?:\.\d*)?$/.exec(trimmed)?.[1];
      if (whole === undefined) return 8114;
      const [precision = 18, scale = 0] = sizes.map(Number);
      return whole.length > precision - scale ? 8115 : undefined;
    }
    case 'float':
    case 'real':
      return /^[+-]?\s*[\d.]*(?:[ed][+-]?\d*)?$/i.test(trimmed) ? undefined : 8114;
    case 'money':
    case 'smallmoney':
      return /[a-z]/i.test(trimmed) ? (name === 'money' ? 235 : 293) : undefined;
    case 'uniqueidentifier':
      return GUID.test(trimmed) ? undefined : 8169;
    default:
      return /^(?:date|time$|smalldatetime)/.test(name) ? momentError(trimmed, name) : undefined;
  }
}

function momentError(text: string, typeName: string): number | undefined {
  const isOldType = typeName === 'datetime' || typeName === 'smalldatetime';
  // The old types take neither an offset nor more than three digits of a second.
  const isTooRich = isOldType && /T\d\d:\d\d:\d\d(?:\.\d{4,}|(?:\.\d+)?[+-]\d\d:\d\d$)/.test(text);
  const isNoMoment = text !== '' && !/\d/.test(text);
  if (!isTooRich && !isNoMoment) return undefined;
  return typeName === 'smalldatetime' ? 295 : 241;
}

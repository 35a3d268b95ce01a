// Integers, decimal and money, each held as a bigint that is scaled by a power of ten.
import type { DataType } from './data-type';

const RANGES = new Map<string, readonly [bigint, bigint]>([
  ['tinyint', [0n, 255n]],
  ['smallint', signedRange(16n)],
  ['int', signedRange(32n)],
  ['bigint', signedRange(64n)],
  ['smallmoney', signedRange(32n)],
  ['money', signedRange(64n)],
]);
const POWERS = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent));

export function tenTo(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function fits(value: bigint, type: DataType): boolean {
  const range = RANGES.get(type.name);
  return range ? value >= range[0] && value <= range[1] : magnitude(value) < tenTo(type.precision);
}

/** Rounds a half away from zero. The divisor is positive. */
export function divideRounding(dividend: bigint, divisor: bigint): bigint {
  return (dividend * 2n + (dividend < 0n ? -divisor : divisor)) / (divisor * 2n);
}

export function rescale(value: bigint, from: number, to: number): bigint {
  return to >= from ? value * tenTo(to - from) : divideRounding(value, tenTo(from - to));
}

export function groupThousands(number: string): string {
  return number.replace(/\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ','));
}

/** Reads digits with an optional sign and point, rounded to `scale`. */
export function parseExact(text: string, scale: number): bigint | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', written = ''] = match;
  const fraction = written.slice(0, scale + 1);
  const value = rescale(BigInt(whole + fraction), fraction.length, scale);
  return sign === '-' ? -value : value;
}

/** Rounds the float's exact binary value, not its shortest spelling. */
export function exactFromFloat(value: number, scale: number): bigint {
  if (Number.isInteger(value)) return BigInt(value) * tenTo(scale);
  return BigInt(value.toFixed(scale).replace('.', ''));
}

function signedRange(bits: bigint): [bigint, bigint] {
  return [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
}

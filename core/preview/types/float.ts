import { SqlFailure } from '../failure';
import type { DataType } from './data-type';

export function fitFloat(value: number, type: DataType): number {
  const fitted = type.name === 'real' ? Math.fround(value) : value;
  if (!Number.isFinite(fitted)) throw new SqlFailure(8115, `The result is too large for ${type.name}.`);
  return fitted;
}

/** `2.5000000e+000`: the exponent always has three digits. */
export function formatScientific(value: number, digits: number): string {
  const sign = Object.is(value, -0) ? '-' : '';
  return sign + value.toExponential(digits - 1).replace(/\d+$/, (exponent) => exponent.padStart(3, '0'));
}

/** Every digit that the type holds, as `FOR JSON` writes it. */
export function formatFully(value: number, type: DataType): string {
  return formatScientific(value, type.name === 'real' ? 8 : 16);
}

/** Six digits at most, as `CAST` gives them. */
export function formatBriefly(value: number): string {
  if (Object.is(value, -0)) return '-0';
  const rounded = Number(value.toPrecision(6));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : formatScientific(value, 6).replace(/\.?0*e/, 'e');
}

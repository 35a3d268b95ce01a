import { formatExact, formatReal } from '../../run/cell-formats';
import { Refusal } from '../failure';
import { bytesToHex } from './code-page';
import { isClr, type DataType, type Moment, type Value, type Variant } from './data-type';
import { formatIso } from './format-moment';

/** A value as a cell of a `ResultSet`. */
export function cellText(value: Value, type: DataType): string | null {
  if (value === null) return null;
  if (isClr(type)) throw new Refusal(`a ${type.name} value in a result`);
  if (typeof value === 'bigint') return formatExact(value, type.scale);
  if (typeof value === 'number') return type.name === 'real' ? formatReal(value) : String(value);
  if (typeof value === 'string')
    return type.family === 'binary' || type.name === 'image' ? `0x${bytesToHex(value)}` : value;
  return isVariant(value) ? cellText(value.value, value.type) : formatIso(value, type);
}

function isVariant(value: Moment | Variant): value is Variant {
  return 'type' in value;
}

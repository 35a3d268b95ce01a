// FORMAT, for the patterns that mean the same in every version of .NET.
import { excerpt } from '../../json/strings';
import { formatExact } from '../../run/cell-formats';
import { computed, type Bound } from '../binding/bound';
import { Refusal } from '../failure';
import { isExact, textType, type DataType, type Moment } from '../types/data-type';
import { groupThousands, magnitude, rescale, tenTo } from '../types/exact';
import { DAY_NAMES, MONTH_NAMES, TICKS_PER_SECOND, TICK_DIGITS, calendarOf, isoSeconds } from '../types/moment';
import type { Arguments, FunctionTable } from './arguments';

export const FORMAT_FUNCTIONS: FunctionTable = { FORMAT: { arity: [2, 3], bind: bindFormat } };

const LONGEST_PATTERN = 100;
const DATE_PATTERN_PART = /'([^'\\]*)'|\\(.)|([a-z])\3*|[^]/gi;
/** .NET holds a decimal in fewer digits than SQL Server does. */
const MOST_DIGITS = 28;

function bindFormat(args: Arguments): Bound {
  const operand = args.value(0);
  const { type } = operand;
  const culture = args.has(2) ? args.written(2) : undefined;
  const isNumber = isExact(type) && type.family !== 'bit';
  if (!isNumber && (type.family !== 'moment' || type.name === 'time')) throw new Refusal(`FORMAT of ${type.name}`);
  if (culture && (culture.kind !== 'string' || culture.value.toLowerCase() !== 'en-us'))
    throw new Refusal('FORMAT in a culture other than en-US');
  return computed(textType(true, 4000), [operand, args.text(1)], (value: Moment | bigint, pattern: string) => {
    if (pattern.length > LONGEST_PATTERN) refuse(pattern);
    return typeof value === 'bigint' ? formatNumber(value, type, pattern) : formatDate(value, type, pattern);
  });
}

function formatDate({ ticks }: Moment, type: DataType, pattern: string): string {
  // One letter is the name of a whole pattern.
  if (pattern.length < 2) refuse(pattern);
  const fields = fieldsOf(ticks);
  const fraction = String(ticks % TICKS_PER_SECOND).padStart(TICK_DIGITS, '0');
  return pattern.replace(DATE_PATTERN_PART, (part, quoted?: string, escaped?: string) => {
    // A datetime reaches .NET rounded to milliseconds.
    if (/^f{1,7}$/.test(part) && (type.name !== 'datetime' || fraction.endsWith('00000')))
      return fraction.slice(0, part.length);
    return quoted ?? escaped ?? fields.get(part) ?? (/^[-/:., _TZ]$/.test(part) ? part : refuse(pattern));
  });
}

function fieldsOf(ticks: bigint): Map<string, string> {
  const [yyyy = '', M, d, H, m, s] = isoSeconds(ticks).split(/\D/);
  const [MMMM = '', dddd = ''] = [MONTH_NAMES[Number(M) - 1], DAY_NAMES[calendarOf(ticks).getUTCDay()]];
  const tt = Number(H) < 12 ? 'AM' : 'PM';
  const names = { yyyy, yy: yyyy.slice(2), MMMM, MMM: MMMM.slice(0, 3), dddd, ddd: dddd.slice(0, 3), tt };
  const fields = new Map(Object.entries(names));
  for (const [letter, value] of Object.entries({ M, d, H, m, s, h: Number(H) % 12 || 12 })) {
    const digits = String(Number(value));
    fields.set(letter, digits).set(letter + letter, digits.padStart(2, '0'));
  }
  return fields;
}

/** `N2`, `F2`, `D5`, `000`, `0.00` and `#,##0.00`. */
function formatNumber(value: bigint, type: DataType, pattern: string): string {
  const [, letter = '', count = ''] = /^([NFD])(\d?)$/.exec(pattern.toUpperCase()) ?? [];
  const [, groups, zeros, decimals = ''] = /^(#,##)?(0+)(?:\.(0+))?$/.exec(pattern) ?? [];
  const isKnown = letter === 'D' ? type.family === 'integer' : letter !== '' || zeros !== undefined;
  const scale = letter === 'D' ? 0 : letter ? Number(count || 2) : decimals.length;
  const rounded = rescale(value, type.scale, scale);
  const isSure = magnitude(value) < tenTo(MOST_DIGITS) && type.scale <= MOST_DIGITS && (value >= 0n || rounded < 0n);
  if (!isKnown || !isSure) refuse(pattern);
  const width = letter === 'D' ? Number(count) : (zeros?.length ?? 1);
  const digits = formatExact(magnitude(rounded), scale).replace(/^\d+/, (whole) => whole.padStart(width, '0'));
  return (rounded < 0n ? '-' : '') + (letter === 'N' || groups ? groupThousands(digits) : digits);
}

function refuse(pattern: string): never {
  throw new Refusal(`FORMAT of this value with the pattern '${excerpt(pattern)}'`);
}

import { formatOffset } from '../../run/cell-formats';
import { Refusal } from '../failure';
import type { DataType, Moment } from './data-type';
import { rescale } from './exact';
import { MONTH_NAMES, TICKS_PER_SECOND, TICK_DIGITS, isLegacyMoment, isoSeconds, utcTicks } from './moment';

/** The styles of `CONVERT` that show only the date. Those below 100 but 23 are the same with a short year. */
const DATE_STYLES = new Map([
  [23, 'Y-M-D'],
  [101, 'M/D/Y'],
  [102, 'Y.M.D'],
  [103, 'D/M/Y'],
  [104, 'D.M.Y'],
  [105, 'D-M-Y'],
  [106, 'D N Y'],
  [107, 'N D, Y'],
  [110, 'M-D-Y'],
  [111, 'Y/M/D'],
  [112, 'YMD'],
]);

/** With every digit of the type's scale. */
export function formatIso(moment: Moment, type: DataType): string {
  return layOut(moment, type, 'T', fractionOf(moment, type.scale), offsetOf(moment));
}

export function formatForJson(moment: Moment, type: DataType): string {
  return layOut(moment, type, 'T', fractionUnlessZero(moment, type), moment.offsetMinutes ? offsetOf(moment) : 'Z');
}

/** What `CONVERT` gives with this style, or `CAST` without one. */
export function momentFormatter(type: DataType, givenStyle?: number): (moment: Moment) => string {
  const isLegacy = isLegacyMoment(type);
  const style = givenStyle ?? (isLegacy ? 0 : 121);
  const dateStyle = DATE_STYLES.get(style) ?? DATE_STYLES.get(style + 100);
  if (dateStyle && type.name !== 'time') return (moment) => formatDate(moment, dateStyle, !DATE_STYLES.has(style));
  if ((isLegacy || type.name === 'datetime2') && (style === 0 || style === 100)) return formatInWords;
  if (isLegacy && [13, 14, 113, 114].includes(style)) {
    const time = (moment: Moment): string => `${isoSeconds(moment.ticks).slice(11)}:${fractionOf(moment, 3).slice(1)}`;
    return style % 100 === 14 ? time : (moment) => `${formatDate(moment, 'D N Y', false)} ${time(moment)}`;
  }
  if ([8, 24, 108].includes(style) && type.name !== 'date' && type.name !== 'datetimeoffset') {
    return ({ ticks }) => isoSeconds(ticks).slice(11);
  }
  if (style === 20 || style === 120) return (moment) => layOut(moment, type, ' ', '', ` ${offsetOf(moment)}`);
  if (style === 21 || style === 25 || style === 121) {
    return (moment) => layOut(moment, type, ' ', fractionOf(moment, isLegacy ? 3 : type.scale), ` ${offsetOf(moment)}`);
  }
  if (style === 126) return (moment) => layOut(moment, type, 'T', fractionUnlessZero(moment, type), offsetOf(moment));
  if (style === 127) return (moment) => formatForJson({ ticks: utcTicks(moment), offsetMinutes: 0 }, type);
  throw new Refusal(`style ${style} of CONVERT for ${type.name}`);
}

function layOut({ ticks }: Moment, type: DataType, separator: string, fraction: string, offset: string): string {
  const iso = isoSeconds(ticks);
  const [date, time] = [iso.slice(0, 10), iso.slice(11) + fraction];
  if (type.name === 'date') return date;
  if (type.name === 'time') return time;
  return date + separator + time + (type.name === 'datetimeoffset' ? offset : '');
}

function formatDate({ ticks }: Moment, layout: string, hasShortYear: boolean): string {
  const [year = '', month = '', day = ''] = isoSeconds(ticks).split(/\D/);
  const parts: Record<string, string> = {
    Y: year.slice(hasShortYear ? 2 : 0),
    M: month,
    D: day,
    N: shortMonthName(month),
  };
  return layout.replace(/\w/g, (letter) => parts[letter] ?? letter);
}

function shortMonthName(month: string | undefined): string {
  return MONTH_NAMES[Number(month) - 1]?.slice(0, 3) ?? '';
}

/** `Apr  9 2031  8:15AM`. */
function formatInWords({ ticks }: Moment): string {
  const [year = '', month, day, hour, minute = ''] = isoSeconds(ticks).split(/\D/);
  const padded = (count: number): string => String(count).padStart(2);
  const monthName = shortMonthName(month);
  const time = `${padded(Number(hour) % 12 || 12)}:${minute}${Number(hour) < 12 ? 'AM' : 'PM'}`;
  return `${monthName} ${padded(Number(day))} ${year} ${time}`;
}

function fractionOf({ ticks }: Moment, scale: number): string {
  return scale === 0 ? '' : `.${String(rescale(ticks % TICKS_PER_SECOND, TICK_DIGITS, scale)).padStart(scale, '0')}`;
}

function fractionUnlessZero(moment: Moment, type: DataType): string {
  return moment.ticks % TICKS_PER_SECOND === 0n ? '' : fractionOf(moment, type.scale);
}

function offsetOf({ offsetMinutes }: Moment): string {
  return formatOffset(offsetMinutes);
}

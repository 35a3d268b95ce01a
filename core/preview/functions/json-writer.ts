// How a SQL value is written into JSON, by FOR JSON, the constructors, the aggregates and JSON_MODIFY alike.
import { findDamage } from '../../json/validate';
import { formatExact } from '../../run/cell-formats';
import type { Mark } from '../binding/bound';
import { Refusal } from '../failure';
import { escapeWithinLimit } from '../limits';
import type { DataType, Moment, Present, Variant } from '../types/data-type';
import { formatFully } from '../types/float';
import { formatForJson } from '../types/format-moment';

export function quoteJson(text: string): string {
  return `"${escapeWithinLimit(text)}"`;
}

export function writeJson(value: Present, { type, mark }: { type: DataType; mark?: Mark }): string {
  if (type.family === 'binary' || type.name === 'image') return `"${btoa(value as string)}"`;
  switch (type.family) {
    case 'bit':
      return String(value === 1n);
    case 'integer':
    case 'decimal':
    case 'money':
      return formatExact(value as bigint, type.scale);
    case 'float':
      return formatFully(value as number, type);
    case 'moment':
      return `"${formatForJson(value as Moment, type)}"`;
    case 'variant':
      return writeJson((value as Variant).value, value as Variant);
    case 'json':
      return value as string;
    default:
      return writeText(value as string, mark);
  }
}

function writeText(text: string, mark: Mark | undefined): string {
  if (mark === 'json') return text;
  if (mark === undefined) return quoteJson(text);
  // Only an object or an array could be embedded, so there is no doubt about any other text.
  const isContainer = !findDamage(text);
  if (mark === 'unsure' && !isContainer) return quoteJson(text);
  if (mark === 'mixed' && isContainer) return text;
  throw new Refusal(
    isContainer
      ? 'JSON text that may be embedded or escaped, as no JSON_QUERY is directly around it'
      : 'plain text and JSON as branches of one CASE, IIF or COALESCE',
  );
}

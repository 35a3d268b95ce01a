import type { Edit, Span } from '../json/span';
import { isAscii } from '../json/strings';
import { countAtOrBelow } from './lines';
import type { StringLiteral } from './syntax';

// T-SQL drops a backslash together with the line break after it.
const SOURCE_ONLY: Readonly<Record<string, RegExp>> = { "'": /'(')|\\\r?\n/g, '"': /"(")|\\\r?\n/g };

/** Leads between offsets in a literal's value and offsets in the source. */
export interface SourceMap {
  toSource(span: Span): Span;
  toValue(sourceOffset: number): number;
}

/** `span` covers the quotes and any `N`. The quotes are double under `SET QUOTED_IDENTIFIER OFF`. */
export function readLiteral(text: string, { start, end }: Span, isClosed: boolean): StringLiteral {
  const isUnicode = text[start] === 'N';
  const content = contentSpan({ start, end, isUnicode, isClosed });
  const source = text.slice(content.start, content.end);
  const mayHaveEscapes = source.includes(text.charAt(content.start - 1)) || source.includes('\\');
  const value = mayHaveEscapes ? source.replace(escapesIn(text, content), '$1') : source;
  return { kind: 'string', start, end, isUnicode, isClosed, value };
}

/** The source between the quotes. */
export function contentSpan({ start, end, isUnicode, isClosed }: Omit<StringLiteral, 'kind' | 'value'>): Span {
  return { start: start + (isUnicode ? 2 : 1), end: isClosed ? end - 1 : end };
}

export function sourceMapOf(text: string, literal: StringLiteral): SourceMap {
  const content = contentSpan(literal);
  if (literal.value.length === content.end - content.start) return shiftBy(content.start, literal.value.length);
  // After each escape the two offsets run in step again, from these points.
  const valuePoints = [0];
  const sourcePoints = [content.start];
  let dropped = 0;
  for (const escape of text.slice(content.start, content.end).matchAll(escapesIn(text, content))) {
    const end = escape.index + escape[0].length;
    dropped += escape[0].length - (escape[1]?.length ?? 0);
    valuePoints.push(end - dropped);
    sourcePoints.push(content.start + end);
  }
  const translate = (offset: number, from: number[], to: number[]): number => {
    const point = Math.max(countAtOrBelow(from, offset) - 1, 0);
    return Math.min((to[point] ?? 0) + Math.max(offset - (from[point] ?? 0), 0), to[point + 1] ?? Infinity);
  };
  return {
    toSource: ({ start, end }) => ({
      start: translate(start, valuePoints, sourcePoints),
      end: translate(end, valuePoints, sourcePoints),
    }),
    toValue: (offset) => Math.min(translate(offset, sourcePoints, valuePoints), literal.value.length),
  };
}

/** The map of a literal without escapes. */
function shiftBy(shift: number, length: number): SourceMap {
  return {
    toSource: ({ start, end }) => ({ start: shift + Math.max(start, 0), end: shift + Math.max(end, 0) }),
    toValue: (offset) => Math.min(Math.max(offset - shift, 0), length),
  };
}

/** `value` as it must be written inside `literal`. */
export function escapeForLiteral(text: string, literal: StringLiteral, value: string): string {
  const quote = text.charAt(contentSpan(literal).start - 1);
  return value.replaceAll(quote, quote + quote);
}

/** The edit that gives `literal` its `N`, if `addition` might not survive without. */
export function unicodePrefixFor(
  text: string,
  { start, isUnicode }: StringLiteral,
  addition: string,
): Edit | undefined {
  if (isUnicode || text[start] !== "'" || isAscii(addition)) return undefined;
  return { start, end: start, text: /\w/.test(text.charAt(start - 1)) ? ' N' : 'N' };
}

function escapesIn(text: string, content: Span): RegExp {
  return SOURCE_ONLY[text.charAt(content.start - 1)] ?? /$^/g;
}

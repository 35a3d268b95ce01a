/** A stretch of text in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** The edits must be in order, and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Both ends count, as they do for a cursor. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** Ends count, as they do for a selection. */
export function meets(left: Span, right: Span): boolean {
  return left.start <= right.end && right.start <= left.end;
}

export function textAt(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

/** What the sticky `pattern` matches at `offset`, or the empty string. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  return text.slice(offset, endOfMatch(pattern, text, offset));
}

/** Where the sticky `pattern`'s match at `offset` ends; `offset` itself if there is none. */
export function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** The character at `offset`, never half of a surrogate pair. */
export function characterSpan(text: string, offset: number): Span {
  return { start: offset, end: offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1) };
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

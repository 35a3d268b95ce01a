/** Counted from 1, the column in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into lines. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    for (const lineEnd of text.matchAll(/\r\n?|\n/g)) this.starts.push(lineEnd.index + lineEnd[0].length);
  }

  positionAt(offset: number): Position {
    const line = countAtOrBelow(this.starts, offset);
    return { line, column: offset - (this.starts[line - 1] ?? 0) + 1 };
  }
}

/** How many of the ascending `numbers` are at most `limit`. */
export function countAtOrBelow(numbers: Pick<readonly number[], 'length' | 'at'>, limit: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((numbers.at(middle) ?? Infinity) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The line end that `text` uses, for lines that are added to it. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

export function lineStartOf(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

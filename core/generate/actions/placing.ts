// Where new SQL goes in a script, with the script's indentation and line ends.
import { contains, insertion, textAt, type Edit, type Span } from '../../json/span';
import { countAtOrBelow, lineEndOf, lineStartOf } from '../../sql/lines';
import type { Batch, Script, Statement } from '../../sql/statements';
import { innerStatements } from '../../sql/walk';

export function batchAt({ batches }: Script, offset: number): Batch | undefined {
  return around(batches, { start: offset, end: offset });
}

/** From the outermost to the innermost. */
export function statementsAround(script: Script, span: Span): Statement[] {
  const statements: Statement[] = [];
  let statement = around(batchAt(script, span.start)?.statements ?? [], span);
  while (statement) {
    statements.push(statement);
    statement = around(innerStatements(statement), span);
  }
  return statements;
}

/** The later lines are indented like the line that `anchor` is on. */
export function linesAt(text: string, anchor: number, lines: readonly string[]): string {
  const indentation = /^[ \t]*/.exec(text.slice(lineStartOf(text, anchor), anchor))?.[0] ?? '';
  return lines.map((line, index) => (index === 0 || line === '' ? line : indentation + line)).join(lineEndOf(text));
}

/** After the statement around `span`. Nothing inside a view or a function, or after a half-typed statement. */
export function afterStatement(script: Script, span: Span, lines: readonly string[]): Edit | undefined {
  const statements = statementsAround(script, span);
  const [outermost] = statements;
  if (outermost?.kind === 'routine' && ['VIEW', 'FUNCTION'].includes(outermost.objectType)) return undefined;
  // An IF or a WHILE takes one statement, and an ELSE may follow it.
  const statement = statements.findLast((_, index) => !['if', 'while'].includes(statements[index - 1]?.kind ?? ''));
  if (!statement || statement.brokenAt !== undefined) return undefined;
  const { text } = script;
  const remark = /^[ \t]*--[^\r\n]*/.exec(text.slice(statement.end, statement.end + 1000))?.[0] ?? '';
  return insertion(statement.end + remark.length, linesAt(text, statement.start, ['', '', ...lines]));
}

/** A batch of its own ahead of the one around `span`, which could not be compiled before a new column exists. */
export function beforeBatch(script: Script, span: Span, lines: readonly string[]): Edit | undefined {
  const { text } = script;
  const batch = batchAt(script, span.start);
  if (!batch) return undefined;
  const use = batch.statements.findLast(({ kind, end }) => kind === 'use' && end <= span.start);
  const blankLines = /^\s*[\r\n]/.exec(textAt(text, batch))?.[0] ?? '';
  const added = [...(use ? [textAt(text, use)] : []), ...lines, 'GO', '', ''];
  return insertion(batch.start + blankLines.length, added.join(lineEndOf(text)));
}

/** Which of `parts`, that are in order, holds `span`. */
function around<Part extends Span>(parts: readonly Part[], span: Span): Part | undefined {
  const starts = { length: parts.length, at: (index: number): number | undefined => parts[index]?.start };
  const part = parts[countAtOrBelow(starts, span.start) - 1];
  return part && contains(part, span) ? part : undefined;
}

// What a person types for a routine's parameters.
import { textAt } from '../json/span';
import { parseScript } from '../sql/parse-script';
import type { VariableDeclaration } from '../sql/statements';
import { topLevelStatements } from '../sql/walk';

/** A parameter's default as a person would type it, if it is a plain string or number. */
export function defaultText(text: string, { value }: VariableDeclaration): string | undefined {
  if (value?.kind === 'string') return value.value;
  const source = value && textAt(text, value);
  return source !== undefined && /^(?:-?[\d.]+|0x[\da-f]*)$/i.test(source) ? source : undefined;
}

/** Whether the text is what may follow `VALUES`, and nothing more. */
export function isRowList(rows: string): boolean {
  const statements = topLevelStatements(parseScript(`INSERT @t VALUES ${rows} SELECT 1`));
  return statements.length === 2 && statements.every(({ brokenAt }) => brokenAt === undefined) && /\)\s*$/.test(rows);
}

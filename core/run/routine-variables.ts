// A part of a procedure or function runs outside it, so what the routine's head declares must be declared anew.
import { applyEdits, contains, textAt, type Span } from '../json/span';
import { tokenize } from '../sql/lexer';
import { nameKey } from '../sql/names';
import type { Routine, Script, VariableDeclaration } from '../sql/statements';
import { statementsIn, topLevelStatements } from '../sql/walk';

/** Marks the parameter that carries the value for a routine's own parameter, which is declared with its type. */
export const VALUE_PREFIX = '@value_for_';

/** A parameter can have these types, and a variable cannot. */
const VARIABLE_TYPES = new Map([
  ['text', 'varchar(max)'],
  ['ntext', 'nvarchar(max)'],
  ['image', 'varbinary(max)'],
]);

/** Statements on one line, for the variables that are needed. */
export function declareRoutineVariables(
  { text }: Script,
  { parameters, returnedTable }: Routine,
  isNeeded: (name: string) => boolean,
  rows?: ReadonlyMap<string, string>,
): string {
  const declarations = parameters
    .filter(({ variable }) => isNeeded(variable.name))
    .map((parameter) => declareParameter(text, parameter, rows?.get(nameKey(parameter.variable.name))));
  if (returnedTable && isNeeded(returnedTable.variable.name)) {
    declarations.push(`DECLARE ${tableDeclarationAt(text, returnedTable.variable.start)}; `);
  }
  return declarations.join('');
}

/** Those of the routine that `part` is in. */
export function parametersAround(script: Script, part: Span): readonly VariableDeclaration[] {
  return routineAround(script, part)?.parameters ?? [];
}

/** The script's text, with blanks for the values that the routine around `part` returns: a batch can return none. */
export function withoutReturnValues(script: Script, part: Span): string {
  const edits = statementsIn(routineAround(script, part)?.body ?? []).flatMap((statement) => {
    if (statement.kind !== 'return' || !statement.value || contains(statement, part)) return [];
    const { start, end } = statement.value;
    return { start, end, text: script.text.slice(start, end).replace(/[^\r\n]/g, ' ') };
  });
  return applyEdits(script.text, edits);
}

function routineAround(script: Script, part: Span): Routine | undefined {
  const outer = topLevelStatements(script).find((each) => each.start < part.start && contains(each, part));
  return outer?.kind === 'routine' ? outer : undefined;
}

function declareParameter(text: string, parameter: VariableDeclaration, rows: string | undefined): string {
  const { name } = parameter.variable;
  const type = VARIABLE_TYPES.get(parameter.type.name) ?? oneLine(textAt(text, parameter.type));
  // Every table-valued parameter, and no other, is marked so.
  if (parameter.isReadOnly) return `DECLARE ${name} ${type}; ${rows ? `INSERT ${name} VALUES ${rows}; ` : ''}`;
  return `DECLARE ${name} ${type} = ${converted(VALUE_PREFIX + name.slice(1), parameter.type.name)}; `;
}

/** To these types, SQL Server converts an `nvarchar(max)` only when asked to. Style 1 reads `0x…`. */
function converted(value: string, type: string): string {
  if (/binary$|^(?:image|rowversion|timestamp)$/.test(type)) return `CONVERT(varbinary(max), ${value}, 1)`;
  return type === 'sql_variant' ? `CONVERT(nvarchar(4000), ${value})` : value;
}

/** `@name TABLE (…)`, up to its closing bracket. */
function tableDeclarationAt(text: string, start: number): string {
  const rest = text.slice(start);
  let depth = 0;
  const closer = tokenize(rest).tokens.find(({ key }) => {
    if (key === '(') depth++;
    return key === ')' && --depth === 0;
  });
  return oneLine(rest.slice(0, closer?.end ?? 0));
}

/** Without comments, and with a space for each gap. */
function oneLine(source: string): string {
  const { tokens } = tokenize(source);
  return tokens
    .map((token, index) => (token.start > (tokens[index - 1]?.end ?? token.start) ? ' ' : '') + textAt(source, token))
    .join('')
    .trim();
}

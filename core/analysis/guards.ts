import type { Span } from '../json/span';
import { nameKey } from '../sql/names';
import type { Statement } from '../sql/statements';
import { isComparison, type Expression } from '../sql/syntax';
import { isStatement, walk, type SyntaxNode } from '../sql/walk';
import { writesOf, type VariableWrite } from './assignments';
import type { Guard } from './values';

const WEAKEST_FIRST: readonly (Guard | undefined)[] = [undefined, 'isJson', 'comparison', 'rework'];

/** The variables that a batch tests or builds on. What such a variable holds may never be read as it is. */
export function findGuards(text: string, statements: readonly Statement[]): Map<string, Guard> {
  const guards = new Map<string, Guard>();
  const note = (name: string, guard: Guard): void => {
    const key = nameKey(name);
    if (WEAKEST_FIRST.indexOf(guard) > WEAKEST_FIRST.indexOf(guards.get(key))) guards.set(key, guard);
  };
  const noteRework = ({ variable, value, isCompound }: VariableWrite): void => {
    if (isCompound) note(variable.name, 'rework');
    if (!value) return;
    forEachAsText(value, (name, guard) => {
      if (guard === 'comparison' && nameKey(name) === nameKey(variable.name)) note(name, 'rework');
    });
  };
  const mayHaveVariable = variableFinder(text);
  for (const statement of statements) {
    walk(statement, (node) => {
      if (!mayHaveVariable(node)) return false;
      if (isStatement(node)) writesOf(node).forEach(noteRework);
      else testedBy(node).forEach((tested) => forEachAsText(tested, note));
      return true;
    });
  }
  return guards;
}

/** One search serves all the spans that lie before the next `@`. */
function variableFinder(text: string): (span: Span) => boolean {
  let [from, next] = [0, -1];
  return ({ start, end }) => {
    if (start < from || start > next) {
      from = start;
      next = text.indexOf('@', start);
      if (next < 0) next = text.length;
    }
    return next < end;
  };
}

/** Visits the variables that an expression looks at as text. To read a value from inside one is to use it as JSON. */
function forEachAsText(expression: Expression, visit: (name: string, guard: Guard) => void): void {
  walk(expression, (node) => {
    if (node.kind === 'variable') visit(node.name, 'comparison');
    if (node.kind !== 'call') return node.kind !== 'subquery' && testedBy(node).length === 0;
    const [argument] = node.args;
    if (node.builtIn === 'ISJSON' && argument?.kind === 'variable') visit(argument.name, 'isJson');
    return !node.builtIn?.includes('JSON');
  });
}

function testedBy(node: SyntaxNode): readonly Expression[] {
  switch (node.kind) {
    case 'binary':
      return isComparison(node.operator) ? [node.left, node.right] : [];
    case 'call':
      return node.builtIn === 'NULLIF' ? node.args : [];
    case 'like':
    case 'in':
    case 'case':
      return node.operand ? [node.operand] : [];
    default:
      return [];
  }
}

import type { Assignment, Change, Script, Statement, TableDefinition } from './statements';
import type { Cte, Expression, OrderItem, QueryBody, SelectItem, TableSource } from './syntax';

export type SyntaxNode = Statement | Expression | QueryBody | TableSource;

type Child = SyntaxNode | undefined | readonly Child[];

const NO_STATEMENTS: readonly Statement[] = [];

/** Visits `root` and all below it, parents first. Returning false leaves out a node's children. Any depth is safe. */
export function walk(root: SyntaxNode, visit: (node: SyntaxNode) => unknown): void {
  const pending: SyntaxNode[] = [];
  for (let node: SyntaxNode | undefined = root; node; node = pending.pop()) {
    if (visit(node) !== false) pushChildren(node, pending);
  }
}

/** Whether `root`, or any node below it, passes the test. */
export function someNode(root: SyntaxNode, test: (node: SyntaxNode) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

export function isStatement(node: SyntaxNode): node is Statement {
  return (node as Partial<Statement>).unmodelled !== undefined;
}

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.operand;
  return inner;
}

export function topLevelStatements({ batches }: Script): Statement[] {
  return batches.flatMap(({ statements }) => statements);
}

export function innerStatements(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case 'block':
      return statement.statements;
    case 'routine':
      return statement.body;
    case 'tryCatch':
      return statement.statements.concat(statement.handler);
    case 'if':
      return [statement.whenTrue, statement.whenFalse].filter((branch) => branch !== undefined);
    case 'while':
      return statement.body ? [statement.body] : NO_STATEMENTS;
    case 'insert':
      return statement.execute ? [statement.execute] : NO_STATEMENTS;
    default:
      return NO_STATEMENTS;
  }
}

/** These statements and all those inside them, parents first. */
export function statementsIn(roots: readonly Statement[]): Statement[] {
  const statements: Statement[] = [];
  const add = (statement: Statement): void => {
    statements.push(statement);
    innerStatements(statement).forEach(add);
  };
  roots.forEach(add);
  return statements;
}

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  pushChildren(node, children);
  return children.reverse();
}

/** The last first, as a stack needs them. */
function pushChildren(node: SyntaxNode, stack: SyntaxNode[]): void {
  if (isStatement(node)) push(node.skipped, stack);
  push(partsOf(node), stack);
}

function push(child: Child, stack: SyntaxNode[]): void {
  if (!child) return;
  if (isList(child)) for (let index = child.length - 1; index >= 0; index--) push(child[index], stack);
  else stack.push(child);
}

function isList(child: Child): child is readonly Child[] {
  return Array.isArray(child);
}

function partsOf(node: SyntaxNode): Child {
  switch (node.kind) {
    case 'string':
    case 'number':
    case 'money':
    case 'bytes':
    case 'null':
    case 'default':
    case 'missing':
    case 'variable':
    case 'column':
    case 'star':
    case 'table':
    case 'setOption':
    case 'drop':
    case 'truncate':
    case 'break':
    case 'continue':
    case 'label':
    case 'use':
      return undefined;
    case 'unary':
    case 'isNull':
    case 'parenthesized':
    case 'collate':
      return node.operand;
    case 'binary':
    case 'setOperation':
      return [node.left, node.right];
    case 'between':
      return [node.operand, node.low, node.high];
    case 'like':
      return [node.operand, node.pattern, node.escape];
    case 'in':
      return [node.operand, node.list, node.query];
    case 'case':
      return [node.operand, node.branches.map(({ when, result }) => [when, result]), node.otherwise];
    case 'cast':
      return [node.operand, node.style];
    case 'call':
      if (!node.orderBy && !node.over) return node.args;
      return [node.args, expressionsOf(node.orderBy), node.over?.partitionBy, expressionsOf(node.over?.orderBy)];
    case 'pair':
      return [node.key, node.value];
    case 'method':
      return [node.target, node.args];
    case 'subquery':
    case 'exists':
    case 'derived':
    case 'selectStatement':
      return node.query;
    case 'other':
    case 'otherStatement':
      return node.operands;
    case 'query':
      return [queriesOf(node.ctes), node.body, expressionsOf(node.orderBy), node.offset, node.fetch];
    case 'select':
      return [node.top, node.items.map(itemParts), node.from, node.where, node.groupBy, node.having];
    case 'values':
      return node.rows;
    case 'openJson':
      return [node.document, node.path];
    case 'tableFunction':
      return node.args;
    case 'join':
      return [node.left, node.right, node.on];
    case 'otherSource':
      return [node.source, node.pivot?.aggregate];
    case 'declare':
      return node.variables.map(({ value }) => value);
    case 'declareTable':
    case 'createTable':
      return tableParts(node.table);
    case 'alterTable':
      return tableParts(node.added);
    case 'set':
      return assignmentParts(node.assignment);
    case 'insert':
      return [changeParts(node), node.query, node.execute];
    case 'update':
      return [changeParts(node), node.assignments.map(assignmentParts), node.from, node.where];
    case 'delete':
      return [changeParts(node), node.from, node.where];
    case 'merge':
      return [
        changeParts(node),
        node.source,
        node.on,
        node.clauses.map((clause) => [clause.condition, clause.assignments.map(assignmentParts), clause.values]),
      ];
    case 'createIndex':
      return [node.paths, node.where];
    case 'routine':
      return [node.parameters.map(({ value }) => value), tableParts(node.returnedTable?.table), node.body];
    case 'execute':
      return [node.status, node.args.map(({ value }) => value)];
    case 'if':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'while':
      return [node.condition, node.body];
    case 'block':
      return node.statements;
    case 'tryCatch':
      return [node.statements, node.handler];
    case 'print':
    case 'return':
      return node.value;
  }
}

function expressionsOf(items: readonly OrderItem[] | undefined): Child {
  return items?.map(({ expression }) => expression);
}

function queriesOf(ctes: readonly Cte[]): Child {
  return ctes.map(({ query }) => query);
}

function itemParts({ assigns, expression }: SelectItem): Child {
  return [assigns?.variable, expression];
}

function assignmentParts(assignment: Assignment): Child {
  return 'method' in assignment ? assignment.method : [assignment.target, assignment.value];
}

function changeParts({ ctes, top, target, outputs }: Change): Child {
  return [queriesOf(ctes), top, target, outputs.map(({ items }) => items.map(itemParts))];
}

function tableParts(table: TableDefinition | undefined): Child {
  return [
    table?.columns.map((column) => [column.computed, column.default]),
    table?.constraints.map((constraint) => (constraint.type === 'CHECK' ? constraint.condition : undefined)),
    table?.indexes.map(({ where }) => where),
    table?.defaults.map(({ value }) => value),
  ];
}

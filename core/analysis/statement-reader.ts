// Reads one statement's own text, each expression in the scope in which it stands.
import { changedTable, intoTables, nameKey, objectKey } from '../sql/names';
import type { Assignment, Change, Execute, Statement, TableDefinition } from '../sql/statements';
import type { ColumnReference, Expression, Name, ObjectName, OpenJson, Query, TableSource } from '../sql/syntax';
import { childrenOf, isStatement } from '../sql/walk';
import type { VariableWrite } from './assignments';
import { ColumnWriter } from './column-writes';
import type { ExpressionReader, StatementSetting } from './expression-reader';
import { positionalKey } from './holders';
import { indexSite, modifySite } from './make-sites';
import { QueryReader } from './query-reader';
import { tableColumns } from './relations';
import { EMPTY_SCOPE, UNKNOWN_COLUMNS, findRelation, type Scope } from './scope';
import { mayHoldJson } from './values';

/** Text that was read past may have brought any table into scope. */
const UNKNOWN_SCOPE: Scope = { relations: [{ columns: UNKNOWN_COLUMNS }] };

/** Whether a statement in which nothing is observed must be read all the same. A `DECLARE` is read as it assigns. */
export function passesValuesOn(statement: Statement, writes: readonly VariableWrite[], isInView: boolean): boolean {
  switch (statement.kind) {
    case 'selectStatement':
      return writes.length > 0 || isInView || intoTables(statement.query).length > 0;
    case 'delete':
      return statement.outputs.length > 0 || statement.from.length > 0;
    case 'otherStatement':
      // Like a `FROM` above, a cursor's query may pass a column to a table function.
      return statement.operands.some(({ kind }) => kind === 'query');
    case 'execute':
      return statement.args.some(({ value }) => value.kind === 'variable');
    case 'set':
      return 'method' in statement.assignment;
    case 'insert':
    case 'update':
    case 'merge':
    case 'createTable':
    case 'alterTable':
    case 'declareTable':
      return true;
    default:
      return false;
  }
}

export class StatementReader {
  readonly expressions: ExpressionReader;
  private readonly queries: QueryReader;

  constructor(private readonly setting: StatementSetting) {
    this.queries = new QueryReader(setting);
    this.expressions = this.queries.expressions;
  }

  /** `view` is the view whose body it is. */
  read(statement: Statement, view?: { readonly name: ObjectName; readonly columns: ObjectName['parts'] }): void {
    const { expressions, queries } = this;
    switch (statement.kind) {
      case 'selectStatement': {
        const targets = view ? [view.name] : intoTables(statement.query);
        const result = queries.read(statement.query, EMPTY_SCOPE);
        for (const target of targets) {
          const names = view?.columns.length ? view.columns : result.list().map(({ name }) => name);
          new ColumnWriter(target, expressions).copy(names, result);
        }
        break;
      }
      case 'insert': {
        const { columns, query } = statement;
        if (query) expressions.place(query, 'insert');
        const result = query ? queries.read(query, queries.withCtes(statement.ctes, EMPTY_SCOPE)) : UNKNOWN_COLUMNS;
        this.writerFor(statement)?.insert(columns, query, result);
        this.readOutputs(statement, UNKNOWN_SCOPE);
        break;
      }
      case 'update':
      case 'delete': {
        const scope = this.scopeOfChange(statement, statement.from);
        if (statement.kind === 'update') this.readAssignments(statement.assignments, scope, this.writerFor(statement));
        expressions.read(statement.where, scope, true);
        break;
      }
      case 'merge': {
        const scope = this.scopeOfChange(statement, [statement.source]);
        const writer = this.writerFor(statement);
        expressions.read(statement.on, scope, true);
        for (const { condition, assignments, columns, values } of statement.clauses) {
          expressions.read(condition, scope);
          this.readAssignments(assignments, scope, writer);
          // An inserted row sees only the source.
          const relations = scope.relations.filter(({ source }) => source !== statement.target);
          const sourceScope = { ...scope, relations };
          for (const value of values) expressions.read(value, sourceScope);
          writer?.insertRow(columns, values);
        }
        break;
      }
      case 'set':
        this.readAssignments([statement.assignment], EMPTY_SCOPE, undefined);
        break;
      case 'createTable':
      case 'alterTable':
        this.readTable(statement.name, statement.kind === 'createTable' ? statement.table : statement.added);
        break;
      case 'declareTable': {
        const { variable, table } = statement;
        this.readTable({ ...variable, parts: [{ ...variable, text: variable.name }] }, table);
        break;
      }
      case 'createIndex': {
        const scope = this.rowScope(statement.table);
        const column = statement.columns.map((name): ColumnReference => ({
          ...name,
          kind: 'column',
          parts: [name],
        }))[0];
        for (const path of statement.paths) expressions.record(indexSite(path, column, expressions.contextIn(scope)));
        expressions.read(statement.where, scope);
        break;
      }
      default:
        // What is left has only expressions and queries beside its inner statements, and `skipped` is among them.
        for (const child of childrenOf(statement))
          if (!isStatement(child)) this.readLoose(child as Expression | Query | OpenJson, EMPTY_SCOPE);
        if (statement.kind === 'execute') this.noteArguments(statement);
        return;
    }
    for (const skipped of statement.skipped) this.readLoose(skipped, UNKNOWN_SCOPE);
  }

  private readLoose(node: Expression | Query | OpenJson, scope: Scope): void {
    if (node.kind === 'query') this.queries.read(node, scope);
    else if (node.kind === 'openJson') this.queries.scopeOf([node], scope);
    else this.expressions.read(node, scope);
  }

  /** The target is one of the sources, or else stands before them. */
  private scopeOfChange(change: Change, from: readonly TableSource[]): Scope {
    const { queries } = this;
    const outer = queries.withCtes(change.ctes, EMPTY_SCOPE);
    const sources = queries.scopeOf(from, outer);
    const name = (change.target.alias ?? change.target.name.parts.at(-1))?.text ?? '';
    const changed = changedTable({ ...change, from });
    const isAmongSources =
      findRelation(sources, name) !== undefined ||
      (!change.target.alias &&
        sources.relations.some(
          ({ source }) => source?.kind === 'table' && changed && objectKey(source.name) === objectKey(changed),
        ));
    const scope = isAmongSources ? sources : queries.scopeOf([change.target], outer, sources.relations);
    this.readOutputs(change, scope);
    return scope;
  }

  private readOutputs(change: Change, outer: Scope): void {
    this.expressions.read(change.top, EMPTY_SCOPE);
    if (change.outputs.length === 0) return;
    const table = changedTable(change);
    const relations = ['inserted', 'deleted'].map((name) => ({
      name,
      columns: table ? tableColumns(table, name, this.setting) : UNKNOWN_COLUMNS,
    }));
    const scope = { relations: [...relations, ...UNKNOWN_SCOPE.relations], parent: outer };
    for (const { items, into, columns } of change.outputs) {
      const result = this.queries.readItems(items, scope);
      if (into && !result.guess) new ColumnWriter(into, this.expressions).copy(columns, result);
    }
  }

  private readAssignments(assignments: readonly Assignment[], scope: Scope, writer: ColumnWriter | undefined): void {
    const { expressions } = this;
    for (const assignment of assignments) {
      if ('method' in assignment) {
        expressions.read(assignment.method, scope);
        expressions.record(modifySite(assignment, expressions.contextIn(scope)));
      } else {
        expressions.valueOf(assignment.value, scope);
        writer?.assign(assignment);
      }
    }
  }

  private readTable(name: ObjectName, { columns, constraints, defaults }: TableDefinition): void {
    const { expressions } = this;
    const scope = this.rowScope(name);
    const readDefault = (column: Name, value: Expression | undefined): void => {
      expressions.read(value, scope);
      if (value) new ColumnWriter(name, expressions).write(column, value);
    };
    columns.forEach(({ computed }) => expressions.read(computed, scope));
    for (const constraint of constraints)
      if (constraint.type === 'CHECK') expressions.read(constraint.condition, scope);
    columns.forEach((column) => readDefault(column.name, column.default));
    defaults.forEach(({ column, value }) => readDefault(column, value));
  }

  private noteArguments({ procedure, args }: Execute): void {
    if (!procedure) return;
    const context = this.expressions.contextIn(EMPTY_SCOPE);
    const owner = objectKey(procedure);
    for (const [index, { parameter, value: expression }] of args.entries()) {
      const value = context.valueOf(expression);
      if (mayHoldJson(value))
        this.setting.noteWrite(parameter ? `${owner}.${nameKey(parameter.name)}` : positionalKey(owner, index), value);
    }
  }

  private rowScope(table: ObjectName): Scope {
    const name = table.parts.at(-1)?.text;
    return { relations: [{ name, columns: tableColumns(table, name, this.setting) }] };
  }

  private writerFor(change: Change): ColumnWriter | undefined {
    const table = changedTable(change);
    return table && new ColumnWriter(table, this.expressions);
  }
}

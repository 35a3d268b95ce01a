// Reads the expressions of one statement: works out their values, and records where they touch JSON.
import type { Span } from '../json/span';
import type { TextFile } from '../shape/schema-files';
import { lastPart, objectKey } from '../sql/names';
import {
  isComparison,
  type Call,
  type ColumnReference,
  type Expression,
  type ObjectName,
  type Query,
} from '../sql/syntax';
import { walk, withoutParentheses, type SyntaxNode } from '../sql/walk';
import { evaluate } from './evaluate';
import { positionalKey, type Holders } from './holders';
import { callSite, writeSite, type SiteContext } from './make-sites';
import { findColumn, type Scope } from './scope';
import type { Conversion, Observations, Placement, Site, StrayName } from './site';
import { strayColumn, strayMethod } from './stray-names';
import type { Tables } from './tables';
import { heldBy } from './holder-sources';
import { UNKNOWN, mayHoldJson, touchesJson, type Value } from './values';

/** What a statement is read against. */
export interface StatementSetting {
  readonly script: TextFile;
  readonly statement: Span;
  /** Nothing in it can be a site or another observation. Only the values that it passes on matter. */
  readonly isPlain: boolean;
  /** What `inserted` and `deleted` stand for. */
  readonly triggerTable?: ObjectName;
  readonly observed: Observations;
  readonly tables: Tables;
  readonly holders: Holders;
  readonly variable: (name: string) => Value;
  readonly isSound: (span: Span) => boolean;
  /** Notes what goes into a column or a parameter. */
  readonly noteWrite: (key: string, value: Value) => void;
}

/** Gives the value of a query in brackets, and reads it if that has not been done. */
type SubqueryReader = (query: Query, scope: Scope) => Value;

/** Their first argument is a bare word, which looks like a column. */
const TAKES_DATE_PART = /^DATE(?:ADD|DIFF|DIFF_BIG|NAME|PART|TRUNC|_BUCKET)$/;

export class ExpressionReader {
  // Most statements need few of these, and there is a reader for each statement.
  private placements?: Map<Query, Placement>;
  private values?: Map<Expression, Value>;
  private contexts?: Map<Scope, SiteContext>;
  private probes?: Set<Expression>;
  private filters?: Set<Expression>;
  private keywords?: Set<Expression | undefined>;
  private branchEnd: number = 0;

  constructor(
    readonly setting: StatementSetting,
    private readonly readSubquery: SubqueryReader,
  ) {}

  /** The values of expressions that were read before are remembered, so any scope will do for those. */
  contextIn(scope: Scope): SiteContext {
    const known = this.contexts?.get(scope);
    if (known) return known;
    const { setting } = this;
    const context: SiteContext = {
      script: setting.script,
      statement: setting.statement,
      isSound: setting.isSound,
      variable: setting.variable,
      column: (reference) => this.columnValue(reference, scope),
      subquery: (query) => this.readSubquery(query, scope),
      valueOf: (expression) => {
        if (!expression) return UNKNOWN;
        const values = (this.values ??= new Map<Expression, Value>());
        let value = values.get(expression);
        if (!value) values.set(expression, (value = evaluate(expression, context)));
        return value;
      },
    };
    (this.contexts ??= new Map<Scope, SiteContext>()).set(scope, context);
    return context;
  }

  read(expression: Expression | undefined, scope: Scope, isFilter: boolean = false): void {
    if (!expression || this.setting.isPlain) return;
    const context = this.contextIn(scope);
    walk(expression, (node) => this.visit(node, scope, context, isFilter));
  }

  /** Reads it, and gives its value. */
  valueOf(expression: Expression, scope: Scope): Value {
    this.read(expression, scope);
    return this.contextIn(scope).valueOf(expression);
  }

  record(site: Site | undefined): void {
    if (site) this.setting.observed.sites.push(site);
  }

  noteConversion(conversion: Omit<Conversion, 'isSound'>): void {
    const { expression, value, type, into, mayBeSkipped } = conversion;
    if (!touchesJson(value)) return;
    const isSound = this.setting.isSound(expression);
    this.setting.observed.conversions.push({ expression, value, type, into, mayBeSkipped, isSound });
  }

  /** Notes what a function of the workspace is given. */
  noteArguments(name: ObjectName, args: readonly Expression[], scope: Scope): void {
    const context = this.contextIn(scope);
    for (const [index, argument] of args.entries()) {
      const value = context.valueOf(argument);
      if (mayHoldJson(value)) this.setting.noteWrite(positionalKey(objectKey(name), index), value);
    }
  }

  placeDocument(document: Expression | undefined): void {
    const inner = document && withoutParentheses(document);
    if (inner?.kind === 'subquery') this.place(inner.query, 'document');
  }

  place(query: Query, placement: Placement): void {
    if (query.forJson) (this.placements ??= new Map<Query, Placement>()).set(query, placement);
  }

  placementOf(query: Query): Placement | undefined {
    return this.placements?.get(query);
  }

  /** Parents come first, and leave notes for their children. */
  private visit(node: SyntaxNode, scope: Scope, context: SiteContext, isFilter: boolean): boolean {
    switch (node.kind) {
      case 'query':
        this.readSubquery(node, scope);
        return false;
      case 'call':
        this.visitCall(node, scope, context);
        break;
      case 'column':
        if (!this.keywords?.has(node)) this.noteStray(strayColumn(node, scope), this.setting.statement);
        break;
      case 'cast': {
        const { operand: expression, type, isTry } = node;
        if (type.name === 'json' && !isTry)
          this.record(writeSite(expression, 'the conversion to json', { by: 'type' }, context));
        const mayBeSkipped = isTry || node.start < this.branchEnd;
        this.noteConversion({
          expression,
          value: context.valueOf(expression),
          type,
          into: { kind: 'cast' },
          mayBeSkipped,
        });
        break;
      }
      case 'case':
        this.branchEnd = Math.max(this.branchEnd, node.end);
        if (node.operand)
          this.noteComparison(
            node,
            node.operand,
            node.branches.map(({ when }) => when),
            context,
            false,
          );
        break;
      case 'isNull':
        (this.probes ??= new Set()).add(withoutParentheses(node.operand));
        break;
      case 'binary':
        if (!isComparison(node.operator)) break;
        this.noteComparison(node, node.left, [node.right], context, isFilter);
        this.noteComparison(node, node.right, [node.left], context, isFilter);
        break;
      case 'in':
        this.noteComparison(node, node.operand, node.list, context, isFilter);
        break;
      case 'between':
        this.noteComparison(node, node.operand, [node.low, node.high], context, isFilter);
        break;
      case 'like':
        this.noteComparison(node, node.operand, [node.pattern], context, isFilter);
    }
    return true;
  }

  private visitCall(call: Call, scope: Scope, context: SiteContext): void {
    const { builtIn = '', args } = call;
    if (builtIn === 'ISNULL' || builtIn === 'COALESCE') {
      for (const argument of builtIn === 'ISNULL' ? args.slice(0, 1) : args)
        (this.probes ??= new Set()).add(withoutParentheses(argument));
    }
    if (builtIn === 'IIF') this.branchEnd = Math.max(this.branchEnd, call.end);
    if (builtIn === 'ISJSON') (this.keywords ??= new Set()).add(args[1]);
    if (TAKES_DATE_PART.test(builtIn)) (this.keywords ??= new Set()).add(args[0]);
    if (call.name.parts.length > 1) {
      this.noteArguments(call.name, args, scope);
      this.noteStray(strayMethod(call, scope), call);
    }
    if (!builtIn.includes('JSON')) return;

    if (builtIn === 'JSON_VALUE' || (builtIn === 'JSON_QUERY' && args.length > 1)) this.placeDocument(args[0]);
    const site = callSite(call, context);
    if (site) {
      site.isProbe = this.probes?.has(call);
      site.isFilter = this.filters?.has(call);
      this.record(site);
      return;
    }
    for (const source of context.valueOf(call).sources) {
      if (source.kind === 'built')
        this.setting.observed.producers.push({ producer: source.producer, isSound: context.isSound(call) });
    }
  }

  /** `span` is what must have been read soundly for the name to count. */
  private noteStray(stray: Omit<StrayName, 'isSound'> | undefined, span: Span): void {
    if (stray) this.setting.observed.strayNames.push({ ...stray, isSound: this.setting.isSound(span) });
  }

  private noteComparison(
    node: Expression,
    expression: Expression,
    others: readonly Expression[],
    context: SiteContext,
    isFilter: boolean,
  ): void {
    let inner = withoutParentheses(expression);
    while (inner.kind === 'cast') inner = withoutParentheses(inner.operand);
    if (isFilter && inner.kind === 'call') (this.filters ??= new Set()).add(inner);
    if (inner.kind !== 'call' && inner.kind !== 'column' && inner.kind !== 'variable') return;
    const value = context.valueOf(expression);
    if (node.kind !== 'like' && !value.sources.some(({ kind }) => kind === 'part')) return;
    this.setting.observed.comparisons.push({
      node,
      expression,
      value,
      others,
      otherTypes: others.map((other) => context.valueOf(other).type),
      isFilter,
      isSound: context.isSound(node),
    });
  }

  private columnValue(reference: ColumnReference, scope: Scope): Value {
    const { parts, start } = reference;
    const { value, relation } = findColumn(scope, reference);
    return heldBy(value, () => {
      const name = lastPart(reference);
      const qualifiedName =
        relation?.name === undefined ? parts.map(({ text }) => text).join('.') : `${relation.name}.${name}`;
      const scopeStart = relation?.source?.start ?? this.setting.statement.start;
      return this.setting.holders.local(name, qualifiedName, start, scopeStart);
    });
  }
}

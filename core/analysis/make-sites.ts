// The sites of JSON functions, of OPENJSON and its columns, and of the statements that take a path.
import { pathOfColumnName } from '../json/path';
import type { Span } from '../json/span';
import { isIsJsonOption } from '../json/validate';
import type { Assignment } from '../sql/statements';
import type { Call, Expression, OpenJson, OpenJsonColumn } from '../sql/syntax';
import { WHOLE_DOCUMENT, pathOf, type Evaluation } from './evaluate';
import type { JsonDemand } from './json-checks';
import type { Site, SiteDetail, SitePath } from './site';
import type { Value } from './values';

export interface SiteContext extends Evaluation {
  readonly statement: Span;
  isSound(span: Span): boolean;
}

type AnyDetail = Readonly<
  Record<SiteDetail extends infer Each ? (Each extends unknown ? keyof Each : never) : never, unknown>
>;

/** What a site reads, where that is not simply what its arguments say. */
interface Reading {
  readonly document?: Value;
  readonly path?: SitePath;
}

export function callSite(call: Call, context: SiteContext): Site | undefined {
  const { 0: document, 1: second, 2: third } = call.args;
  const site = (detail: SiteDetail, path?: Expression, reading?: Reading): Site =>
    makeSite(detail, call, call.name, document, path, context, reading);
  const kind = call.builtIn;
  switch (kind) {
    case 'ISJSON': {
      if (!second) return site({ kind });
      const option = second.kind === 'column' ? (second.parts[0]?.text.toUpperCase() ?? '') : '';
      return isIsJsonOption(option) ? site({ kind, option }) : undefined;
    }
    case 'JSON_VALUE':
    case 'JSON_PATH_EXISTS':
      return site({ kind, call }, second);
    case 'JSON_QUERY':
      return site({ kind, call }, second, { path: second ? undefined : WHOLE_DOCUMENT });
    case 'JSON_CONTAINS':
      return site({ kind, call }, third);
    case 'JSON_MODIFY':
      return site({ kind, written: third && { expression: third, value: context.valueOf(third) } }, second);
    default:
      return undefined;
  }
}

export function openJsonSite(source: OpenJson, document: Value, context: SiteContext): Site {
  const head = { start: source.start, end: source.start + 'OPENJSON'.length };
  const reading = { document, path: source.path ? undefined : WHOLE_DOCUMENT };
  return makeSite({ kind: 'OPENJSON', source }, source, head, source.document, source.path, context, reading);
}

export function withColumnSite(source: OpenJson, column: OpenJsonColumn, rows: Site, context: SiteContext): Site {
  const detail = { kind: 'WITH column', source, column, rowPath: rows.path?.parsed } as const;
  const path = column.path ? undefined : { parsed: pathOfColumnName(column.name.text) };
  return makeSite(detail, column, column.name, source.document, column.path, context, {
    document: rows.document,
    path,
  });
}

/** XML has a `modify` too, which takes one argument and no path. */
export function modifySite(assignment: Assignment, context: SiteContext): Site | undefined {
  if (!('method' in assignment)) return undefined;
  const { method } = assignment;
  const name = method.kind === 'method' ? method.name : method.name.parts.at(-1);
  const [first, second] = method.args;
  const path = pathOf(first, context);
  if (name?.text.toUpperCase() !== 'MODIFY' || !(second || /^[a-z\s]*(?:\$|$)/.test(path?.parsed.text ?? '?')))
    return undefined;
  const document: Expression =
    method.kind === 'method'
      ? method.target
      : { kind: 'column', parts: method.name.parts.slice(0, -1), start: method.start, end: name.start - 1 };
  const written = second && { expression: second, value: context.valueOf(second) };
  const site = makeSite({ kind: 'JSON_MODIFY', written }, method, name, document, first, context);
  return { ...site, isSound: site.isSound && second !== undefined };
}

export function indexSite(path: Expression, column: Expression | undefined, context: SiteContext): Site {
  return makeSite({ kind: 'CREATE JSON INDEX' }, path, path, column, path, context);
}

export function writeSite(value: Expression, target: string, demand: JsonDemand, context: SiteContext): Site {
  return makeSite({ kind: 'write', target, demand }, value, value, value, undefined, context);
}

function makeSite(
  detail: SiteDetail,
  span: Span,
  head: Span,
  documentExpression: Expression | undefined,
  pathExpression: Expression | undefined,
  context: SiteContext,
  reading?: Reading,
): Site {
  // One literal with every field: sites of one layout are several times faster to make and to read.
  const { kind, option, call, written, source, column, rowPath, target, demand } = detail as AnyDetail;
  return {
    kind,
    start: span.start,
    end: span.end,
    head,
    document: reading?.document ?? context.valueOf(documentExpression),
    documentExpression,
    path: reading?.path ?? (pathExpression && pathOf(pathExpression, context)),
    pathExpression,
    statement: context.statement,
    isSound: context.isSound(span),
    isProbe: undefined,
    isFilter: undefined,
    option,
    call,
    written,
    source,
    column,
    rowPath,
    target,
    demand,
  } as Site;
}

import type { Change, Statement } from './statements';
import type { Name, ObjectName, QueryBody, TableSource } from './syntax';

/** Names are compared as the default collations compare them: without regard to letter case or trailing blanks. */
export function nameKey(name: string): string {
  return name.trimEnd().toLowerCase();
}

/** `a]b`, of `[a]]b]`. A name without quotes stays as it is. */
export function unquoted(written: string): string {
  const closer = written[0] === '[' ? ']' : written[0] === '"' ? '"' : undefined;
  return closer ? written.slice(1, -1).replaceAll(closer + closer, closer) : written;
}

function isSameName(left: Name | undefined, right: Name | undefined): boolean {
  return left !== undefined && right !== undefined && nameKey(left.text) === nameKey(right.text);
}

/** `Orders`, of `dbo.Orders`. */
export function lastPart({ parts }: { readonly parts: readonly Name[] }): string {
  return parts[parts.length - 1]?.text ?? '';
}

/** One key for each way to write an object's name: `Orders` and `[dbo].[orders]` agree. */
export function objectKey(name: ObjectName): string {
  const { parts } = name;
  const last = nameKey(lastPart(name));
  // `[@Orders]` is a real table, and SAP Business One names all its users' tables so.
  const isVariable = last[0] === '@' && parts.length === 1 && !parts[0]?.quote;
  if (isVariable || last[0] === '#') return last;
  if (parts.length === 1) return `dbo.${last}`;
  const key = `${nameKey(parts.at(-2)?.text ?? '') || 'dbo'}.${last}`;
  return parts.length > 2 ? [...parts.slice(0, -2).map(({ text }) => nameKey(text)), key].join('.') : key;
}

/** A table variable or a local temporary table: nothing in it outlives the connection. */
export function isTemporary(name: ObjectName): boolean {
  return /^(?:@|#(?!#))/.test(objectKey(name));
}

export function isChange(statement: Statement): statement is Statement & Change {
  return 'target' in statement;
}

/** The table that a statement changes, through an alias if need be. A CTE or a derived table gives none. */
export function changedTable(change: Change & { readonly from?: readonly TableSource[] }): ObjectName | undefined {
  const isCte = ({ parts }: ObjectName): boolean =>
    parts.length === 1 && change.ctes.some(({ name }) => isSameName(name, parts[0]));
  const { parts } = change.target.name;
  const sources = parts.length === 1 ? joinedSources(change.from ?? []) : [];
  const source =
    sources.find(({ alias }) => isSameName(alias, parts[0])) ??
    sources.find((other) => other.kind === 'table' && !other.alias && isSameName(other.name.parts.at(-1), parts[0])) ??
    change.target;
  return source.kind === 'table' && !isCte(source.name) ? source.name : undefined;
}

/** The table of `SELECT … INTO`, if there is one. */
export function intoTables(query: QueryBody): ObjectName[] {
  let first = query;
  while (first.kind === 'query' || first.kind === 'setOperation')
    first = first.kind === 'query' ? first.body : first.left;
  return first.kind === 'select' && first.into ? [first.into] : [];
}

/** The sources of a `FROM` clause without its joins, in their written order. */
export function joinedSources(from: readonly TableSource[]): Exclude<TableSource, { kind: 'join' }>[] {
  const sources: Exclude<TableSource, { kind: 'join' }>[] = [];
  const pending = from.toReversed();
  for (let source = pending.pop(); source; source = pending.pop()) {
    if (source.kind === 'join') pending.push(source.right, source.left);
    else sources.push(source);
  }
  return sources;
}

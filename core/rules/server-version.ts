import type { Site } from '../analysis/site';
import { isPlainStep } from '../json/path';
import type { Span } from '../json/span';
import type { SqlType } from '../sql/syntax';
import { topLevelStatements, walk, type SyntaxNode } from '../sql/walk';
import { spanOf } from './places';
import type { Rule, Subject } from './rule';

type Use = readonly [span: Span, feature: string, since: number];

const FIRST_VERSIONS: Readonly<Partial<Record<string, number>>> = {
  JSON_PATH_EXISTS: 2022,
  JSON_OBJECT: 2022,
  JSON_ARRAY: 2022,
  JSON_CONTAINS: 2025,
  JSON_ARRAYAGG: 2025,
  JSON_OBJECTAGG: 2025,
};

export const serverVersion: Rule = {
  name: 'server-version',
  summary: 'A JSON feature that is newer than the serverVersion in tsql-json.json.',
  *check(subject) {
    const version = subject.surroundings.serverVersion;
    if (version === undefined || subject.script.dialect === 'other') return;
    for (const [span, feature, since] of usesIn(subject)) {
      if (since <= version) continue;
      const message = `${feature} needs SQL Server ${since} or later. serverVersion is ${version}, which rejects it.`;
      yield { ...spanOf(span), severity: 'error', message };
    }
  },
};

function* usesIn({ script, sites, producers }: Subject): Generator<Use> {
  for (const site of sites) yield* usesOfSite(site);
  for (const { producer } of producers) {
    if (producer.kind === 'FOR JSON') continue;
    yield [producer.call.name, producer.kind, FIRST_VERSIONS[producer.kind] ?? 0];
    if (producer.call.returning) yield [producer.call.returning, 'RETURNING', 2025];
  }
  const uses: Use[] = [];
  const noteDefinitions = (node: SyntaxNode): void => {
    for (const type of typesIn(node)) if (type?.name === 'json') uses.push([type, 'The json type', 2025]);
    if (node.kind === 'createIndex' && node.isJson) uses.push([node, 'CREATE JSON INDEX', 2025]);
  };
  for (const statement of topLevelStatements(script)) walk(statement, noteDefinitions);
  yield* uses;
}

function* usesOfSite(site: Site): Generator<Use> {
  const { kind, head, path } = site;
  yield [head, kind, FIRST_VERSIONS[kind] ?? 0];
  if (kind === 'ISJSON' && site.option) yield [site, 'The second argument of ISJSON', 2022];
  if (kind === 'JSON_MODIFY' && head.start > site.start) yield [head, 'The modify method', 2025];
  if (path?.literal && !path.parsed.steps.every(isPlainStep)) {
    yield [path.literal, 'A wildcard, a range or last in a path', 2025];
  }
  if (kind === 'JSON_QUERY' && site.call.hasArrayWrapper) yield [site, 'WITH ARRAY WRAPPER', 2025];
  if (kind === 'JSON_VALUE' && site.call.returning) yield [site.call.returning, 'RETURNING', 2025];
  const { pathExpression } = site;
  if (pathExpression && pathExpression.kind !== 'string' && !path?.quotedName) {
    yield [pathExpression, 'A path that is no literal (error 13610)', 2017];
  }
}

function typesIn(node: SyntaxNode): readonly (SqlType | undefined)[] {
  switch (node.kind) {
    case 'cast':
      return [node.type];
    case 'declare':
      return node.variables.map(({ type }) => type);
    case 'routine':
      return [
        node.returns,
        ...[...node.parameters, ...(node.returnedTable?.table.columns ?? [])].map(({ type }) => type),
      ];
    case 'createTable':
    case 'declareTable':
      return node.table.columns.map(({ type }) => type);
    case 'alterTable':
      return node.added.columns.map(({ type }) => type);
    case 'openJson':
      return node.columns?.map(({ type }) => type) ?? [];
    default:
      return [];
  }
}

// Which keys the paths of a workspace read from each document.
import { addToList } from '../json/lists';
import type { Span } from '../json/span';
import { keyIdentity } from '../json/strings';
import type { Step } from '../shape/knowledge';
import type { TextFile } from '../shape/schema-files';
import { sourceMapOf } from '../sql/literal';
import type { PathStart, Site } from './site';
import type { Candidate, Holder, Producer, Source, Value } from './values';
import type { KeyUse, Workspace } from './workspace';

/** A place in a document, by its keys alone: code does not always tell whether an array lies between them. */
export interface Route {
  readonly id: string;
  readonly holder?: Holder;
  readonly isInElement?: boolean;
}

const MAX_ROUTES = 4;
/** No path is longer, so a longer route can only come from an endless chain of calls. */
const MAX_ROUTE_LENGTH = 8000;

const routesByValue = new WeakMap<Value, readonly Route[]>();

/** The places at which a site's path starts. */
export function routesOf(site: PathStart): readonly Route[] {
  const routes = routesOfValue(site.document);
  if (site.kind !== 'WITH column') return routes;
  return site.rowPath && !site.rowPath.stop ? extend(routes, [...site.rowPath.steps, { kind: 'row' }]) : [];
}

export function literalRoute({ script, literal }: Candidate): Route {
  return { id: `${script.file}\0${literal.start}`, isInElement: false };
}

export function producerRoute({ script, start }: Producer): Route {
  return { id: `${script.file}\0${start}`, isInElement: false };
}

/** The id of the whole document, which for a holder is its key. */
export function rootIdOf(id: string): string {
  return id.split('\n', 1)[0] ?? id;
}

export function parentIdOf(id: string): string | undefined {
  return id.includes('\n') ? id.slice(0, id.lastIndexOf('\n')) : undefined;
}

export function isAtOrBelow(id: string, outerId: string): boolean {
  return `${id}\n`.startsWith(`${outerId}\n`);
}

export function extend(routes: readonly Route[], steps: readonly Step[]): readonly Route[] {
  if (steps.length === 0) return routes;
  return routes.map((route) => steps.reduce(stepInto, route)).filter(({ id }) => id.length < MAX_ROUTE_LENGTH);
}

export function recordKeyUses(site: Site, script: TextFile, uses: Map<string, KeyUse[]>): void {
  const { path } = site;
  if (!path || path.parsed.steps.length === 0 || path.literal?.isClosed === false) return;
  // In `$.e-mail`, the key is not `e`.
  const steps = path.parsed.stop?.expected === 'step' ? path.parsed.steps.slice(0, -1) : path.parsed.steps;
  const map = path.literal && sourceMapOf(script.text, path.literal);
  let routes = routesOf(site);
  for (const step of steps) {
    if (step.kind === 'key') {
      const { start, end }: Span =
        map?.toSource({ start: step.start + 1, end: step.end }) ?? path.quotedName ?? site.head;
      const readAs = step === steps.at(-1) ? readAsOf(site) : 'container';
      for (const { id, isInElement } of routes) {
        addToList(uses, id, { file: script.file, start, end, spelling: step.spelling, isInElement, readAs });
      }
    }
    if (step !== steps.at(-1)) routes = extend(routes, [step]);
  }
}

/** The uses of each key at these places, by `keyIdentity`. */
export function keyUsesAt(workspace: Workspace, routes: readonly Route[]): ReadonlyMap<string, readonly KeyUse[]> {
  const key = routes.map(({ id, holder }) => `uses ${holder?.onlyFile ?? ''}\0${id}`).join('\n');
  return workspace.conclude(key, () => {
    const byKey = new Map<string, KeyUse[]>();
    for (const use of routes.flatMap(({ id, holder }) => workspace.usesAt(id, holder?.onlyFile))) {
      addToList(byKey, keyIdentity(use.spelling), use);
    }
    return byKey;
  });
}

/** Adds the same places in the documents that are written to these, such as the parameter that fills a column. */
export function withFeedingRoutes(workspace: Workspace, routes: readonly Route[]): Route[] {
  const feeding = routes.flatMap(({ id, holder, isInElement }) => {
    const keys = [holder?.key, holder?.positionalKey].filter((key) => key !== undefined);
    const written = keys.flatMap((key) => workspace.writesTo(key, holder?.onlyFile).flat());
    return written
      .flatMap((value) => (value.sources.length > 0 ? routesOfValue(value) : []))
      .map((route) => ({ ...route, id: route.id + id.slice(holder?.key.length), isInElement }));
  });
  return distinct([...routes, ...feeding]);
}

function distinct(routes: Route[]): Route[] {
  return routes.length < 2 ? routes : [...new Map(routes.map((route) => [route.id, route])).values()];
}

export function routesOfValue(value: Value): readonly Route[] {
  let routes = routesByValue.get(value);
  if (!routes) {
    const all = ([] as Route[]).concat(...value.sources.map(routesOfSource), value.candidates.map(literalRoute));
    routes = distinct(all).slice(0, MAX_ROUTES);
    routesByValue.set(value, routes);
  }
  return routes;
}

function routesOfSource(source: Source): readonly Route[] {
  switch (source.kind) {
    case 'holder':
      return [{ id: source.holder.key, holder: source.holder, isInElement: false }];
    case 'part':
      return extend(routesOfValue(source.of), source.steps);
    case 'modified':
      return routesOfValue(source.of);
    case 'built':
      return [producerRoute(source.producer)];
    case 'many':
      return source.values.slice(0, MAX_ROUTES).flatMap(routesOfValue);
    case 'unknown':
      return [];
  }
}

function stepInto({ id, holder, isInElement }: Route, step: Step): Route {
  if (step.kind === 'key') return { id: `${id}\n${keyIdentity(step.spelling)}`, holder, isInElement: false };
  return { id, holder, isInElement: step.kind === 'row' ? isInElement || undefined : true };
}

function readAsOf(site: Site): KeyUse['readAs'] {
  if (site.kind === 'WITH column') return site.column.isAsJson ? 'container' : 'scalar';
  if (site.kind === 'JSON_VALUE') return 'scalar';
  return site.kind === 'JSON_QUERY' || site.kind === 'OPENJSON' ? 'container' : undefined;
}

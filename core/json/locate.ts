// Follows a path as SQL Server does: lazily, so that damage beyond what it must read goes unseen.
import { COMMA, closerOf } from './codes';
import { childrenOf, isContainer, kindAt, nameKind, spellingOf, type JsonKind, type JsonNode } from './nodes';
import { formatKey, isPlainStep, pathPrefix, type ArrayPosition, type JsonPath, type PathStep } from './path';
import { Damage, SERVER_MAX_DEPTH, scanColon, scanEnd, scanKey, scanRootStart, scanValue, skipBlanks } from './scanner';
import type { Span } from './span';
import { counted, excerpt, keyIdentity } from './strings';

/** The step at which a path found nothing, and the value that it was applied to. */
export type Miss = { readonly step: number } & (
  { readonly reason: 'wrongKind'; readonly kind: JsonKind } | { readonly reason: 'absent'; readonly parent: JsonNode }
);

export type Located = { readonly nodes: readonly [JsonNode, ...JsonNode[]] } | { readonly miss: Miss };

/** Throws `Damage`. A path starts at the root, or at `from`, a value that was read before. */
export function locate(text: string, path: JsonPath, from?: JsonNode): Located {
  let start = from?.start ?? scanRootStart(text);
  let key: Span | undefined;
  const read = (depth: number): JsonNode => ({
    kind: kindAt(text, start),
    start,
    end: scanValue(text, start, SERVER_MAX_DEPTH - depth),
    key,
  });

  for (const [depth, step] of path.steps.entries()) {
    if (!isPlainStep(step)) return locateMany(text, path, depth, read(depth));
    const kind = kindAt(text, start);
    if (kind !== kindFor(step)) {
      if (!isContainer(kind)) read(depth);
      return { miss: { step: depth, reason: 'wrongKind', kind } };
    }
    const child = findChild(text, start, step, depth + 1);
    if ('parentEnd' in child) {
      if (depth === 0 && !from) scanEnd(text, child.parentEnd);
      return { miss: { step: depth, reason: 'absent', parent: { kind, start, end: child.parentEnd } } };
    }
    ({ start, key } = child);
  }
  return { nodes: [read(path.steps.length)] };
}

/** Says why a path found nothing, as a phrase. */
export function describeMiss(text: string, path: JsonPath, miss: Miss): string {
  const parent = excerpt(pathPrefix(path, miss.step));
  const step = path.steps[miss.step];
  if (miss.reason === 'wrongKind') {
    return `${parent} is ${nameKind(miss.kind)}, not ${nameKind(step ? kindFor(step) : 'object')}`;
  }
  const children = [...childrenOf(text, miss.parent)];
  if (step?.kind !== 'key')
    return children.length === 0 ? `${parent} is empty` : `${parent} has only ${counted(children.length, 'element')}`;
  const wanted = step.spelling.toLowerCase();
  const near = children
    .map((child) => (child.key ? spellingOf(text, child.key) : ''))
    .find((spelling) => spelling.toLowerCase() === wanted);
  const advice = near === undefined ? '' : ` (keys are case-sensitive, and it has ${excerpt(formatKey(near))})`;
  return `${parent} has no key ${excerpt(formatKey(step.spelling))}${advice}`;
}

export function kindFor(step: PathStep): JsonKind {
  return step.kind === 'key' || step.kind === 'anyKey' ? 'object' : 'array';
}

function findChild(
  text: string,
  opener: number,
  step: PathStep,
  depth: number,
): { start: number; key?: Span } | { parentEnd: number } {
  const closer = closerOf(text.charCodeAt(opener));
  let start = skipBlanks(text, opener + 1);
  if (text.charCodeAt(start) === closer) return { parentEnd: start + 1 };
  for (let index = 0; ; index++) {
    if (step.kind === 'key') {
      const key = { start, end: scanKey(text, start, opener) };
      start = scanColon(text, key.end, opener);
      if (hasKey(text, key, step.spelling)) return { start, key };
    } else if (step.kind === 'index' && step.index === index) {
      return { start };
    }
    const next = skipBlanks(text, scanValue(text, start, SERVER_MAX_DEPTH - depth));
    if (text.charCodeAt(next) === closer) return { parentEnd: next + 1 };
    if (text.charCodeAt(next) !== COMMA) throw new Damage('separator', next, opener);
    start = skipBlanks(text, next + 1);
  }
}

function locateMany(text: string, path: JsonPath, firstStep: number, from: JsonNode): Located {
  let nodes: readonly [JsonNode, ...JsonNode[]] = [from];
  for (const [index, step] of path.steps.entries()) {
    if (index < firstStep) continue;
    const parents: JsonNode[] = nodes.filter(({ kind }) => kind === kindFor(step));
    if (!parents[0]) return { miss: { step: index, reason: 'wrongKind', kind: nodes[0].kind } };
    const [first, ...others] = parents.flatMap((parent) => select(text, [...childrenOf(text, parent)], step));
    if (!first) return { miss: { step: index, reason: 'absent', parent: parents[0] } };
    nodes = [first, ...others];
  }
  return { nodes };
}

function select(text: string, children: JsonNode[], step: PathStep): JsonNode[] {
  const indexOf = (position: ArrayPosition): number => (position === 'last' ? children.length - 1 : position);
  switch (step.kind) {
    case 'key':
      return children.filter(({ key }) => key && hasKey(text, key, step.spelling)).slice(0, 1);
    case 'index':
      return children.slice(step.index, step.index + 1);
    case 'ranges':
      return step.ranges.flatMap(({ from, to }) => children.slice(indexOf(from), indexOf(to) + 1));
    default:
      return children;
  }
}

function hasKey(text: string, key: Span, spelling: string): boolean {
  return keyIdentity(spellingOf(text, key)) === keyIdentity(spelling);
}

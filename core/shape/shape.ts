import type { JsonKind } from '../json/nodes';
import type { Span } from '../json/span';

/** What the values at one place in a document look like. */
export interface Shape {
  readonly kinds: readonly JsonKind[];
  /** It may also be anything else, so it proves nothing. */
  readonly isOpen: boolean;
  /** An object here may have keys beyond `members`. */
  readonly hasOtherKeys: boolean;
  /** How many values, and how many objects, were seen. A declared shape has none. */
  readonly count: number;
  readonly objectCount: number;
  /** The start of one such value, as written. */
  readonly example?: string;
  /** Distinct scalars as JSON text: the first that were seen, and the longest. A schema gives its `enum`. */
  readonly scalars: readonly string[];
  readonly declared?: Declaration;
  /** By `keyIdentity`, in the order in which they were first seen. Worked out at first use, as a schema may be circular. */
  readonly members: ReadonlyMap<string, Member>;
  /** What a schema says of the values under other keys. */
  readonly otherMember: Shape | undefined;
  /** All elements of an array together. */
  readonly element: Shape | undefined;
}

/** What only a schema can say. */
export interface Declaration {
  readonly description?: string;
  readonly format?: string;
  readonly maxLength?: number;
  readonly isInteger?: boolean;
  readonly isEnum?: boolean;
}

export interface Member {
  /** The key as the document spells it, which is how a path must spell it. */
  readonly spelling: string;
  readonly shape: Shape;
  readonly definition?: Definition;
  /** It was never seen. A `JSON_MODIFY` that writes below it takes it to be there. */
  readonly isAssumed?: boolean;
}

/** A stretch of a file. A script that has no file has an empty name. */
export interface Place extends Span {
  readonly file: string;
}

/** Where a key is written. A function, since few are ever asked for. */
export type Definition = () => Place;

type Children = Pick<Shape, 'members' | 'otherMember' | 'element'>;

/** What a shape says of a value itself. */
export type OwnFacts = Omit<Shape, keyof Children>;

export const EXAMPLE_LENGTH = 60;
const MAX_SCALARS = 32;

/** Describes no value at all. Other shapes are made by changing it. */
export const NO_SHAPE: Shape = {
  kinds: [],
  isOpen: false,
  hasOtherKeys: false,
  count: 0,
  objectCount: 0,
  scalars: [],
  members: new Map(),
  otherMember: undefined,
  element: undefined,
};

export const ANY_SHAPE: Shape = { ...NO_SHAPE, isOpen: true };

/** A shape whose children are worked out when they are first read. */
export function lazyShape(own: OwnFacts, findChildren: () => Children): Shape {
  let children: Children | undefined;
  return {
    ...own,
    get members() {
      return (children ??= findChildren()).members;
    },
    get otherMember() {
      return (children ??= findChildren()).otherMember;
    },
    get element() {
      return (children ??= findChildren()).element;
    },
  };
}

/** The shape that describes each of them. */
export function mergeShapes(candidates: Iterable<Shape | undefined>): Shape | undefined {
  const shapes = [...new Set(candidates)].filter((shape) => shape !== undefined);
  if (shapes.length < 2) return shapes[0];
  const scalars: string[] = [];
  for (const shape of shapes) for (const scalar of shape.scalars) keepScalar(scalars, scalar);
  const examples = shapes.flatMap(({ example }) => example ?? []);
  return lazyShape(
    {
      kinds: [...new Set(shapes.flatMap(({ kinds }) => kinds))],
      isOpen: shapes.some(({ isOpen }) => isOpen),
      hasOtherKeys: shapes.some(({ hasOtherKeys }) => hasOtherKeys),
      count: shapes.reduce((sum, { count }) => sum + count, 0),
      objectCount: shapes.reduce((sum, { objectCount }) => sum + objectCount, 0),
      example: examples.find((example) => example !== 'null') ?? examples[0],
      scalars,
      declared: mergeDeclarations(shapes),
    },
    () => ({
      members: mergeMembers(shapes.flatMap(({ members }) => [...members])),
      otherMember: mergeShapes(shapes.map(({ otherMember }) => otherMember)),
      element: mergeShapes(shapes.map(({ element }) => element)),
    }),
  );
}

export function mergeMembers(
  members: readonly (readonly [key: string, member: Member])[],
  merge: (shapes: Shape[]) => Shape | undefined = mergeShapes,
): Map<string, Member> {
  const groups = new Map<string, { first: Member; shapes: Shape[] }>();
  for (const [key, member] of members) {
    const group = groups.get(key) ?? { first: member, shapes: [] };
    if (group.first.isAssumed) group.first = member;
    group.shapes.push(member.shape);
    groups.set(key, group);
  }
  return new Map(
    Array.from(groups, ([key, { first, shapes }]) => [key, { ...first, shape: merge(shapes) ?? first.shape }]),
  );
}

/** Once the list is full, its last place goes to the longest. */
export function keepScalar(scalars: string[], scalar: string): void {
  const isFull = scalars.length === MAX_SCALARS;
  if (isFull && scalar.length <= (scalars.at(-1)?.length ?? 0)) return;
  if (!scalars.includes(scalar)) scalars[isFull ? MAX_SCALARS - 1 : scalars.length] = scalar;
}

/** Its kinds apart from null, which says nothing of what a value would be. */
export function firmKinds({ kinds }: Shape): JsonKind[] {
  return kinds.filter((kind) => kind !== 'null');
}

/** A limit holds only if every alternative has it. */
function mergeDeclarations(shapes: readonly Shape[]): Declaration | undefined {
  const description = shapes.find(({ declared }) => declared?.description)?.declared?.description;
  const all = shapes.filter((shape) => shape.isOpen || firmKinds(shape).length > 0).map(({ declared }) => declared);
  const [first] = all;
  if (!first) return description === undefined ? undefined : { description };
  const longest = all.reduce((most, each) => Math.max(most, each?.maxLength ?? Infinity), 0);
  return {
    description,
    format: all.every((each) => each?.format === first.format) ? first.format : undefined,
    maxLength: longest === Infinity ? undefined : longest,
    isInteger: all.every((each) => each?.isInteger),
    isEnum: all.every((each) => each?.isEnum),
  };
}

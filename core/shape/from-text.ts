import { visit } from 'jsonc-parser';
import { isContainer, kindAt, spellingOf, type JsonKind } from '../json/nodes';
import { SERVER_MAX_DEPTH } from '../json/scanner';
import type { Span } from '../json/span';
import { keyIdentity, onOneLine, shorten } from '../json/strings';
import { EXAMPLE_LENGTH, keepScalar, type Definition, type Place, type Shape } from './shape';

/** JSON text, and the way back from its offsets to the file that holds it. */
export interface Sample {
  readonly text: string;
  readonly placeOf?: (span: Span) => Place;
}

interface GrowingShape extends Shape {
  kinds: JsonKind[];
  isOpen: boolean;
  count: number;
  objectCount: number;
  example?: string;
  scalars: string[];
  members: Map<string, GrowingMember>;
  element: GrowingShape | undefined;
}

interface GrowingMember {
  readonly spelling: string;
  readonly shape: GrowingShape;
  readonly definition?: Definition;
  /** The number of the last object that had this key. */
  seenIn: number;
}

/** Each costs about half a kilobyte. Past this, an object that brings a new key may hold anything. */
const MAX_PLACES = 200_000;

class TooDeep extends Error {}

/** The shape of all these documents. It reads past faults, so that completion works while a literal is being mended. */
export function shapeOfSamples(samples: Iterable<Sample>): Shape | undefined {
  const root = newShape();
  const places = { count: 0 };
  for (const sample of samples) {
    try {
      addSample(root, sample, places);
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
    }
  }
  return root.count > 0 ? root : undefined;
}

function addSample(root: GrowingShape, { text, placeOf }: Sample, places: { count: number }): void {
  const newPlace = (): GrowingShape => {
    places.count++;
    return newShape();
  };
  const open: { start: number; shape: GrowingShape; member?: GrowingShape }[] = [];
  const add = (start: number): GrowingShape => {
    const parent = open.at(-1);
    const shape = parent ? (parent.member ?? (parent.shape.element ??= newPlace())) : root;
    const kind = kindAt(text, start);
    if (!shape.kinds.includes(kind)) shape.kinds.push(kind);
    if (kind === 'object') shape.objectCount++;
    shape.count++;
    return shape;
  };
  const finish = (shape: GrowingShape, start: number, end: number): void => {
    if ((shape.example ?? 'null') === 'null') shape.example = exampleOf(text, start, end);
    const kind = kindAt(text, start);
    if (kind !== 'null' && !isContainer(kind)) keepScalar(shape.scalars, text.slice(start, end));
  };
  const begin = (start: number): void => {
    if (open.push({ start, shape: add(start) }) > SERVER_MAX_DEPTH + 1) throw new TooDeep();
  };
  const end = (offset: number, length: number): void => {
    const container = open.pop();
    if (container) finish(container.shape, container.start, offset + length);
  };

  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onLiteralValue: (_, start, length) => finish(add(start), start, start + length),
    onObjectProperty: (_, start, length) => {
      const parent = open.at(-1);
      if (!parent) return;
      const { members, objectCount } = parent.shape;
      const key = { start, end: start + length };
      const spelling = spellingOf(text, key);
      let member = members.get(keyIdentity(spelling));
      if (!member && places.count >= MAX_PLACES) {
        parent.shape.isOpen = true;
        parent.member = newShape();
        return;
      }
      if (!member) {
        member = { spelling, shape: newPlace(), definition: placeOf && (() => placeOf(key)), seenIn: 0 };
        members.set(keyIdentity(spelling), member);
      }
      // A path takes the first of duplicate keys.
      parent.member = member.seenIn === objectCount ? newShape() : member.shape;
      member.seenIn = objectCount;
    },
  });
}

function newShape(): GrowingShape {
  return {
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
}

function exampleOf(text: string, start: number, end: number): string {
  const source = text.slice(start, Math.min(end, start + EXAMPLE_LENGTH * 8));
  return shorten(onOneLine(source), EXAMPLE_LENGTH);
}

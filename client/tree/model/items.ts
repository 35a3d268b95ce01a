// The things that a tree has rows for. They hold offsets into the text, and read their children when first asked.
import type { JsonIndex } from '../../../core/json/json-index';
import { isContainer, kindAt, rootNode, type JsonNode, type Members } from '../../../core/json/nodes';
import { LANDMARK_STEP, LARGE_VALUE } from '../../../core/json/notes';
import { penned, writeKey } from '../../../core/json/outline';
import { textAt } from '../../../core/json/span';
import { finish, type Work } from '../../../core/json/work';
import { jsonInString, looksLikeJson, stringValue } from './string-values';

/** No item has more children than this: more are grouped into ranges, and ranges into wider ranges. */
const RANGE_SIZE = LANDMARK_STEP;
export const ROW_TEXT_LENGTH = 400;

export type TreeItem = ValueItem | RangeItem;

/** An object or an array: a value itself, or the one that a string holds. */
export interface Container {
  readonly source: JsonIndex;
  readonly opener: number;
  readonly count: number;
  readonly hasKeys: boolean;
}

/** An item's place in the tree. */
interface Place {
  readonly parent: TreeItem | undefined;
  /** Among the parent's child items, from 0. */
  readonly position: number;
}

let itemsMade = 0;

abstract class Item {
  readonly id = itemsMade++;
  readonly parent: TreeItem | undefined;
  readonly position: number;
  readonly depth: number;
  isOpen = false;
  private knownChildren: readonly TreeItem[] | undefined;

  constructor({ parent, position }: Place) {
    this.parent = parent;
    this.position = position;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get children(): readonly TreeItem[] {
    return (this.knownChildren ??= this.readChildren());
  }

  /** The children, if they have been read. */
  get readSoFar(): readonly TreeItem[] {
    return this.knownChildren ?? [];
  }

  protected abstract readChildren(): TreeItem[];
}

/** A JSON value. */
export class ValueItem extends Item {
  /** The value whose member this is. */
  readonly holder: ValueItem | undefined;
  /** How many values lie around it. Unlike `depth`, it leaves out ranges. */
  readonly level: number;
  private knownContainer: Container | undefined;
  private isUnread: boolean;

  private constructor(
    readonly source: JsonIndex,
    readonly node: JsonNode,
    count: number,
    place: Place,
    /** Among the members of its JSON container. */
    readonly index: number,
  ) {
    super(place);
    this.holder = place.parent?.value;
    this.level = this.holder ? this.holder.level + 1 : 0;
    this.knownContainer = isContainer(node.kind) ? containerAt(source, node.start, count) : undefined;
    this.isUnread = node.kind === 'string' && looksLikeJson(source.text, node);
  }

  static root(source: JsonIndex): ValueItem {
    const { count } = source.extentOf(source.rootStart);
    return new ValueItem(source, rootNode(source.text), count, { parent: undefined, position: 0 }, 0);
  }

  /** So that a value and a range can be asked alike. */
  get value(): this {
    return this;
  }

  /** Where its key starts, or else its value. */
  get start(): number {
    return (this.node.key ?? this.node).start;
  }

  /** The key, or the index, or `$` for the root. */
  get label(): string {
    const { key } = this.node;
    if (!key) return this.parent ? String(this.index) : '$';
    const { text } = this.source;
    return penned(text, (pen) => writeKey(pen, text, key.start, key.end, ROW_TEXT_LENGTH));
  }

  /** A long string has none until `read` has looked into it. */
  get container(): Container | undefined {
    if (this.isUnread && this.node.end - this.node.start < LARGE_VALUE) finish(this.read());
    return this.knownContainer;
  }

  get canOpen(): boolean {
    return (this.container?.count ?? 0) > 0 || this.isUnread;
  }

  /** Must have run before the children of a long string are asked for. */
  *read(): Work<void> {
    if (!this.isUnread) return;
    const inner = yield* jsonInString(this.source.text, this.node);
    this.knownContainer ??= inner && containerAt(inner, inner.rootStart, inner.extentOf(inner.rootStart).count);
    this.isUnread = false;
  }

  /** A string without its quotes and escapes; anything else as written. */
  *text(): Work<string> {
    const { source, node } = this;
    return node.kind === 'string' ? yield* stringValue(source.text, node) : textAt(source.text, node);
  }

  /** The next member that it gives is the one numbered `first`. */
  members(first = 0): Members {
    const { source, opener } = this.container ?? { source: this.source, opener: this.node.end };
    return source.members(opener, first);
  }

  /** Its members from `first`, a multiple of `RANGE_SIZE`, up to `end`, as children of `parent`. */
  itemsBetween(first: number, end: number, parent: TreeItem): TreeItem[] {
    const { container } = this;
    if (!container) return [];
    let width = 1;
    while (end - first > width * RANGE_SIZE) width *= RANGE_SIZE;
    const members = this.members(first);
    return Array.from({ length: Math.ceil((end - first) / width) }, (_, position) => {
      const index = first + position * width;
      if (width > 1) return new RangeItem(this, index, Math.min(index + width, end), { parent, position });
      members.next();
      return new ValueItem(container.source, members.node, members.count, { parent, position }, index);
    });
  }

  protected readChildren(): TreeItem[] {
    return this.itemsBetween(0, this.container?.count ?? 0, this);
  }
}

/** Some neighbouring members of a container that has too many to list. */
export class RangeItem extends Item {
  readonly canOpen = true;

  constructor(
    /** The value whose members these are. */
    readonly value: ValueItem,
    readonly first: number,
    readonly end: number,
    place: Place,
  ) {
    super(place);
  }

  get start(): number {
    return this.memberAt(this.first).keyStart;
  }

  get label(): string {
    return `[${this.first} … ${this.end - 1}]`;
  }

  /** The members as written, in the brackets of their container. */
  // eslint-disable-next-line require-yield -- it has the form of a value's, and nothing long to do
  *text(): Work<string> {
    const last = this.memberAt(this.end - 1);
    const inside = this.value.container?.source.text.slice(this.start, last.end) ?? '';
    return last.hasKeys ? `{${inside}}` : `[${inside}]`;
  }

  protected readChildren(): TreeItem[] {
    return this.value.itemsBetween(this.first, this.end, this);
  }

  private memberAt(index: number): Members {
    const members = this.value.members(index);
    members.next();
    return members;
  }
}

/** The values from the root down to the item. */
export function lineageOf(item: TreeItem): ValueItem[] {
  const lineage: ValueItem[] = [];
  for (let step: ValueItem | undefined = item.value; step; step = step.holder) lineage.push(step);
  return lineage.reverse();
}

/** The value under `top` whose key or value starts at `offset`, in the text of `top`'s container. */
export function itemAt(top: ValueItem, offset: number): ValueItem {
  let item: TreeItem = top;
  while (true) {
    const child: TreeItem | undefined = item.children.findLast(({ start }) => start <= offset);
    if (!child) return item.value;
    if (child instanceof ValueItem && offset <= child.node.start) return child;
    item = child;
  }
}

function containerAt(source: JsonIndex, opener: number, count: number): Container {
  return { source, opener, count, hasKeys: kindAt(source.text, opener) === 'object' };
}

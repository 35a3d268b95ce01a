import { describeDamage, type Fault } from './damage-wording';
import { sliceOf, type JsonText } from './json-text';
import { Members, extentOf } from './nodes';
import { LANDMARK_STEP, Notes, type Extent, type LargeValue } from './notes';
import { Damage, ValueScan, scanEnd, skipBlanks } from './scanner';
import { STRIDE, type Work } from './work';

/** No tree shows more levels than this. */
export const MAX_TREE_DEPTH = 1000;
/** Just under the longest string that Node can hold. */
export const MAX_JSON_MEGABYTES = 500;

/** Valid JSON, and the little that must be noted to reach any part of it without reading the rest. */
export class JsonIndex<Text extends JsonText = string> {
  readonly rootStart: number;

  constructor(
    readonly text: Text,
    private readonly large: ReadonlyMap<number, LargeValue>,
  ) {
    this.rootStart = skipBlanks(text, 0);
  }

  extentOf(start: number): Extent {
    return this.large.get(start) ?? extentOf(this.text, start);
  }

  /** The next member that it gives is the one numbered `first`. */
  members(opener: number, first = 0): Members {
    const large = this.large.get(opener);
    const passed = large ? Math.min(Math.floor(first / LANDMARK_STEP), large.landmarks.length / 2) : 0;
    const members =
      large && passed > 0
        ? new Members(
            this.text,
            opener,
            large.longMembers.subarray(large.landmarks[2 * passed - 1]),
            large.landmarks[2 * passed - 2],
          )
        : new Members(this.text, opener, large?.longMembers);
    for (let index = passed * LANDMARK_STEP; index < first; index++) members.next();
    return members;
  }
}

/** Checks the text by JSON's own standard, and indexes it in the same pass. */
export function* indexJson<Text extends JsonText>(
  text: Text,
  maxDepth = MAX_TREE_DEPTH,
): Work<JsonIndex<Text> | Damage> {
  const notes = new Notes(text.length, MAX_TREE_DEPTH);
  const scan = new ValueScan(text, skipBlanks(text, 0), maxDepth, notes);
  try {
    while (!scan.advance(scan.offset + STRIDE)) yield;
    scanEnd(text, scan.offset);
  } catch (error) {
    if (error instanceof Damage) return error;
    throw error;
  }
  return new JsonIndex(text, notes.large);
}

/** Why `indexJson` gave no index. The offsets are those of the text as a string, which comes with it. */
export function explainDamage(source: JsonText, damage: Damage, maxDepth = MAX_TREE_DEPTH): Fault & { text: string } {
  const text = sliceOf(source, 0, source.length);
  const decoded = (offset: number): number => sliceOf(source, 0, offset).length;
  const { expected, offset, opener, character } = damage;
  const inText = new Damage(expected, decoded(offset), opener && decoded(opener), decoded(character));
  return { ...describeDamage(text, inText, maxDepth), text };
}

// What a scan notes of a huge text, so that a reader can step over its parts without reading them again.

/** The start of every member with a multiple of this index is noted. */
export const LANDMARK_STEP = 100;
/** A value that is this long has notes of its own. */
export const LARGE_VALUE = 1 << 16;
/** A member that is this long is in the notes of a large value. A shorter one is quickly read again. */
export const LONG_VALUE = 48;
export const NUMBERS_PER_MEMBER = 3;

/** Where a value ends, and how many members it has. */
export interface Extent {
  readonly end: number;
  readonly count: number;
}

export interface LargeValue extends Extent {
  /** Three numbers for each member of `LONG_VALUE` or more, in order: its start, end and count. */
  readonly longMembers: Int32Array;
  /** Two numbers for every `LANDMARK_STEP` members: where the next starts, and how much of `longMembers` is before it. */
  readonly landmarks: readonly number[];
}

export class Notes {
  /** By their starts. */
  readonly large = new Map<number, LargeValue>();
  /** The long members of all open containers. They do not overlap, which bounds their number. */
  private readonly longMembers: Int32Array;
  private height = 0;
  /** Of all open containers, too. */
  private readonly landmarks: number[] = [];

  constructor(
    textLength: number,
    private readonly maxDepth: number,
  ) {
    this.longMembers = new Int32Array(NUMBERS_PER_MEMBER * Math.floor(textLength / LONG_VALUE));
  }

  landmark(member: number): void {
    this.landmarks.push(member, this.height);
  }

  longValue(depth: number, start: number, end: number, count: number): void {
    const { longMembers, landmarks } = this;
    let first = this.height;
    while (first > 0 && (longMembers[first - NUMBERS_PER_MEMBER] ?? 0) > start) first -= NUMBERS_PER_MEMBER;
    let firstLandmark = landmarks.length;
    while (firstLandmark > 0 && (landmarks[firstLandmark - 2] ?? 0) > start) firstLandmark -= 2;

    if (end - start >= LARGE_VALUE && depth <= this.maxDepth) {
      this.large.set(start, {
        end,
        count,
        // The root is the last to end, so its notes need no copy.
        longMembers: depth === 0 ? longMembers.subarray(0, this.height) : longMembers.slice(first, this.height),
        landmarks: landmarks.slice(firstLandmark).map((number, index) => (index % 2 === 0 ? number : number - first)),
      });
    }
    if (firstLandmark < landmarks.length) landmarks.length = firstLandmark;
    if (depth === 0) return;
    longMembers[first] = start;
    longMembers[first + 1] = end;
    longMembers[first + 2] = count;
    this.height = first + NUMBERS_PER_MEMBER;
  }
}

import { addToList } from '../json/lists';
import { countAtOrBelow } from '../sql/lines';

/** Counts the changes to the histories that share it. */
export class Clock {
  now: number = 0;
}

interface Entry<T> {
  readonly value: T;
  readonly time: number;
}

/** A map that remembers its earlier states, so that analysis can start again in the middle of a script. */
export class History<T> {
  private entries?: Map<string, Entry<T>[]>;

  constructor(private readonly clock: Clock) {}

  set(key: string, value: T): void {
    addToList((this.entries ??= new Map<string, Entry<T>[]>()), key, { value, time: ++this.clock.now });
  }

  /** The last value that was set by `time`, and when that was. */
  get(key: string, time: number = Infinity): Entry<T> | undefined {
    const entries = this.entries?.get(key);
    const last = entries?.[entries.length - 1];
    if (!entries || !last || last.time <= time) return last;
    return entries[countAtOrBelow({ length: entries.length, at: (index) => entries[index]?.time }, time) - 1];
  }

  keys(): Iterable<string> {
    return this.entries?.keys() ?? [];
  }
}

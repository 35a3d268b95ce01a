import { countAtOrBelow } from '../sql/lines';
import { nameKey } from '../sql/names';
import { History, type Clock } from './history';
import { UNKNOWN, eitherOf, opened, type Value } from './values';

/** What each variable holds at one point of a batch. A branch stores only what it changes. */
export class VariableValues {
  /** Control has left by `RETURN`, `THROW` or the like, so these values reach no later statement. */
  hasLeft: boolean = false;
  private readonly own: History<Value>;
  private readonly labelTimes: number[] = [];

  /** The parent is read as it was at `parentTime`. */
  constructor(
    private readonly clock: Clock,
    readonly isBranch: boolean = false,
    private readonly parent?: VariableValues,
    private readonly parentTime: number = Infinity,
  ) {
    this.own = new History(clock);
  }

  get(name: string): Value {
    return this.valueAt(nameKey(name), Infinity);
  }

  set(name: string, value: Value): void {
    this.own.set(nameKey(name), value);
  }

  /** These variables may hold something else from here on. */
  doubt(names: Iterable<string>): void {
    for (const name of names) this.set(name, opened(this.get(name)));
  }

  /** A `GOTO` may arrive here, with any values. */
  passLabel(): void {
    this.labelTimes.push(++this.clock.now);
    this.hasLeft = false;
  }

  branch(): VariableValues {
    return new VariableValues(this.clock, true, this, this.clock.now);
  }

  /** Values that go on from how these stood at `time`, and leave them untouched. */
  resumedAt(time: number): VariableValues {
    return new VariableValues(this.clock, this.isBranch, this, time);
  }

  /** Takes over what holds after one of these branches has run. */
  join(branches: readonly VariableValues[]): void {
    const arriving = branches.filter(({ hasLeft }) => !hasLeft);
    const values = new Map<string, Value>();
    for (const { own } of arriving) {
      for (const key of own.keys()) values.set(key, eitherOf(arriving.map((branch) => branch.valueAt(key, Infinity))));
    }
    if (arriving.some(({ labelTimes }) => labelTimes.length > 0)) this.passLabel();
    values.forEach((value, key) => this.own.set(key, value));
    this.hasLeft ||= arriving.length === 0;
  }

  private valueAt(key: string, time: number): Value {
    const own = this.own.get(key, time);
    const value = own?.value ?? this.parent?.valueAt(key, this.parentTime) ?? UNKNOWN;
    if (this.labelTimes.length === 0) return value;
    const lastLabel = this.labelTimes[countAtOrBelow(this.labelTimes, time) - 1];
    return lastLabel !== undefined && lastLabel > (own?.time ?? 0) ? opened(value) : value;
  }
}

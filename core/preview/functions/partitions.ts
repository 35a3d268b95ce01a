// Puts the rows of a window in partitions and in order, and finds their peers and frames.
import type { Window } from '../../sql/syntax';
import type { Bound } from '../binding/bound';
import type { Members, Scope } from '../binding/scope';
import { SqlFailure } from '../failure';
import { grouper } from '../queries/groups';
import { rowSorter } from '../queries/sort';
import { keyMaker } from '../types/compare';
import { byteSize, type Value } from '../types/data-type';

/** Positions in a partition, from 0; `to` is not included. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Partition {
  readonly size: number;
  /** Evaluates an expression on each row, in order. */
  map<T>(evaluate: () => T): T[];
  /** For each row, the rows that tie with it in the window's order. */
  peers(): Range[];
  frames(): Range[];
}

const LARGEST_RANGE_KEY = 900;
const DEFAULT_FRAME = { unit: 'RANGE', from: -Infinity, to: 0 } as const;

export function bindPartitions(
  { partitionBy, orderBy, frame = DEFAULT_FRAME }: Window,
  takesFrame: boolean,
  scope: Scope,
): (results: readonly Members[]) => [readonly Members[], Partition][] {
  const partitionKeys = partitionBy.map((expression) => scope.value(expression));
  const orderKeys = orderBy.map(({ expression, isDescending }) => ({ ...scope.value(expression), isDescending }));
  const keyBytes = orderKeys.reduce(
    (sum, { type }) => sum + (type.family === 'text' ? byteSize(type.length, type) : 0),
    0,
  );
  if (takesFrame && frame.unit === 'RANGE' && keyBytes > LARGEST_RANGE_KEY) {
    const message = 'A RANGE frame, which is the default, cannot be ordered by so long a string; use ROWS or a CAST.';
    throw new SqlFailure(keyBytes === Infinity ? 8728 : 8729, message);
  }
  const [group, sort] = [grouper(partitionKeys.map(({ type }) => type)), rowSorter(orderKeys)];
  const keyOf = keyMaker(orderKeys.map(({ type }) => type));
  const evaluating =
    (keys: readonly Bound[]) =>
    (members: Members): Value[] => {
      scope.enter(members);
      return keys.map(({ evaluate }) => evaluate());
    };
  const partitionOf = (rows: readonly Members[]): Partition => {
    const peers = (): Range[] => runsOf(rows.map(evaluating(orderKeys)).map(keyOf));
    const clamp = (position: number): number => Math.min(Math.max(position, 0), rows.length);
    return {
      size: rows.length,
      peers,
      map: (evaluate) =>
        rows.map((members) => {
          scope.enter(members);
          return evaluate();
        }),
      frames: () =>
        (frame.unit === 'RANGE' ? peers() : rows.map((_, from) => ({ from, to: from + 1 }))).map(({ from, to }) => ({
          from: clamp(from + frame.from),
          to: clamp(to + frame.to),
        })),
    };
  };
  return (results) =>
    group(results, evaluating(partitionKeys)).map((unsorted) => {
      const rows = sort(unsorted, evaluating(orderKeys));
      return [rows, partitionOf(rows)];
    });
}

/** Equal neighbours share one range. */
function runsOf(keys: readonly string[]): Range[] {
  let run = { from: 0, to: 0 };
  return keys.map((key, index) => {
    if (key !== keys[index - 1]) run = { from: index, to: index };
    run.to++;
    return run;
  });
}

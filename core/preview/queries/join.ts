// Runs a FROM clause from left to right, with each part of WHERE applied as soon as its columns are there.
import type { Join } from '../../sql/syntax';
import { nulls, type Condition, type Read, type Relation, type Row } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { unlessItFails } from '../failure';
import { checkRowCount } from '../limits';
import { makingRows } from './early-stop';
import { lookupFor, type Lookup } from './lookup';

/** Joins one more source to all those before it. */
export interface Step {
  readonly type: Join['type'];
  readonly relation: Relation;
  /** The index of its first column in the scope. */
  readonly start: number;
  readonly on: readonly Condition[];
  /** Its last column is not in its rows: it is each row's position, which the join adds. */
  readonly isNumbered: boolean;
}

export interface Filter {
  readonly condition: Condition;
  readonly reads: readonly Read[];
}

type Offer = (row: Row) => void;

export function joinedRows(steps: readonly Step[], filters: readonly Filter[], scope: Scope): () => readonly Row[] {
  const where = filters.map(({ condition }) => condition);
  const runners = steps.map((step, index) => {
    const early = filters
      .filter((filter) => earliestStep(filter, steps, scope) === index)
      .map(({ condition }) => condition);
    const equalities = isOuter(step) ? step.on : [...step.on, ...early];
    return { step, early, lookup: lookupFor(equalities, step.relation, step.start, scope) };
  });
  return () => {
    // A test that fails early proves nothing, as a later join or an earlier test may yet drop that row.
    const state = { needsFullTest: steps.length === 0 };
    let rows: readonly Row[] = [[]];
    for (const { step, early, lookup } of runners) {
      const leftRows = rows;
      const passes = (): boolean => {
        const holds = unlessItFails(() => allHold(early));
        state.needsFullTest ||= holds === undefined;
        return holds !== false;
      };
      rows = rowsPassing(passes, scope, (offer) => runStep(leftRows, step, lookup, scope, offer));
    }
    if (!state.needsFullTest) return rows;
    return rowsPassing(
      () => allHold(where),
      scope,
      (offer) => rows.forEach(offer),
    );
  };
}

function rowsPassing(passes: () => boolean, scope: Scope, produce: (offer: Offer) => void): Row[] {
  const result: Row[] = [];
  const offer = (row: Row): void => {
    scope.row = row;
    if (passes()) checkRowCount(result.push(row));
  };
  makingRows(
    () => result.length > 0,
    () => produce(offer),
  );
  return result;
}

function runStep(leftRows: readonly Row[], step: Step, lookup: Lookup, scope: Scope, offer: Offer): void {
  const { type, relation, isNumbered } = step;
  const matchedRight = keepsRight(step) ? new Set<number>() : undefined;
  const fixedRows = type.endsWith('APPLY') || (leftRows.length === 0 && !matchedRight) ? undefined : relation.rows();
  // Unlike a spread, concat leaves no spare room in each of these many rows.
  const joined = (left: Row, right: Row, position: number): Row =>
    isNumbered ? left.concat(right, [position]) : left.length === 0 ? right : left.concat(right);
  for (const left of leftRows) {
    scope.row = left;
    const rows = fixedRows ?? relation.rows();
    let isMatched = false;
    for (const position of (fixedRows && lookup(fixedRows)) ?? rows.keys()) {
      scope.row = joined(left, rows[position] ?? [], position);
      if (!allHold(step.on)) continue;
      isMatched = true;
      matchedRight?.add(position);
      offer(scope.row);
    }
    if (!isMatched && isOuter(step) && type !== 'RIGHT') offer(left.concat(nulls(relation.columns.length)));
  }
  if (!matchedRight) return;
  fixedRows?.forEach((right, position) => {
    if (!matchedRight.has(position)) offer(joined(nulls(step.start), right, position));
  });
}

/** A right or full join makes rows of NULLs out of what was filtered before it, so no filter may go ahead of one. */
function earliestStep({ reads }: Filter, steps: readonly Step[], scope: Scope): number {
  const lastColumn = reads.reduce(
    (last, { scopeId, index }) => (scopeId === scope.id ? Math.max(last, index) : last),
    0,
  );
  return steps.findLastIndex((step) => step.start <= lastColumn || keepsRight(step));
}

function allHold(conditions: readonly Condition[]): boolean {
  return conditions.every(({ test }) => test() === true);
}

function keepsRight({ type }: Step): boolean {
  return type === 'RIGHT' || type === 'FULL';
}

function isOuter(step: Step): boolean {
  return step.type === 'LEFT' || step.type === 'OUTER APPLY' || keepsRight(step);
}

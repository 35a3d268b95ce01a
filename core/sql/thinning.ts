// Most of a long routine has nothing to do with JSON. This finds that part without parsing it.
import { textAt, type Span } from '../json/span';
import { countAtOrBelow } from './lines';
import { nameKey } from './names';
import { piecesOf, type Piece } from './pieces';
import type { SkimmedBatch } from './skim';
import { NAME_CHARACTER } from './strides';

export interface Thinning {
  /** In order, the runs of statements that can be left out. */
  readonly gaps: readonly Span[];
  /** The variables of which every mention is kept. Nothing is known of the others. */
  readonly followedVariables: ReadonlySet<string>;
}

const LOCAL_NAME = new RegExp(`(?<!${NAME_CHARACTER})[@#]${NAME_CHARACTER}+`, 'g');
/** A call's arguments, and the variable that is given a literal, stand this near. */
const NAME_REACH = 120;
/** To search for more names at once would cost more than to read every statement. */
const MAX_NAMES = 200;

/** Nothing if it must be read whole. */
export function thinOut(text: string, routine: SkimmedBatch): Thinning | undefined {
  const names = namesNearJson(text, routine);
  const found = names.size <= MAX_NAMES ? piecesOf(text, routine) : undefined;
  if (!found) return undefined;
  const gaps: Span[] = [];
  findGaps(found.pieces, mentionsIn(text, routine, names, found.colons), gaps, true);
  return { gaps, followedVariables: new Set(Array.from(names, nameKey)) };
}

/** Variables and temporary tables, as they are written. */
function namesNearJson(text: string, { jsonMarks, start, end }: SkimmedBatch): Set<string> {
  const names = new Set<string>();
  let searched = start;
  for (const mark of jsonMarks) {
    const from = Math.max(searched, mark - NAME_REACH);
    searched = Math.min(mark + NAME_REACH, end);
    // The overlap finishes a name that the last stretch has cut.
    for (const name of text.slice(from, searched + NAME_REACH).matchAll(LOCAL_NAME)) {
      if (from + name.index < searched) names.add(name[0]);
    }
  }
  return names;
}

/** In order, the offsets of all that must be kept. */
function mentionsIn(text: string, batch: SkimmedBatch, names: Iterable<string>, colons: readonly number[]): number[] {
  const patterns = Array.from(names, (name) => `${name.replaceAll('$', '\\$')}(?!${NAME_CHARACTER})`);
  const found = patterns.length > 0 ? textAt(text, batch).matchAll(new RegExp(patterns.join('|'), 'gi')) : [];
  return [...batch.jsonMarks, ...colons, ...Array.from(found, ({ index }) => batch.start + index)].sort(
    (a, b) => a - b,
  );
}

function findGaps(pieces: readonly Piece[], mentions: readonly number[], gaps: Span[], isBatch: boolean): void {
  let next = countAtOrBelow(mentions, (pieces[0]?.start ?? 0) - 1);
  const isNeeded = isBatch || (mentions[next] ?? Infinity) < (pieces.at(-1)?.end ?? 0);
  for (const piece of pieces) {
    while ((mentions[next] ?? Infinity) < piece.start) next++;
    const isMentioned = (mentions[next] ?? Infinity) < piece.end;
    // A batch's first piece has the routine's heading.
    if (!isMentioned && !(piece.steers && isNeeded) && !(isBatch && piece === pieces[0])) addGap(gaps, piece);
    else for (const block of piece.blocks) findGaps(block, mentions, gaps, false);
  }
}

/** Gaps are kept for a whole `check`, so those that touch become one, and none holds on to a piece's blocks. */
function addGap(gaps: Span[], { start, end }: Span): void {
  const touching = gaps.at(-1)?.end === start ? gaps.pop() : undefined;
  gaps.push({ start: touching?.start ?? start, end });
}

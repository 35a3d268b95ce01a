// Parses as much of a script as can matter to JSON.
import { endOfMatch, textAt, type Span } from '../json/span';
import { parseScript } from '../sql/parse-script';
import { skim, type SkimmedBatch } from '../sql/skim';
import type { Script } from '../sql/statements';
import { startOfCode } from '../sql/strides';
import { thinOut, type Thinning } from '../sql/thinning';

export interface ReadScript extends Script {
  /** By the start of each thinned batch. */
  readonly followedVariables?: ReadonlyMap<number, Thinning['followedVariables']>;
}

/** A script that nobody is editing, skimmed but not parsed. */
export interface Outline {
  readonly text: string;
  readonly batches: readonly OutlinedBatch[];
}

export interface OutlinedBatch extends SkimmedBatch {
  /** A `supporting` batch has no JSON of its own, but may define or fill what holds some. */
  readonly role: 'json' | 'supporting' | 'none';
  readonly thinning?: Thinning;
}

/** Without a word or a literal of JSON, a script can at most define a table that others fill with it. */
const MAY_MATTER =
  /json|modify|'\s*(?:\{|\[\s*[{["'\d\]])|"\s*:|\b(?:create|alter)\s+(?:table|(?:unique\s+)?(?:(?:non)?clustered\s+)?index)\b/i;
const ROUTINE = /(?:create|alter)\s+(?:or\s+alter\s+)?(?:proc|function|view|trigger)/iy;
const MIN_THINNED_LENGTH = 32 * 1024;

/** A script that cannot matter is not parsed, and has no statements. */
export function readScript(text: string): ReadScript {
  return MAY_MATTER.test(text) ? parseScript(text) : unread(text);
}

/** Of a long script's routines, only the statements that touch JSON are to be read. */
export function outlineOf(text: string): Outline {
  const skimmed = MAY_MATTER.test(text) ? skim(text) : [];
  // Only T-SQL has `GO`, so with one the dialect is sure without the text that is left out.
  const isLong = text.length >= MIN_THINNED_LENGTH && skimmed.length > 1;
  const batches = skimmed.map((batch): OutlinedBatch => {
    const { start, end, jsonMarks } = batch;
    const isThinned = isLong && isRoutine(text, batch);
    const role = jsonMarks.length > 0 ? 'json' : isThinned ? 'none' : 'supporting';
    return { start, end, jsonMarks, role, thinning: isThinned && role === 'json' ? thinOut(text, batch) : undefined };
  });
  return { text, batches };
}

/** Reads the batches that touch JSON, and those `supporting` ones that are needed. */
export function readOutline(
  { text, batches }: Outline,
  isNeeded: (batch: OutlinedBatch) => boolean = () => true,
): ReadScript {
  const gaps: Span[] = [];
  const followedVariables = new Map<number, Thinning['followedVariables']>();
  let isAnyRead = false;
  for (const batch of batches) {
    const isRead = batch.role === 'json' || (batch.role === 'supporting' && isNeeded(batch));
    isAnyRead ||= isRead;
    if (!isRead) gaps.push(batch);
    if (!batch.thinning) continue;
    for (const gap of batch.thinning.gaps) gaps.push(gap);
    followedVariables.set(batch.start, batch.thinning.followedVariables);
  }
  return isAnyRead ? { ...parseScript(text, 0, gaps), followedVariables } : unread(text);
}

/** The text of a batch without what thinning leaves out. */
export function keptText(text: string, batch: OutlinedBatch): string {
  let { start } = batch;
  let kept = '';
  for (const gap of batch.thinning?.gaps ?? []) {
    if (gap.start > start) kept += `${textAt(text, { start, end: gap.start })} `;
    start = gap.end;
  }
  return kept + textAt(text, { start, end: batch.end });
}

export function keptLength({ start, end, thinning }: OutlinedBatch): number {
  return (thinning?.gaps ?? []).reduce((length, gap) => length - (gap.end - gap.start), end - start);
}

function isRoutine(text: string, { start }: Span): boolean {
  const code = startOfCode(text, start);
  return endOfMatch(ROUTINE, text, code) > code;
}

function unread(text: string): ReadScript {
  return { text, batches: [{ start: 0, end: 0, statements: [], repeat: 1 }], lineComments: [], dialect: 'unknown' };
}

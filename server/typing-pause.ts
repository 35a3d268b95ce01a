const TYPING_PAUSE_MS = 150;

/** Analysis holds up completion while it runs, so a costly script waits for a longer pause. */
const LONGEST_PAUSE_MS = 2000;

/** How long typing must pause before a script is analysed whose last analysis took `cost` milliseconds. */
export function pauseFor(cost: number): number {
  return Math.min(Math.max(TYPING_PAUSE_MS, 2 * cost), LONGEST_PAUSE_MS);
}

import { setFlagsFromString } from 'node:v8';

/**
 * `check` spreads its time over hundreds of functions, and to optimise them all slows a short run by a third. So V8's
 * optimiser is off until there are this many characters to skim, or to parse.
 */
const WORTHWHILE = { skim: 16_000_000, parse: 1_200_000 };

export class DeferredOptimiser {
  /** How much of a run that is long enough has come into sight. */
  private share: number = 0;

  constructor() {
    setFlagsFromString('--no-opt');
  }

  expect(work: keyof typeof WORTHWHILE, length: number): void {
    if (this.share < 1 && (this.share += length / WORTHWHILE[work]) >= 1) setFlagsFromString('--opt');
  }
}

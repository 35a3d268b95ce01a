import { Progress } from './progress';

const INTERVAL_MS = 250;

/** Shows progress until `work` ends. It goes by a timer, as a server may be silent for long. */
export async function whileWaiting<T>(work: Promise<T>, describe: () => string): Promise<T> {
  const progress = new Progress();
  const ticks = setInterval(() => progress.show(describe), INTERVAL_MS);
  try {
    return await work;
  } finally {
    clearInterval(ticks);
    progress.clear();
  }
}

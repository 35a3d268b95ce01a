import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { grouped } from '../core/json/strings';
import { CANCELLED, interruptedResult, type Runner, type RunRequest, type RunResult } from '../core/run/runner';

export interface PreviewSettings {
  /** The bundle of preview-worker.ts. */
  readonly workerFile: string;
  readonly seconds: number;
  readonly megabytes: number;
}

/** Each run has a thread of its own, so that an endless loop neither blocks the caller nor outlives a cancel. */
export function createPreviewRunner(overrides: Partial<PreviewSettings> = {}): Runner {
  const settings = { workerFile: join(__dirname, 'preview.js'), seconds: 30, megabytes: 1024, ...overrides };
  return {
    run: (request, signal) =>
      signal?.aborted ? Promise.resolve(interrupted(CANCELLED)) : runInWorker(request, settings, signal),
  };
}

async function runInWorker(request: RunRequest, settings: PreviewSettings, signal?: AbortSignal): Promise<RunResult> {
  const { workerFile, seconds, megabytes } = settings;
  const worker = new Worker(workerFile, { workerData: request, resourceLimits: { maxOldGenerationSizeMb: megabytes } });
  const finished = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<RunResult>((resolve, reject) => {
      const stopAt = (limit: string): void => resolve(interrupted(`The preview stopped at its limit of ${limit}.`));
      timer = setTimeout(() => stopAt(`${seconds} seconds`), seconds * 1000);
      signal?.addEventListener('abort', () => resolve(interrupted(CANCELLED)), { signal: finished.signal });
      worker.on('message', resolve);
      worker.on('error', (error: NodeJS.ErrnoException) => {
        if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') stopAt(`${grouped(megabytes)} MB of memory`);
        else reject(new Error(`The preview failed: ${error.message}`, { cause: error }));
      });
      worker.on('exit', () => reject(new Error('The preview ended without a result.')));
    });
  } finally {
    clearTimeout(timer);
    finished.abort();
    // A thread inside one long step of the engine is slow to end, and the caller need not wait for it.
    void worker.terminate();
  }
}

function interrupted(interruption: string): RunResult {
  return interruptedResult({ kind: 'preview' }, interruption);
}

// The entry of `dist/database.js`. Other code reaches it through io/server-runner.ts.
import { CANCELLED, interruptedResult, type Runner } from '../../core/run/runner';
import type { ServerSession } from '../connection-session';
import { serverName, type ConnectionSettings } from '../connection-settings';
import { keepValuesExact } from './exact-values';
import { logIn } from './login';
import { RESULT_LIMIT, type ResultLimit } from './result-collector';
import { Session } from './session';

keepValuesExact();

export async function openSession(
  settings: ConnectionSettings,
  signal: AbortSignal,
  limit: ResultLimit = RESULT_LIMIT,
): Promise<ServerSession | undefined> {
  const login = await logIn(settings, signal);
  return login && new Session(login, settings, limit);
}

export function createRunner(settings: ConnectionSettings, limit?: ResultLimit): Runner {
  return {
    async run(request, signal = new AbortController().signal, onProgress) {
      const session = await openSession(settings, signal, limit);
      if (session) return session.run(request, signal, onProgress).finally(() => session.close());
      const origin = { kind: 'server', server: serverName(settings), database: settings.database } as const;
      return interruptedResult(origin, CANCELLED);
    },
  };
}

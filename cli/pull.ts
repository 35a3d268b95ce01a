import { TIME_LIMIT_SECONDS } from '../core/pull/queries';
import { describeSaved, describeSkipped, hasFailed, summarise } from '../core/pull/report';
import { settingsWithoutEditor } from '../io/connection-string';
import { pullShapes, settingsFileFor } from '../io/pull';
import { createServerRunner } from '../io/server-runner';
import { Exit, print, tell } from './terminal';
import { whileWaiting } from './waiting';

export interface PullOptions {
  readonly connection?: string;
}

export async function pull({ connection }: PullOptions): Promise<Exit> {
  if (!connection) throw new Error('pull needs a database: give --connection, or set TSQL_JSON_CONNECTION.');
  const settings = settingsWithoutEditor(connection);
  const runner = createServerRunner({
    ...settings,
    commandTimeoutSeconds: settings.commandTimeoutSeconds ?? TIME_LIMIT_SECONDS,
  });
  let latest = '';
  const onProgress = (message: string): void => void (latest = message);
  const report = await whileWaiting(pullShapes(runner, settingsFileFor(process.cwd()), { onProgress }), () => latest);

  await print(report.saved.map(describeSaved));
  report.skipped.map(describeSkipped).forEach(tell);
  tell(summarise(report) + (report.saved.length > 0 ? ` They are listed in ${report.settingsFile}.` : ''));
  return hasFailed(report) ? Exit.Trouble : Exit.Success;
}

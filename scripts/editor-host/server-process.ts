// The npm package code-server carries VS Code's own server. Its wrapper needs a native module, and is left out.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedPackage, npm } from './cache';
import type { Profile } from './profile';

/** The last release that runs on Node 20. */
export const CODE_SERVER_VERSION = '4.100.3';

const START_TIMEOUT = 120_000;
// An empty gallery keeps the server from asking a marketplace.
const ENVIRONMENT = { ...process.env, EXTENSIONS_GALLERY: '{}' };

export interface RunningServer {
  readonly port: number;
  readonly token: string;
  readonly ended: Promise<unknown>;
  stop(): Promise<void>;
}

/** Returns the server's main module. */
export function installServer(): string {
  const folder = cachedPackage('code-server', CODE_SERVER_VERSION, (unpacked) => {
    for (const part of ['lib/vscode', 'lib/vscode/extensions']) {
      npm('install --ignore-scripts --omit=dev --no-audit --no-fund', join(unpacked, part));
    }
  });
  // In one step, as another editor may be starting from the same cache.
  const logger = join(folder, 'lib/vscode/node_modules/@vscode/spdlog/index.js');
  copyFileSync(join(__dirname, 'file-logger.cjs'), `${logger}.${process.pid}`);
  renameSync(`${logger}.${process.pid}`, logger);
  return join(folder, 'lib/vscode/out/server-main.js');
}

export function installExtension(main: string, profile: Profile, vsix: string): void {
  const command = [main, ...profileArguments(profile), '--install-extension', vsix];
  execFileSync(process.execPath, command, { env: ENVIRONMENT, stdio: 'pipe' });
}

/** On a free loopback port, and only for those who have the token: the editor can run any command. */
export async function startServer(main: string, profile: Profile): Promise<RunningServer> {
  const token = randomUUID();
  const tokenFile = join(profile.root, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const options = [
    ...['--host', '127.0.0.1', '--port', '0', '--connection-token-file', tokenFile],
    ...['--accept-server-license-terms', '--disable-telemetry', '--disable-workspace-trust'],
  ];
  // In a process group of its own, so that the extension host and the language server end with it.
  const child = spawn(process.execPath, [main, ...profileArguments(profile), ...options], {
    env: ENVIRONMENT,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = once(child, 'exit');
  const kill = (): void => {
    const isRunning = child.exitCode === null && child.signalCode === null;
    if (isRunning && child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
  };
  process.prependOnceListener('exit', kill);

  const port = await new Promise<number>((resolve, reject) => {
    let output = '';
    const fail = (): void => reject(new Error(`VS Code's server did not start:\n${output}`));
    setTimeout(fail, START_TIMEOUT).unref();
    child.once('close', fail);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk: Buffer) => {
        output = (output + chunk.toString()).slice(-10_000);
        const announced = /listening on (\d+)\s/.exec(output);
        if (announced) resolve(Number(announced[1]));
      });
    }
  });
  const stop = async (): Promise<void> => {
    kill();
    await ended;
  };
  return { port, token, ended, stop };
}

function profileArguments({ root, userData, extensions }: Profile): string[] {
  return ['--server-data-dir', root, '--user-data-dir', userData, '--extensions-dir', extensions];
}

// A signal ends Node without running the `exit` listeners, and would leave the server behind.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.once(signal, () => process.exit(130));

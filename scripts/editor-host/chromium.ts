import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';
import { cachedPackage } from './cache';

const PROGRAM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PACKAGED_VERSION = '147.0.0';
const LOOPBACK_ONLY = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE localhost , EXCLUDE 127.0.0.1',
];

export function launchChromium(): Promise<Browser> {
  const program = installedChromium() ?? packagedChromium();
  console.log(`Browser: ${program.executablePath}`);
  return chromium.launch({ ...program, args: LOOPBACK_ONLY });
}

type Program = Pick<LaunchOptions, 'env'> & { readonly executablePath: string };

function installedChromium(): Program | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = PROGRAM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  return executablePath === undefined ? undefined : { executablePath };
}

/** This build brings its own libraries and fonts, so it needs neither root nor a system package. */
function packagedChromium(): Program {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(`The code-server host needs one of these on PATH: ${PROGRAM_NAMES.join(', ')}.`);
  }
  const folder = join(cachedPackage('@sparticuz/chromium', PACKAGED_VERSION, unpack), 'bin');
  return {
    executablePath: join(folder, 'chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'own-fonts.conf') },
  };
}

function unpack(packageFolder: string): void {
  const folder = join(packageFolder, 'bin');
  const decompress = (name: string): Buffer => {
    const compressed = readFileSync(join(folder, `${name}.br`));
    rmSync(join(folder, `${name}.br`));
    return brotliDecompressSync(compressed);
  };
  writeFileSync(join(folder, 'chromium'), decompress('chromium'), { mode: 0o755 });
  for (const archive of ['al2023.tar', 'fonts.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['-xf', '-'], { cwd: folder, input: decompress(archive) });
  }
  const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  writeFileSync(join(folder, 'own-fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
}

// Packs the build into tsql-json.vsix. docs/publishing.md explains the options.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';
import { runScript } from './editor-host/project';
import { extensionPage } from './extension-page';

const PAGE = '.cache/extension-page.md';

runScript(async () => {
  const { values } = parseArgs({ options: { baseContentUrl: { type: 'string' }, baseImagesUrl: { type: 'string' } } });
  const hasAddress = 'repository' in manifest || values.baseContentUrl !== undefined;
  mkdirSync(dirname(PAGE), { recursive: true });
  writeFileSync(PAGE, extensionPage(readFileSync('README.md', 'utf8'), hasAddress));
  await createVSIX({
    ...values,
    readmePath: PAGE,
    packagePath: 'tsql-json.vsix',
    dependencies: false,
    allowMissingRepository: true,
  });
  if (!hasAddress)
    console.log('Its page has no pictures or links, as the project has no address: see docs/publishing.md.');
});

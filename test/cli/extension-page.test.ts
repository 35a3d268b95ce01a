import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extensionPage } from '../../scripts/extension-page';

const SAMPLE = `One.

<!-- clone -->

npm start

<!-- /clone -->

![A tree](docs/tree.png)

See [the rules](docs/rules.md) and [JSON](https://json.org).
`;

test.each(['\n', '\r\n'])('without an address, only links to the web stay', (lineEnd) => {
  expect(extensionPage(SAMPLE.replaceAll('\n', lineEnd), false).split(lineEnd)).toEqual([
    'One.',
    '',
    'See the rules and [JSON](https://json.org).',
    '',
  ]);
});

test('with an address, pictures and links stay', () => {
  expect(extensionPage(SAMPLE, true)).toBe(`One.\n\n${SAMPLE.slice(SAMPLE.indexOf('!['))}`);
});

test("the README's page says how to start, and needs no clone", () => {
  const page = extensionPage(readFileSync('README.md', 'utf8'), false);
  expect(page).toContain('T-SQL JSON: Get started');
  expect(page).not.toMatch(/npm start|<!--|\]\((?!https:)/);
});

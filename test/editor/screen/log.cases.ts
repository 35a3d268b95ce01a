import assert from 'node:assert/strict';
import { DATABASE, PASSWORD, forJson, print, sqlError, startScriptedServer } from '../../database/scripted-server';
import { eventually } from '../cases';
import { connectFile, forgetServer } from './connection';
import { expectText } from './panel';

const VALUE = 'Wanda-4111';

/** The last lines, as many as are in view. Blanks are dropped, as a long line wraps. */
async function outputText({ page }) {
  await page.locator('.part.panel .monaco-editor').first().click({ timeout: 10_000 });
  await page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End');
  const lines = await page
    .locator('.part.panel .view-line')
    .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
  return lines.join('').replace(/\s/g, '');
}

export const cases = {
  async 'the log tells of a connection and a run, without the password or the data'(workbench) {
    const server = await startScriptedServer(() => [
      print(`Found ${VALUE}`),
      forJson(`[{"name":"${VALUE}"}]`),
      sqlError(245, `Conversion failed when converting the nvarchar value '${VALUE}' to data type int.`, 2),
    ]);
    try {
      await connectFile(workbench, 'table.sql', server);
      await workbench.codeLens.click();
      await expectText(workbench, '.notices', new RegExp(VALUE));
      await workbench.command('T-SQL JSON: Show log');

      const connected = `[info]Connectedto${server.address},database${DATABASE}.`;
      const text = await eventually(async () => {
        const shown = await outputText(workbench);
        assert.ok(shown.includes(connected), shown);
        assert.match(shown, /Rantable\.sqlon[^]*resultsets1,errors245/);
        return shown;
      });
      assert.deepEqual(
        [PASSWORD, VALUE].filter((secret) => text.includes(secret)),
        [],
      );
      await workbench.command('View: Toggle Panel Visibility');
      await forgetServer(workbench, server);
    } finally {
      await server.close();
    }
  },
};

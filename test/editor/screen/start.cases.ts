import { expectText } from './panel';

export const cases = {
  async 'the walkthrough opens an example, which has hints and runs'(workbench) {
    await workbench.command('T-SQL JSON: Get started');
    await workbench.page.getByRole('button', { name: 'Open the example' }).click();
    await workbench.line("→ 'Ines Moreau'").waitFor();
    await workbench.codeLens.click();
    await expectText(workbench, 'header', /Offline preview/);
    await workbench.line('DECLARE @order').click();
    await workbench.command('View: Revert and Close Editor');
    await workbench.line('DECLARE @order').waitFor({ state: 'detached' });
    await workbench.command('T-SQL JSON: Get started');
    await workbench.page.locator('.getting-started-step[data-step-id$="#run"] .codicon.complete').waitFor();
  },
};

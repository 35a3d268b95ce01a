import type { FrameLocator, Locator, Page } from 'playwright-core';
import { measureCharacter } from './measure';

/** Only a failure waits this long. A cold start on a busy machine takes a good part of it. */
const PATIENCE = 90_000;
const ATTEMPT = 3000;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Drives VS Code through the screen, as a person would. Each step waits until its effect shows. */
export class Workbench {
  readonly editor: Locator;
  readonly codeLens: Locator;
  readonly suggestions: Locator;
  /** The text box of the palette, a picker or a prompt. */
  readonly input: Locator;
  /** The inside of the result panel. */
  readonly panel: FrameLocator;
  private readonly quickInput: Locator;

  private constructor(readonly page: Page) {
    this.editor = page.locator('.editor-instance .monaco-editor').first();
    this.codeLens = this.editor.locator('.codelens-decoration a', { hasText: 'Run as JSON tree' }).first();
    this.suggestions = page.locator('.suggest-widget.visible .monaco-list-row');
    this.quickInput = page.locator('.quick-input-widget');
    this.input = this.quickInput.locator('.quick-input-box input');
    this.panel = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  static async of(page: Page): Promise<Workbench> {
    page.setDefaultTimeout(PATIENCE);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return new Workbench(page);
  }

  /** Opens a file at the top of the workspace. By the explorer, as code-server has no search for Quick Open. */
  async open(fileName: string): Promise<void> {
    await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name: fileName, exact: true }).dblclick();
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${fileName}"] .view-line`).first().waitFor();
  }

  /** Runs a command from the palette, by its whole title. */
  async command(title: string): Promise<void> {
    const row = this.quickInput.locator('.label-name').getByText(title, { exact: true }).first();
    // The palette does not list a command that arrives while it is open, and closes if a webview takes the focus.
    let isRetry = false;
    await this.persist(async () => {
      // F1 alone would keep the open palette, with the conditions that held when it opened.
      if (isRetry && (await this.input.isVisible())) await this.input.press('Escape', { timeout: ATTEMPT });
      isRetry = true;
      await this.page.keyboard.press('F1');
      await this.setInput(`>${title}`);
      await row.click({ timeout: 2 * ATTEMPT });
    });
  }

  /** Reads the clipboard by pasting it into the palette, which both hosts allow. */
  async clipboardText(): Promise<string> {
    let text = '';
    await this.persist(async () => {
      await this.page.keyboard.press('F1');
      await this.setInput('');
      await this.input.press('ControlOrMeta+V', { timeout: ATTEMPT });
      text = await this.input.inputValue({ timeout: ATTEMPT });
    });
    await this.page.keyboard.press('Escape');
    return text;
  }

  /** Chooses an entry of the picker that is open, or about to open. */
  async pick(label: string | RegExp): Promise<void> {
    await this.quickInput.locator('.monaco-list-row').filter({ hasText: label }).first().click();
  }

  /** Fills in the input box whose prompt starts with `prompt`. */
  async answer(prompt: string, text: string): Promise<void> {
    await this.quickInput.locator('.quick-input-message', { hasText: new RegExp(`^${prompt}`) }).waitFor();
    await this.setInput(text);
    await this.input.press('Enter');
  }

  /** Puts the cursor at the end of the file. */
  async clickAtEnd(): Promise<void> {
    await this.editor.locator('.view-line').first().click();
    await this.page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End');
  }

  async closeEditors(): Promise<void> {
    await this.page.keyboard.press('Escape');
    await this.command('View: Close All Editors');
    await this.page.locator('.tabs-container .tab').first().waitFor({ state: 'detached' });
  }

  /** Rests the mouse on the text until a hover that holds `expected` shows. */
  async hoverOver(text: string, expected: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible').filter({ hasText: expected }).first();
    await this.persist(async () => {
      const { x, y } = await this.pointOf(text);
      // Across other characters, or the editor would keep the empty answer of an attempt that came too early.
      await this.page.mouse.move(x - 40, y);
      await this.page.mouse.move(x, y, { steps: 5 });
      await hover.waitFor({ timeout: ATTEMPT });
    });
    return hover;
  }

  line(text: string): Locator {
    // The editor draws each space as a no-break space, which Playwright's text matching takes as a space.
    return this.editor.locator('.view-line').filter({ hasText: text }).first();
  }

  /** The middle of the first character of `text`, which must be in view. */
  async pointOf(text: string): Promise<Point> {
    const { x, y, width, height } = await this.line(text).locator('span > span').evaluateAll(measureCharacter, text);
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** `fill` types into whatever has the focus, which an editor may take back just then. */
  private async setInput(text: string): Promise<void> {
    await this.input.waitFor({ timeout: ATTEMPT });
    await this.input.evaluate((box: EventTarget & { value: string }, value: string) => {
      box.value = value;
      box.dispatchEvent(new Event('input', { bubbles: true }));
    }, text);
  }

  /** Repeats an action until it succeeds: the editor ignores some until it is ready, with no sign of when that is. */
  private async persist(action: () => Promise<void>): Promise<void> {
    const deadline = Date.now() + PATIENCE;
    while (true) {
      try {
        await action();
        return;
      } catch (error) {
        if (Date.now() > deadline || this.page.isClosed()) throw error;
      }
    }
  }
}

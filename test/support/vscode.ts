import path from 'node:path';
import type { Browser, Frame, Locator, Page } from 'playwright-core';
import { launchBrowser } from './browser';
import { type Server, type ServerOptions, startServer } from './vscode-server';
import { PATIENCE_MS, until } from './vscode-waiting';

/** A window of a real VS Code, driven as a user would drive it. */
export class VsCode {
  private constructor(
    readonly server: Server,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  /** Starts the server and the browser, with no window yet. */
  static async start(options: ServerOptions, viewport = { width: 1500, height: 950 }): Promise<VsCode> {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport, locale: 'en-US' });
      page.setDefaultTimeout(PATIENCE_MS);
      page.on('dialog', (dialog) => void dialog.accept());
      return new VsCode(await startServer(options), browser, page);
    } catch (error) {
      await browser.close();
      throw error;
    }
  }

  /** Starts VS Code and waits for its window. */
  static async open(options: ServerOptions, viewport?: { width: number; height: number }): Promise<VsCode> {
    const code = await VsCode.start(options, viewport);
    try {
      await code.load();
      await code.page.locator('.explorer-folders-view').waitFor();
      return code;
    } catch (error) {
      await code.close();
      throw error;
    }
  }

  /** `paths` are start-up options whose values are files, such as `extensionTestsPath`. */
  async load(paths: Record<string, string> = {}): Promise<void> {
    const url = new URL(this.server.origin);
    const payload = Object.entries(paths).map(([key, file]) => [key, `vscode-remote://${url.host}${file}`]);
    url.searchParams.set('folder', this.server.workspace);
    if (payload.length > 0) url.searchParams.set('payload', JSON.stringify(payload));
    await this.page.goto(url.href);
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
  }

  /** The path of a file in the workspace. */
  path(name: string): string {
    return path.join(this.server.workspace, name);
  }

  /** Runs a command from the palette, by its exact title. */
  run(title: string): Promise<void> {
    return this.quickOpen(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.quickOpen(name, name);
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  /** `name` is such as "Light Modern" or "Dark High Contrast". */
  async setTheme(name: string): Promise<void> {
    await this.run('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).fill(name);
    await this.pick(name);
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  }

  /** Answers the input box that shows `prompt`. A panel may take the keyboard meanwhile, so Enter is pressed until it closes. */
  async answer(prompt: string, text: string): Promise<void> {
    const box = this.page.locator('.quick-input-widget:visible', { hasText: prompt }).locator('input[type=text]');
    await box.fill(text);
    await until('the input box to close', async () => {
      await box.press('Enter', { timeout: 1000 }).catch(() => undefined);
      return (await box.count()) === 0;
    });
  }

  /** Chooses an item of the open quick pick. */
  pick(label: string): Promise<void> {
    return this.quickItem(label).click();
  }

  quickItem(label: string): Locator {
    const whole = new RegExp(`^\\s*${label.replace(/[^\w ]/g, '.')}\\s*$`);
    return this.page
      .locator('.quick-input-list .monaco-list-row:visible')
      .filter({ has: this.page.locator('.label-name', { hasText: whole }) })
      .first();
  }

  /** The visible webview whose content matches `selector`. A webview's page lies two frames deep. */
  webview(selector: string): Promise<Frame> {
    return until(`a webview with ${selector}`, async () => {
      for (const frame of this.page.frames()) {
        const outer = frame.parentFrame();
        if (!outer?.parentFrame() || !(await frame.locator(selector).count())) continue;
        if (await (await outer.frameElement()).isVisible()) return frame;
      }
      return undefined;
    });
  }

  /** The list is not refreshed when a command or a file turns up late, so ask again until it is there. */
  private async quickOpen(query: string, label: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    await until(`"${label}" in the palette`, async () => {
      if (await input.isVisible()) await input.press('Escape', { timeout: 5000 });
      await this.page.keyboard.press('F1');
      await input.fill(query, { timeout: 5000 });
      await this.quickItem(label).waitFor({ timeout: 5000 });
      // A page that finishes loading takes the focus, which closes the list.
      await this.quickItem(label).click({ timeout: 20_000 });
      return true;
    });
  }
}

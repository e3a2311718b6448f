import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import type { Frame, Locator } from 'playwright-core';
import type { Result } from '../../src/verdict/result';
import { VsCode } from '../support/vscode';
import { installVsCode } from '../support/vscode-install';
import type { ServerOptions } from '../support/vscode-server';
import { until } from '../support/vscode-waiting';

/** What a user does with the packaged extension. */
export class Lens {
  private constructor(readonly code: VsCode) {}

  static async open(options: ServerOptions, viewport?: { width: number; height: number }): Promise<Lens> {
    return new Lens(await VsCode.open({ vsix: path.resolve('ise-lens.vsix'), ...options }, viewport));
  }

  get page() {
    return this.code.page;
  }

  get statusBar(): Locator {
    return this.page.locator('.statusbar-item[id$="iseLens.winner"]');
  }

  get treeRows(): Locator {
    return this.page.locator('.sidebar .customview-tree .monaco-list-row');
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  panel(name: string): Promise<Frame> {
    return this.code.webview(`body[data-page=panel][data-name="${name}"]`);
  }

  /** Opens a table and runs the command, without waiting for the result. */
  async start(name: string): Promise<Frame> {
    await this.code.openFile(name);
    await this.code.run('ISE Lens: Estimate ISE');
    return this.panel(name);
  }

  async estimate(name: string): Promise<Frame> {
    const panel = await this.start(name);
    await settled(panel);
    return panel;
  }

  async showSideBar(): Promise<void> {
    await this.code.run('ISE Lens: Focus on Predictors View');
    await this.page.locator('.sidebar .title-label', { hasText: 'ISE Lens' }).waitFor();
  }

  editor(name: string): Locator {
    return this.page.locator(`.monaco-editor[data-uri$="/${name}"]`);
  }

  /** Puts the cursor at the start of a line of a file. */
  async goTo(name: string, line: number): Promise<void> {
    await this.code.run('View: Focus First Editor Group');
    await this.code.openFile(name);
    await this.code.run('Go to Line/Column...');
    await this.page.locator('.quick-input-box input').fill(`:${line}:1`);
    await this.page.locator('.quick-input-list', { hasText: `line ${line}` }).waitFor();
    await this.page.keyboard.press('Enter');
    await this.cursorIsOn(line);
  }

  async cursorIsOn(line: number): Promise<void> {
    await this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` }).waitFor();
    await this.page.locator('.part.editor .monaco-editor.focused').waitFor();
  }

  /** Saves the active editor, which must have unsaved edits. */
  async save(): Promise<void> {
    await this.page.locator('.tab.dirty').waitFor();
    await this.code.run('File: Save');
    await this.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  }

  /** A menu ignores clicks for a moment after it opens, so the keyboard is surer. */
  async chooseInMenu(label: string): Promise<void> {
    await this.page.getByRole('menuitem', { name: label }).hover();
    await this.page.locator('.monaco-menu .action-item.focused', { hasText: label }).waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** Applies the first quick fix at the cursor, which must be the one named. */
  async quickFix(title: string): Promise<void> {
    await until(`the fix "${title}"`, async () => {
      await this.page.keyboard.press('ControlOrMeta+.');
      await this.page.locator('.action-widget .monaco-list-row.focused', { hasText: title }).waitFor({ timeout: 5000 });
      return true;
    });
    await this.page.keyboard.press('Enter');
  }

  /** Answers the open save dialog with a name in the workspace. */
  async saveAs(name: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    await until('the save dialog', async () => (await input.inputValue()).startsWith(this.code.path('.') + path.sep));
    await this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: '..' }).first().waitFor();
    await input.fill(this.code.path(name));
    await input.press('Enter');
  }

  /** The command line's output. It runs on the editor's Node, since versions of Node differ in the last bit of `pow`. */
  async cli(...args: string[]): Promise<string> {
    const options = { cwd: this.code.path('.'), maxBuffer: 2 ** 26 };
    return (await promisify(execFile)(installVsCode().node, [path.resolve('dist', 'cli.js'), ...args], options)).stdout;
  }

  async cliResult(name: string): Promise<Result> {
    return JSON.parse(await this.cli('estimate', name, '--json'));
  }
}

/** Waits until a page shows a finished, current estimate, of `rows` rows if given. */
export function settled(frame: Frame, rows?: number): Promise<void> {
  return frame.locator(`body[data-status=done][data-stale=false]${rows ? `[data-rows="${rows}"]` : ''}`).waitFor();
}

export function chart(frame: Frame, name: string): Locator {
  return frame.locator(`figure[data-chart=${name}][data-drawn=true] canvas`);
}

export function winnerRow(panel: Frame): Locator {
  return panel.locator('#ranking tbody tr[data-rank="1"]');
}

export async function winnerEstimate(panel: Frame): Promise<number> {
  return Number(await winnerRow(panel).getAttribute('data-estimate'));
}

/** A blank canvas has one colour, axes alone have a few dozen, and a heat map has hundreds. */
export function coloursIn(canvas: Locator): Promise<number> {
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const { data } = element.getContext('2d')!.getImageData(0, 0, element.width, element.height);
    return new Set(new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255)).size;
  });
}

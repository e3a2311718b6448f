import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { type Attempt, LiveEstimate } from '../../src/editor/live/live-estimate';
import { studyNameFor } from '../../src/formats/source';
import { inputError, messageOf } from '../../src/messages/problem';
import type { Engine } from '../../src/workers/engine';
import type { Stamped, ToPage } from '../../webview/protocol';
import { until } from '../support/vscode-waiting';
import { type ThemeName, themeStyle } from './themes';

export type Answerer = Pick<Engine, 'estimate' | 'ask' | 'forget'>;

/** The page of a half-width column at 1280 × 720 with the Explorer open, and that of a whole large window. */
export const SIZES = { narrow: { width: 456, height: 616 }, wide: { width: 1240, height: 900 } };

export interface Look {
  name?: 'panel' | 'sidebar';
  theme?: ThemeName;
  viewport?: { width: number; height: number };
  /** What the page had saved. */
  saved?: object;
}

/**
 * Shows the built pages in a plain browser, with a real engine behind them. It is for what a page does by itself;
 * what the editor does is tested in a real VS Code.
 */
export class PageHost extends LiveEstimate<Attempt> {
  /** What the pages asked of the editor, but for changes of the settings and the selection. */
  readonly requests: Stamped[] = [];
  readonly errors: string[] = [];
  private readonly pages = new Set<Page>();

  /** The first of `files` is the table. `dist` holds the bundles. */
  constructor(
    protected readonly engine: Answerer,
    private readonly dist: string,
    readonly files: Record<string, string>,
  ) {
    const [name] = Object.keys(files);
    super(`file:///${name}`, name, { overrides: {} });
    this.restart();
  }

  async open(browser: Browser, { name = 'panel', theme = 'light', viewport = SIZES.narrow, saved }: Look = {}) {
    const page = await browser.newPage({ viewport, offline: true });
    page.on('pageerror', ({ stack, message }) => this.errors.push(stack ?? message));
    page.on('close', () => this.pages.delete(page));
    await page.exposeFunction('toEditor', (message: Stamped) => this.receive(page, message));
    const asset = (ending: string) => fs.readFileSync(path.join(this.dist, `${name}.${ending}`), 'utf8');
    const state = JSON.stringify(saved && { version: 1, uri: this.state.uri, ...saved });
    await page.setContent(`<!doctype html><html style="${themeStyle(theme)}"><style>${asset('css')}</style>
      <body data-vscode-theme-kind="vscode-${theme}"><script>
        let state = ${state};
        const acquireVsCodeApi = () => ({ postMessage: toEditor, getState: () => state, setState: (next) => (state = next) });
      </script><script>${asset('js').replaceAll('</script', '<\\/script')}</script>`);
    page.setDefaultTimeout(60_000);
    await drawn(page);
    return page;
  }

  /** Waits until what was just done on the page has come here, and all that follows from it is drawn. */
  async settled(page: Page): Promise<void> {
    await drawn(page);
    await page.evaluate('toEditor({ type: "dropQuery", id: 0 })');
    await until('the estimate', () => this.state.status.kind !== 'running');
    await page.locator(`body[data-revision="${this.state.revision}"]`).waitFor();
    await drawn(page);
  }

  protected newRun(): Attempt {
    const controller = new AbortController();
    const { signal } = controller;
    const source = (name: string) => (name in this.files ? { name, content: this.files[name] } : undefined);
    const readFile = async (name: string) =>
      source(name) ?? Promise.reject(inputError('missing-file', 'There is no such file.', { file: name }));
    const [data, study] = [this.state.name, studyNameFor(this.state.name)].map(source);
    return {
      outdated: false,
      get aborted() {
        return signal.aborted;
      },
      abort: () => controller.abort(),
      estimate: (key, overrides, hooks) =>
        this.engine.estimate(key, { data: data!, study, overrides }, { ...hooks, readFile, signal }),
    };
  }

  protected onChange(): void {
    for (const page of this.pages) post(page, { type: 'state', state: this.state });
  }

  protected onProgress(): void {}

  protected onCrash(message: string): void {
    this.errors.push(message);
  }

  private async receive(page: Page, message: Stamped): Promise<void> {
    if (message.type === 'ready') {
      this.pages.add(page);
      this.onChange();
    } else if (message.type === 'query') {
      const { id, revision, name, request } = message;
      this.requests.push(message);
      await this.ask(revision, name, request).then(
        (value) => post(page, { type: 'reply', id, value }),
        (error) => post(page, { type: 'replyError', id, message: messageOf(error) }),
      );
    } else if (message.type === 'select') this.select(message.predictorId);
    else if (message.type === 'override') this.override(message.overrides);
    else this.requests.push(message);
  }
}

function post(page: Page, message: ToPage): void {
  page
    .evaluate((text) => window.postMessage(new TextEncoder().encode(text), '*'), JSON.stringify(message))
    .catch(() => page.isClosed());
}

/** Waits until the page has its answers and has laid them out. */
export async function drawn(page: Page): Promise<void> {
  const frames = () => page.evaluate('new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))');
  await frames();
  await page
    .locator('body:is([data-status=done], [data-status=failed]):not(:has([aria-busy=true]))')
    .waitFor({ timeout: 120_000 });
  await frames();
  await frames();
}

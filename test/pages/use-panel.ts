import path from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { Engine } from '../../src/workers/engine';
import { launchBrowser } from '../support/browser';
import { type Look, PageHost } from './host';

const DIST = path.resolve('dist');

interface OpenPanel {
  host: PageHost;
  page: Page;
  /** Clicks, and waits for the page to have its answers. */
  click(selector: string): Promise<void>;
  choose(list: string, value: string): Promise<void>;
  type(field: string, text: string): Promise<void>;
}

/** One browser and one engine for a file of tests, each of which fails if a page throws. */
export async function usePanel(): Promise<(files: Record<string, string>, look?: Look) => Promise<OpenPanel>> {
  const browser = await launchBrowser();
  const engine = new Engine({ workerFile: path.join(DIST, 'worker.js'), threads: 1 });
  const opened: OpenPanel[] = [];
  afterEach(async () => {
    for (const { host, page } of opened.splice(0)) {
      await page.close();
      host.dispose();
      expect(host.errors).toEqual([]);
    }
  });
  afterAll(() => Promise.all([browser.close(), engine.dispose()]));

  return async (files, look) => {
    const host = new PageHost(engine, DIST, files);
    const page = await host.open(browser, look);
    const click = async (selector: string) => {
      await page.locator(selector).click();
      await host.settled(page);
    };
    const panel: OpenPanel = {
      host,
      page,
      click,
      async choose(list, value) {
        await page.locator(list).click();
        await click(`${list} vscode-option[value="${value}"]`);
      },
      async type(field, text) {
        await page.locator(`${field} input`).fill(text);
        await page.keyboard.press('Enter');
        await host.settled(page);
      },
    };
    opened.push(panel);
    return panel;
  };
}

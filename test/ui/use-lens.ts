import path from 'node:path';
import { afterAll, afterEach, expect } from 'vitest';
import type { ServerOptions } from '../support/vscode-server';
import { Lens } from './lens';

/** One VS Code for a file of tests. Each test starts with no editor open, and fails if one of our pages throws. */
export async function useLens(options: ServerOptions, viewport?: { width: number; height: number }): Promise<Lens> {
  const lens = await Lens.open(options, viewport);
  const { code, page } = lens;
  const errors: string[] = [];
  page.on('pageerror', ({ stack = '' }) => /dist\/(panel|sidebar)\.js/.test(stack) && errors.push(stack));
  page.on('console', (message) => {
    if (/Content Security Policy/.test(message.text()) && /dist\/(panel|sidebar)\./.test(message.location().url))
      errors.push(message.text());
  });

  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail')
      await page.screenshot({ path: path.join('test-results', `${task.name.replace(/\W+/g, '-')}.png`) });
    await page.keyboard.press('Escape');
    await code.run('File: Save All Files');
    await page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    await code.run('View: Close All Editor Groups');
    await lens.statusBar.waitFor({ state: 'hidden' });
    await code.run('Notifications: Clear All Notifications');
    await code.run('File: Focus on Files Explorer');
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => code.close());
  return lens;
}

import fs from 'node:fs';
import path from 'node:path';
import type { Frame } from 'playwright-core';
import { runScript } from '../../scripts/script';
import { chart, Lens, settled } from './lens';

const SAMPLE = 'soil-noisy-2d.csv';
const text = fs.readFileSync(path.join('media', 'samples', SAMPLE), 'utf8');

/** Draws the manual's pictures in a real VS Code. */
runScript(async () => {
  const lens = await Lens.open({ files: { [SAMPLE]: text } }, { width: 1540, height: 940 });
  const { code, page } = lens;
  const shoot = async (name: string) => {
    await page.mouse.move(0, 0);
    await page.screenshot({ path: path.join('docs', 'images', `${name}.png`) });
  };
  const showTab = async (panel: Frame, tab: string, drawn: string) => {
    await panel.locator(`#tab-${tab}`).click();
    await chart(panel, drawn).first().waitFor();
    await panel.locator('#views[aria-busy=false]').waitFor();
  };
  try {
    await code.run('View: Toggle Primary Side Bar Visibility');
    const panel = await lens.estimate(SAMPLE);
    await page.locator('.part.editor .monaco-sash.vertical:visible').first().hover();
    await page.mouse.down();
    await page.mouse.move(290, 500);
    await page.mouse.up();
    await showTab(panel, 'error', 'error-map');
    await shoot('panel');

    await code.run('View: Close Editor');
    await page.setViewportSize({ width: 1100, height: 940 });
    await code.setTheme('Light Modern');
    await lens.showSideBar();
    const charts = await code.webview('body[data-page=sidebar]');
    await settled(charts);
    const rows = Number(await charts.locator('body').getAttribute('data-rows'));
    for (let edit = 1; edit <= 3; edit++) {
      await lens.goTo(SAMPLE, 4 + 4 * edit);
      await page.keyboard.insertText(edit === 1 ? '~' : '# ');
      await settled(charts, rows - edit);
    }
    await lens.goTo(SAMPLE, 22);
    await code.run('Show or Focus Hover');
    await page.locator('.monaco-hover', { hasText: 'Leave-one-out prediction' }).waitFor();
    await shoot('side-bar');
  } finally {
    await code.close();
  }
});

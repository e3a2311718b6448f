import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { bundle } from '../../scripts/bundle';
import { runScript } from '../../scripts/script';
import { isTableName } from '../../src/formats/file-names';
import { Engine } from '../../src/workers/engine';
import { SETTINGS_PARTS, TABS } from '../../webview/logic/saved-state';
import { drawn, PageHost, SIZES } from '../pages/host';
import { type ThemeName, THEMES } from '../pages/themes';
import { launchBrowser } from '../support/browser';
import { FIXTURES } from './fixtures';
import { recording } from './recorder';

// Draws every view of the pages into test-results/gallery, with an index.html to look through them.
// Arguments narrow it to some fixtures, views, sizes or themes: `npm run gallery -- survey error narrow dark`.
// The path of a text table draws that in place of the fixtures.

const OUT = path.resolve('test-results', 'gallery');
const DIST = path.join(OUT, 'dist');
const VIEWS = ['first-screen', ...TABS, 'ranking', 'details', ...SETTINGS_PARTS, 'sidebar', 'report'];
const words = process.argv.slice(2);
const TABLES: Record<string, () => Record<string, string>> = { ...FIXTURES };
for (const file of words.filter((word) => isTableName(word) && fs.existsSync(word)))
  TABLES[file] = () => ({ [path.basename(file)]: fs.readFileSync(file, 'utf8') });
const CHOICES = [Object.keys(TABLES), VIEWS, Object.keys(SIZES), THEMES] as string[][];

const [fixtures, views, sizes, themes] = CHOICES.map((all) =>
  all.some((name) => words.includes(name)) ? all.filter((name) => words.includes(name)) : all,
);
const faults: string[] = [];

type Shoot = (page: Page, view: string, part?: string) => Promise<void>;

async function drawPanel(page: Page, shoot: Shoot): Promise<void> {
  const click = async (selector: string) => {
    if (await page.locator(selector).isVisible()) await page.locator(selector).click();
    await drawn(page);
  };
  await shoot(page, 'first-screen');
  for (const tab of TABS.filter((name) => views.includes(name))) {
    if (!(await page.locator(`#tab-${tab}`).isVisible())) continue;
    await click(`#tab-${tab}`);
    await click('[data-action=pinLeaders]');
    await shoot(page, tab, '#views');
  }
  await click('#details-toggle[aria-expanded=true]');
  await shoot(page, 'ranking', '.ranking');
  await click('#details-toggle');
  await shoot(page, 'details', '.ranking');
  await click('#settings-toggle');
  for (const part of SETTINGS_PARTS.filter((name) => views.includes(name))) {
    await click(`#part-${part}`);
    await shoot(page, part, '#settings');
  }
}

async function drawLook(browser: Browser, host: PageHost, fixture: string, size: string, theme: ThemeName) {
  const shoot: Shoot = async (page, view, part) => {
    if (!views.includes(view)) return;
    const name = `${path.parse(fixture).name}.${view}.${size}.${theme}.png`;
    await page.mouse.move(0, 0);
    await page.evaluate('scrollTo(0, 0)');
    if (await page.evaluate('document.documentElement.scrollWidth > innerWidth'))
      faults.push(`${name} scrolls sideways`);
    const box = part && (await page.locator(part).boundingBox());
    const clip = box ? { x: box.x - 8, y: box.y - 4, width: box.width + 16, height: box.height + 12 } : undefined;
    await page.screenshot({ path: path.join(OUT, name), fullPage: view !== 'first-screen', clip });
  };
  const viewport = SIZES[size as keyof typeof SIZES];
  const panel = await host.open(browser, { theme, viewport });
  await drawPanel(panel, shoot);
  await panel.close();
  if (views.includes('sidebar') && size === 'narrow') {
    const sidebar = await host.open(browser, { name: 'sidebar', theme, viewport: { width: 260, height: 420 } });
    await shoot(sidebar, 'sidebar');
    await sidebar.close();
  }
  // A report has no theme.
  if (views.includes('report') && theme === themes[0] && host.final) {
    const [script, style] = ['js', 'css'].map((ending) => fs.readFileSync(path.join(DIST, `report.${ending}`), 'utf8'));
    const request = { predictorId: host.final.result.ranking[0].id, assets: { script, style } };
    const report = await browser.newPage({ viewport });
    report.on('pageerror', ({ message }) => faults.push(`${fixture} report: ${message}`));
    await report.setContent(await host.ask(host.state.revision, 'report', request));
    await shoot(report, 'report');
    await report.close();
  }
}

function writeIndex(): void {
  const pictures = fs.readdirSync(OUT).filter((name) => name.endsWith('.png'));
  const figures = pictures.map(
    (name) =>
      `<figure style="display: inline-table; margin: 8px"><figcaption>${name}</figcaption><img src="${name}"></figure>`,
  );
  fs.writeFileSync(path.join(OUT, 'index.html'), `<!doctype html><body style="background: #999">${figures.join('\n')}`);
}

runScript(async () => {
  const unknown = words.find((word) => !CHOICES.flat().includes(word));
  if (unknown)
    throw new Error(`There is no "${unknown}". Choose from:\n${CHOICES.map((all) => all.join(' ')).join('\n')}`);
  await bundle(DIST, ['worker', 'compute', 'panel', 'sidebar', 'report']);
  const engine = new Engine({ workerFile: path.join(DIST, 'worker.js') });
  const code = ['worker.js', 'compute.js'].map((name) => fs.readFileSync(path.join(DIST, name), 'utf8')).join();
  const answerer = recording(engine, path.join(OUT, 'answers'), code);
  const browser = await launchBrowser();
  try {
    for (const fixture of fixtures) {
      const host = new PageHost(answerer, DIST, TABLES[fixture]());
      for (const size of sizes)
        for (const theme of themes) await drawLook(browser, host, fixture, size, theme as ThemeName);
      faults.push(...host.errors.map((error) => `${fixture}: ${error}`));
    }
  } finally {
    await Promise.all([browser.close(), engine.dispose()]);
  }
  writeIndex();
  if (faults.length > 0) throw new Error(faults.join('\n'));
  console.log(`Open ${path.join(OUT, 'index.html')}`);
});

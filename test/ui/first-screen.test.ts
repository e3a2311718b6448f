import fs from 'node:fs';
import type { Locator } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { FIXTURES } from '../gallery/fixtures';
import { hillRow, hillTable } from '../support/vscode-tables';
import { chart, coloursIn, settled } from './lens';
import { useLens } from './use-lens';

const LAPTOP = { width: 1280, height: 720 };
const TABLES = ['one-input', 'survey', 'categories', 'several-outputs', 'blind'] as const;

const lens = await useLens(
  {
    files: {
      ...Object.assign({}, ...TABLES.map((name) => FIXTURES[name]())),
      'spill.csv': fs.readFileSync('media/samples/spill-2d.csv'),
      'crowded.csv': `${hillTable(30)}0.5,0.5,oops\n`,
    },
  },
  LAPTOP,
);
const { code, page } = lens;

/** Whether all of an element is within its page's window, which has not been scrolled. */
function isOnFirstScreen(part: Locator): Promise<boolean> {
  return part.evaluate((element) => {
    const { top, left, bottom, right, height } = element.getBoundingClientRect();
    return scrollY === 0 && height > 10 && top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
  });
}

async function expectFirstScreen(name: string) {
  const panel = await lens.panel(name);
  const map = chart(panel, 'error-map');
  await expect.poll(() => coloursIn(map)).toBeGreaterThan(20);
  expect(await page.locator('.explorer-folders-view').isVisible()).toBe(true);
  expect(await panel.evaluate(() => innerWidth)).toBeLessThan(LAPTOP.width * 0.4);
  for (const part of [panel.locator('#roles'), panel.locator('#reading'), panel.locator('#verdict'), map])
    await expect.poll(() => isOnFirstScreen(part)).toBe(true);
  expect(await map.getAttribute('aria-label')).toMatch(/^Where errors/);
  expect(await panel.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  return panel;
}

describe('half of a laptop’s screen, with the Explorer open', () => {
  it.each([...TABLES, 'spill'])('holds what was read, the verdict and the whole map of %s', async (table) => {
    await lens.estimate(`${table}.csv`);
    const panel = await expectFirstScreen(`${table}.csv`);
    const trust = table === 'blind' ? /^blind/i : /^(sound|doubtful)/i;
    expect(await panel.locator('.answer').innerText()).toMatch(trust);
  });

  it('still holds them with a warning and news of an edit', async () => {
    const panel = await lens.estimate('crowded.csv');
    fs.appendFileSync(code.path('crowded.csv'), `${hillRow(30)}\n`);
    await settled(panel, 31);
    await expectFirstScreen('crowded.csv');
    for (const part of ['#change', '#problems li']) expect(await isOnFirstScreen(panel.locator(part))).toBe(true);
  });

  it('explains its words in the panel, which has covered the walkthrough', async () => {
    const panel = await lens.estimate('spill.csv');
    await panel.locator('#terms summary').click();
    expect(await panel.locator('#terms dt').allInnerTexts()).toEqual(
      expect.arrayContaining(['Sound', 'Typical error', 'Q²', 'LOO', 'BLP', 'BLUP']),
    );
  });
});

import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import type { Frame } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { FIXTURES } from '../gallery/fixtures';
import { hillTable } from '../support/vscode-tables';
import { chart, settled, winnerEstimate } from './lens';
import { useLens } from './use-lens';

const [beams] = Object.values(FIXTURES['several-outputs']());
const { 'held-out.csv': heldOut } = FIXTURES.tested();
const lens = await useLens({
  files: {
    ...Object.fromEntries(['closed', 'pinned', 'tested', 'copied'].map((name) => [`${name}.csv`, hillTable(30)])),
    'held-out.csv': heldOut,
    'sites.csv': hillTable(50),
    'beams.csv': beams,
    'beams.ise.json': JSON.stringify({ version: 1, response: 'stress', transform: { stress: 'log' } }),
  },
});
const { code, page } = lens;

/** Does something that starts a new estimate, and waits for that one. */
async function changing(panel: Frame, act: () => Promise<unknown>): Promise<void> {
  const before = await panel.locator('body').getAttribute('data-revision');
  await act();
  await panel.locator(`body:not([data-revision="${before}"])`).waitFor();
  await settled(panel);
}

async function openSettings(panel: Frame, part: string): Promise<void> {
  if (!(await panel.locator('#settings').isVisible())) await panel.locator('#settings-toggle').click();
  await panel.locator(`#part-${part}`).click();
}

describe('nothing that the user set is lost', () => {
  it('keeps unsaved settings, the pins and the open details when all editors are closed', async () => {
    const panel = await lens.estimate('closed.csv');
    const before = await winnerEstimate(panel);
    await openSettings(panel, 'columns');
    await changing(panel, () => panel.locator('[data-log=y]').click());
    const logged = await winnerEstimate(panel);
    expect(logged).not.toBe(before);
    await panel.locator('#details-toggle[aria-expanded=false]').click();
    await panel.locator('#ranking [data-pin]').first().click();
    await panel.locator('#ranking [data-pin][aria-pressed=true]').waitFor();

    await code.run('View: Close All Editor Groups');
    await lens.statusBar.waitFor({ state: 'hidden' });
    const again = await lens.estimate('closed.csv');
    expect(await winnerEstimate(again)).toBe(logged);
    for (const kept of ['#unsaved', '#details', '#ranking [data-pin][aria-pressed=true]'])
      await again.locator(kept).waitFor();
    expect(fs.existsSync(code.path('closed.ise.json'))).toBe(false);
  });

  it('keeps a response’s logarithm through a switch to another, a save, and a switch back', async () => {
    const panel = await lens.estimate('beams.csv');
    const logged = await winnerEstimate(panel);
    const predict = async (name: string) => {
      await panel.locator('#response').click();
      await changing(panel, () => panel.locator(`[data-response^=${name}]`).click());
    };
    await predict('mass');
    expect(await panel.locator('.answer').innerText()).toMatch(/±\S+ kg/);
    await code.run('ISE Lens: Save Study');
    await lens.notification('Saved beams.ise.json').waitFor();
    expect(parse(fs.readFileSync(code.path('beams.ise.json'), 'utf8')).transform).toEqual({ stress: 'log' });
    await settled(panel);

    await predict('stress');
    await expect.poll(() => winnerEstimate(panel)).toBe(logged);
    expect(await panel.locator('.answer').innerText()).toMatch(/±\S+%/);
  });

  it('keeps a pin, and the letters of the others, while its predictor is out of the ranking', async () => {
    const panel = await lens.estimate('pinned.csv');
    await panel.locator('#tall-ranking').click();
    for (const name of ['Inverse distance', 'Polynomial', 'Mean'])
      await panel.locator(`#ranking tr[data-label^="${name}"] [data-pin]`).first().click();
    await panel.locator('#tab-compare').click();
    await expect.poll(() => chart(panel, 'compare-map').count()).toBe(3);
    const pins = () => panel.locator('.pins li').allTextContents();
    const before = await pins();

    await openSettings(panel, 'predictors');
    await changing(panel, () => panel.locator('[data-family=idw]').click());
    await expect
      .poll(pins)
      .toEqual(
        [/^AInverse distance.*not in the ranking/, /^BPolynomial/, /^CMean/].map((text) => expect.stringMatching(text)),
      );
    await expect
      .poll(() => panel.locator('[data-chart=compare-map][data-drawn=true] figcaption').allInnerTexts())
      .toEqual([expect.stringMatching(/^B: /), expect.stringMatching(/^C: /)]);

    await changing(panel, () => panel.locator('[data-family=idw]').click());
    await expect.poll(pins).toEqual(before);
  });
});

describe('other files', () => {
  it('browses for a test file and a file of sites, and charts predicted against measured', async () => {
    const panel = await lens.estimate('tested.csv');
    const browse = async (part: string, role: string, name: string) => {
      await openSettings(panel, part);
      if (role === 'domain') {
        await panel.locator('#domain').click();
        await panel.locator('#domain vscode-option[value=file]').click();
      }
      await panel.locator(`#browse-${role}`).click();
      await changing(panel, () => code.pick(name));
    };
    await browse('region', 'domain', 'sites.csv');
    expect(await panel.locator('#open-region').innerText()).toContain('your sites');
    await browse('checks', 'test', 'held-out.csv');
    await panel.locator('#tab-test').click();
    await chart(panel, 'test').waitFor();
    expect(await panel.locator('#test-summary').innerText()).toContain('On 60 test runs');
  });

  it('copies the best predictor as a study that gives its figures again', async () => {
    const panel = await lens.estimate('copied.csv');
    const [best] = (await lens.cliResult('copied.csv')).ranking;
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await panel.locator('#export').click();
    await panel.locator('[data-action=copyAsStudy]').click();
    await lens.notification('Copied a study').waitFor();
    fs.writeFileSync(code.path('pasted.json'), await page.evaluate(() => navigator.clipboard.readText()));
    const { ranking } = JSON.parse(await lens.cli('estimate', 'copied.csv', '--study', 'pasted.json', '--json'));
    expect(ranking).toHaveLength(1);
    expect(ranking[0].loo / best.loo).toBeCloseTo(1, 3);
  });
});

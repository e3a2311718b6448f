import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hillRow, hillTable } from '../support/vscode-tables';
import { until } from '../support/vscode-waiting';
import { chart, coloursIn, settled, winnerEstimate, winnerRow } from './lens';
import { useLens } from './use-lens';

/** The same three predictors before and after an edit. */
const FIXED_STUDY = JSON.stringify({
  version: 1,
  predictors: [{ family: 'kriging', theta: 3 }, { family: 'idw', power: 2 }, { family: 'mean' }],
});
const NAMES = ['edit', 'burst', 'broken', 'append', 'study', 'compare', 'reveal', 'keys', 'reload'];
const lens = await useLens({
  files: {
    ...Object.fromEntries(NAMES.map((name) => [`${name}.csv`, hillTable(30)])),
    'busy.csv': hillTable(250),
    'fix.csv': `${hillTable(30)}${hillRow(4)}\n`,
    'edit.ise.json': FIXED_STUDY,
    'compare.ise.json': FIXED_STUDY,
    'study.ise.json': '{\n"version": 1\n}\n',
  },
});
const { code, page } = lens;
const cliEstimate = async (name: string) => (await lens.cliResult(name)).ranking[0].estimate;

describe('the live workbench', () => {
  it('follows an unsaved edit, says what changed, and keeps the tab and the selection', async () => {
    const panel = await lens.estimate('edit.csv');
    const before = await winnerEstimate(panel);
    const chosen = panel.locator('#ranking tbody tr[data-id]').last();
    const id = await chosen.getAttribute('data-id');
    await chosen.click();
    await panel.locator('#tab-residuals').click();

    await lens.goTo('edit.csv', 32);
    await page.keyboard.insertText(hillRow(30));
    await settled(panel, 31);
    expect(fs.readFileSync(code.path('edit.csv'), 'utf8')).toBe(hillTable(30));
    const direction = (await winnerEstimate(panel)) < before ? 'down' : 'up';
    await panel.locator(`#change[data-direction=${direction}]`).waitFor();
    expect(await panel.locator('#tab-residuals').getAttribute('aria-selected')).toBe('true');
    await expect.poll(() => panel.locator('#selected').getAttribute('data-id')).toBe(id);
  });

  it('ends a burst of edits with the numbers of the command line', async () => {
    const panel = await lens.estimate('burst.csv');
    await lens.goTo('burst.csv', 32);
    await page.keyboard.type([30, 31, 32, 33].map((i) => `${hillRow(i)}\n`).join(''), { delay: 15 });
    fs.writeFileSync(code.path('burst-copy.csv'), hillTable(34));
    await expect.poll(() => winnerEstimate(panel)).toBe(await cliEstimate('burst-copy.csv'));
    await settled(panel, 34);
  });

  it('keeps the last result, marked as stale, while the table is broken', async () => {
    const panel = await lens.estimate('broken.csv');
    const before = await winnerEstimate(panel);
    await lens.goTo('broken.csv', 4);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText('a,b,');
    await panel.locator('body[data-status=failed][data-stale=true] #failure').waitFor();
    expect(await winnerEstimate(panel)).toBe(before);
    await expect.poll(() => lens.statusBar.textContent()).toContain('stale');
    await code.run('File: Revert File');
    await settled(panel, 30);
  });

  it('follows an append on disk', async () => {
    const panel = await lens.estimate('append.csv');
    fs.appendFileSync(code.path('append.csv'), `${hillRow(30)}\n${hillRow(31)}\n`);
    await settled(panel, 32);
    expect(await winnerEstimate(panel)).toBe(await cliEstimate('append.csv'));
  });

  it('gives results to a simulator that appends faster than a run ends', async () => {
    const panel = await lens.estimate('busy.csv');
    const revision = async () => Number(await panel.locator('body').getAttribute('data-revision'));
    const start = await revision();
    // It also rewrites its last row, so that the file changes all the time and grows only slowly.
    let tick = 0;
    const simulator = setInterval(() => {
      const rows = 250 + Math.min(10, tick++);
      fs.writeFileSync(code.path('busy.tmp'), `${hillTable(rows)}${hillRow(rows + tick)}\n`);
      fs.renameSync(code.path('busy.tmp'), code.path('busy.csv'));
    }, 50);
    await until('results', async () => (await revision()) >= start + 2).finally(() => clearInterval(simulator));
    await expect.poll(() => winnerEstimate(panel)).toBe(await cliEstimate('busy.csv'));
  });

  it('follows an unsaved edit of the study', async () => {
    const panel = await lens.estimate('study.csv');
    await lens.goTo('study.ise.json', 2);
    await page.keyboard.insertText('"predictors": [{ "family": "idw" }], ');
    await expect.poll(() => winnerRow(panel).getAttribute('data-label')).toMatch(/inverse.distance/i);
  });

  it('compares pinned predictors, and keeps the pins through an edit', async () => {
    const panel = await lens.estimate('compare.csv');
    const pins = panel.locator('#ranking button[data-pin]');
    await pins.first().click();
    await pins.last().click();
    await panel.locator('#tab-compare').click();
    await expect.poll(() => chart(panel, 'compare-map').count()).toBe(2);
    await expect.poll(() => coloursIn(chart(panel, 'compare-difference'))).toBeGreaterThan(100);
    await chart(panel, 'compare-better').waitFor();

    fs.appendFileSync(code.path('compare.csv'), `${hillRow(30)}\n`);
    await settled(panel, 31);
    await panel.locator('#views[aria-busy=false]').waitFor();
    await expect.poll(() => chart(panel, 'compare-map').count()).toBe(2);
  });

  it('marks the cursor’s row in a chart, and reveals the line of a point that is clicked', async () => {
    const panel = await lens.estimate('reveal.csv');
    await lens.goTo('reveal.csv', 17);
    await chart(panel, 'error-map').scrollIntoViewIfNeeded();
    const marker = panel.locator('figure[data-chart=error-map] .marker[data-line="17"]');
    await marker.waitFor();
    const [ring, canvas] = [(await marker.boundingBox())!, (await chart(panel, 'error-map').boundingBox())!];
    const position = { x: ring.x + ring.width / 2 - canvas.x, y: ring.y + ring.height / 2 - canvas.y };

    await lens.goTo('reveal.csv', 3);
    await chart(panel, 'error-map').click({ position });
    await lens.cursorIsOn(17);
  });

  it('comments out a repeated row by a quick fix, and Undo brings it back', async () => {
    const panel = await lens.estimate('fix.csv');
    const warning = panel.locator('#problems li[data-code=duplicate-row]');
    await panel.locator('#more-problems').click();
    await warning.waitFor({ state: 'attached' });
    await lens.goTo('fix.csv', 32);
    await lens.editor('fix.csv').locator('[class*=squiggly-]').first().waitFor();
    await lens.quickFix('Comment out this row');
    await lens
      .editor('fix.csv')
      .getByText(`# ${hillRow(4)}`)
      .waitFor();
    await warning.waitFor({ state: 'detached' });

    await code.run('Undo');
    await warning.waitFor({ state: 'attached' });
    expect(await lens.editor('fix.csv').innerText()).not.toContain('#');
  });

  it('works by keyboard alone', async () => {
    const { keyboard } = page;
    await code.openFile('keys.csv');
    await keyboard.press('F1');
    await keyboard.type('ISE Lens: Estimate ISE');
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'ISE Lens: Estimate ISE' }).waitFor();
    await keyboard.press('Enter');
    const panel = await lens.panel('keys.csv');
    await settled(panel);
    const tabTo = (selector: string, key = 'Tab') =>
      until(`the focus on ${selector}`, async () => {
        if (await panel.locator(`${selector}:focus`).count()) return true;
        await keyboard.press(key);
        return false;
      });

    await tabTo('#ranking tbody tr');
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    const second = await panel.locator('#ranking tbody tr[data-id]').nth(1).getAttribute('data-id');
    await expect.poll(() => panel.locator('#selected').getAttribute('data-id')).toBe(second);

    await tabTo('#tab-error', 'Shift+Tab');
    await keyboard.press('ArrowRight');
    await chart(panel, 'prediction-map').waitFor();
    await panel.locator('#views[aria-busy=false]').waitFor();
    await tabTo('figure[data-chart=prediction-map] canvas');
    await keyboard.press('ArrowRight');
    await keyboard.press('Enter');
    await lens.editor('keys.csv').and(page.locator('.focused')).waitFor();
    await page.locator('[id="status.editor.selection"]', { hasText: /Ln (?!1,)/ }).waitFor();
  });

  it('returns after a reload, with its tab and its unsaved settings', async () => {
    const panel = await lens.estimate('reload.csv');
    await panel.locator('#details-toggle[aria-expanded=false]').click();
    await panel.locator('#rank-by').click();
    await panel.locator('#rank-by vscode-option[value=loo]').click();
    await panel.locator('#tab-residuals').click();
    fs.writeFileSync(code.path('by-loo.json'), '{ "version": 1, "rankBy": "loo" }');
    const { ranking } = JSON.parse(await lens.cli('estimate', 'reload.csv', '--study', 'by-loo.json', '--json'));
    await expect.poll(() => winnerEstimate(panel)).toBe(ranking[0].estimate);
    await settled(panel);

    await Promise.all([page.waitForEvent('load'), code.run('Developer: Reload Window')]);
    const restored = await lens.panel('reload.csv');
    await settled(restored, 30);
    await chart(restored, 'qq').waitFor();
    expect(await winnerEstimate(restored)).toBe(ranking[0].estimate);
  });
});

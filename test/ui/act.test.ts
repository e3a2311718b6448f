import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { hill, hillTable } from '../support/vscode-tables';
import { chart, settled, winnerEstimate } from './lens';
import { useLens } from './use-lens';

const lens = await useLens({
  files: {
    'loop.csv': hillTable(24),
    'runs.csv': hillTable(30),
    'points.csv': 'b,a\n0.5,0.25\n0.5,7\n',
    'taken.csv': 'precious',
    'notes.csv': hillTable(30),
    'notes.ise.json': '{\n  // Checked against the rig\n  "version": 1,\n  "shrinkage": 0.5 // do not lower\n}\n',
  },
});
const { code, page } = lens;
const read = (name: string) => fs.readFileSync(code.path(name), 'utf8');

async function saved(name: string): Promise<string> {
  await lens.saveAs(name);
  await expect.poll(() => fs.existsSync(code.path(name))).toBe(true);
  return read(name);
}

describe('acting on the answer', () => {
  it('suggests runs, appends them as one edit, and the estimate falls once they are filled in', async () => {
    const panel = await lens.estimate('loop.csv');
    const before = await winnerEstimate(panel);
    await code.run('ISE Lens: Suggest Next Runs…');
    await code.answer('How many more runs', '12');
    const rows = panel.locator('#suggestions tbody tr[data-site]');
    const sites = () => rows.evaluateAll((all: HTMLElement[]) => all.map((row) => row.dataset.site));
    await expect.poll(() => rows.count()).toBe(12);
    await chart(panel, 'next-map').waitFor();
    const first = await sites();

    await panel.locator('[data-action=appendRuns]').click();
    await lens.cursorIsOn(26);
    await expect.poll(async () => (await sites()).filter((site) => !first.includes(site)).length).toBe(12);
    await code.run('Undo');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await code.run('Redo');
    await lens.save();

    const planned = read('loop.csv').slice(hillTable(24).length).trim().split('\n');
    expect(planned).toEqual(Array(12).fill(expect.stringMatching(/^[\d.e-]+,[\d.e-]+,$/)));
    await lens.goTo('loop.csv', 26);
    for (const row of planned) {
      const [a, b] = row.split(',').map(Number);
      await page.keyboard.press('End');
      await page.keyboard.insertText(hill(a, b).toFixed(5));
      await page.keyboard.press('ArrowDown');
    }
    await settled(panel, 36);
    expect(await winnerEstimate(panel)).toBeLessThan(before / 2);
  });

  it('saves the controls to the study, and keeps its comments and other keys', async () => {
    const panel = await lens.estimate('notes.csv');
    await panel.locator('#settings-toggle').click();
    await panel.locator('#part-predictors').click();
    await panel.locator('vscode-checkbox[data-family=kriging]').click();
    await panel.locator('[data-action=saveStudy]').first().click();
    await lens.notification('Saved notes.ise.json').waitFor();

    const text = read('notes.ise.json');
    expect(text).toContain('// Checked against the rig\n  "version": 1,\n  "shrinkage": 0.5, // do not lower\n');
    expect(parse(text).search.families).not.toContain('kriging');
    const { ranking } = await lens.cliResult('notes.csv');
    await expect.poll(() => winnerEstimate(panel)).toBe(ranking[0].estimate);
  });

  it('predicts at the rows of another file, and warns of one outside the domain', async () => {
    const panel = await lens.estimate('runs.csv');
    await panel.locator('#export').click();
    await panel.locator('[data-action=predict]').click();
    await code.pick('points.csv');
    expect(await saved('predictions.csv')).toBe(
      `\ufeff${await lens.cli('predict', 'runs.csv', '--at', 'points.csv', '--keep-columns')}`,
    );
    await lens.notification(/outside/).waitFor();
  });

  it('exports the winner as the command line does, and another predictor once that is selected', async () => {
    const panel = await lens.estimate('runs.csv');
    await code.run('ISE Lens: Export Model…');
    await code.pick('Python');
    expect(await saved('winner.py')).toBe(await lens.cli('export', 'runs.csv', '--to', 'python'));
    await lens.editor('winner.py').waitFor();

    const other = panel.locator('#ranking tbody tr[data-id]').last();
    await other.click();
    await panel.locator('#export').click();
    await panel.locator('[data-action=exportModel]').click();
    await code.pick('R');
    expect(await saved('other.R')).toContain(await other.getAttribute('data-label'));
  });

  it('exports a report, the map and a chart', async () => {
    const panel = await lens.estimate('runs.csv');
    await code.run('ISE Lens: Export Report…');
    expect(await saved('report.html')).toContain((await lens.cliResult('runs.csv')).data.checksum);
    await code.run('ISE Lens: Export Map as CSV…');
    expect(await saved('map.csv')).toMatch(/^\ufeffa,b,.*\n(.*\n){100}/);
    await code.run('ISE Lens: Export Chart as PNG…');
    expect((await saved('chart.png')).slice(1, 4)).toBe('PNG');
    await panel.locator('#details-toggle[aria-expanded=false]').click();
    await panel.locator('figure[data-chart=theta]').hover();
    await panel.locator('figure[data-chart=theta] button[data-png]').click();
    expect(await saved('theta.png')).not.toBe(read('chart.png'));
  });

  it('asks before it replaces a file, and never replaces the data', async () => {
    await lens.estimate('runs.csv');
    const question = page.locator('.quick-input-widget', { hasText: 'already exists' });
    const exportTo = async (name: string) => {
      await code.run('ISE Lens: Export Ranking as CSV…');
      await lens.saveAs(name);
      await question.waitFor();
    };
    await exportTo('runs.csv');
    await question.getByRole('button', { name: 'OK' }).click();
    await lens.notification('was not replaced').waitFor();
    expect(read('runs.csv')).toBe(hillTable(30));

    await exportTo('taken.csv');
    expect(read('taken.csv')).toBe('precious');
    await question.getByRole('button', { name: 'OK' }).click();
    await lens.notification('Saved taken.csv').waitFor();
    expect(read('taken.csv')).toContain((await lens.cliResult('runs.csv')).ranking[0].label);
    expect(fs.readdirSync(code.path('.')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});

import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { typicalError } from '../../src/verdict/error-figure';
import { hillTable, SLOW_STUDY } from '../support/vscode-tables';
import { chart, coloursIn, settled, winnerEstimate } from './lens';
import { useLens } from './use-lens';

const MARKUP = '<img src=x onerror=document.body.remove()>';
const LINK = '[go](command:workbench.action.closeWindow) $(bug) **y**';

const lens = await useLens({
  files: {
    'runs.csv': fs.readFileSync('media/samples/spill-2d.csv'),
    'small.csv': hillTable(30),
    'large.csv': hillTable(45, { scale: 1000 }),
    'slow.csv': hillTable(400),
    'slow.ise.json': SLOW_STUDY,
    'markup.csv': hillTable(30, { header: `"${MARKUP}",</script>b,"${LINK}"` }),
    'words.csv': 'name,colour\nash,grey\nelm,green\noak,brown\nyew,red\nfir,blue\n',
    'short.csv': hillTable(2),
    'typo.csv': hillTable(30),
    'typo.ise.json': '{ "version": 1, "respons": "y" }',
  },
});
const { code, page } = lens;

function installed(...parts: string[]): string {
  const folder = fs.readdirSync(code.server.extensions).find((name) => name.startsWith('ise-lens.'));
  return [code.server.extensions, folder, ...parts].join('/');
}

describe('Estimate ISE', () => {
  // First, while no worker is running yet.
  it('says so when a worker dies, and the next run works', async () => {
    const worker = installed('dist', 'worker.js');
    const intact = fs.readFileSync(worker);
    fs.writeFileSync(worker, 'process.exit(1);');
    const panel = await lens.start('small.csv');
    await panel
      .locator('body[data-status=failed] #failure')
      .waitFor()
      .finally(() => fs.writeFileSync(worker, intact));
    await lens.notification('small.csv').getByRole('button', { name: 'Try Again' }).click();
    await settled(panel, 30);
  });

  it('shows the same numbers as the command line, and draws the map', async () => {
    const panel = await lens.estimate('runs.csv');
    const { ranking, verdict, data, trust } = await lens.cliResult('runs.csv');
    const shown = await panel
      .locator('#ranking tbody tr[data-id]')
      .evaluateAll((rows: HTMLElement[]) => rows.map((row) => ({ ...row.dataset })));
    expect(shown.length).toBeGreaterThan(2);
    for (const row of shown) {
      const expected = ranking[Number(row.rank) - 1];
      expect(row.label).toBe(expected.label);
      for (const key of ['estimate', 'loo', 'blp', 'blup', 'stable']) expect(Number(row[key])).toBe(expected[key]);
    }
    expect(await panel.locator('#verdict').textContent()).toContain(verdict[0]);
    await expect
      .poll(() => lens.statusBar.textContent())
      .toContain(`${typicalError(ranking[0].estimate, data.response)} · ${trust}`);
    await expect.poll(() => coloursIn(chart(panel, 'error-map'))).toBeGreaterThan(150);
  });

  it('starts from the editor title and from the Explorer menu', async () => {
    await code.openFile('small.csv');
    await page.locator('.editor-actions').getByRole('button', { name: 'Estimate ISE' }).click();
    await settled(await lens.panel('small.csv'), 30);
    await page.getByRole('treeitem', { name: 'large.csv' }).click({ button: 'right' });
    await lens.chooseInMenu('Estimate ISE');
    await settled(await lens.panel('large.csv'), 45);
  });

  it('offers the tables of the workspace and the samples when no dataset is open', async () => {
    await code.run('ISE Lens: Estimate ISE');
    await code.quickItem('spill-2d.csv').waitFor();
    expect(await code.quickItem('typo.ise.json').count()).toBe(0);
    await code.pick('small.csv');
    await settled(await lens.panel('small.csv'), 30);
  });

  it('opens a copy of a sample from the walkthrough, and leaves the installed one alone', async () => {
    const original = fs.readFileSync(installed('media', 'samples', 'resonance-1d.csv'), 'utf8');
    await code.run('ISE Lens: Get Started');
    await page.locator('.gettingStartedContainer').getByRole('button', { name: 'Open Sample' }).click();
    await code.pick('resonance-1d.csv');
    const panel = await lens.panel('resonance-1d.csv');
    await settled(panel);
    const rows = Number(await panel.locator('body').getAttribute('data-rows'));
    await lens.goTo('resonance-1d.csv', original.trimEnd().split('\n').length);
    await page.keyboard.type('# ');
    await settled(panel, rows - 1);
    await lens.save();
    expect(fs.readFileSync(installed('media', 'samples', 'resonance-1d.csv'), 'utf8')).toBe(original);
  });

  it('cancels a long run from the panel', async () => {
    const panel = await lens.start('slow.csv');
    await panel.locator('[data-action=cancel]').click();
    await panel.locator('body[data-status=cancelled] [data-action=rerun]').waitFor();
    await lens.statusBar.locator('.codicon-debug-pause').waitFor();
  });

  it('keeps several datasets apart, and follows the active editor', async () => {
    const small = await winnerEstimate(await lens.estimate('small.csv'));
    await code.run('View: Focus First Editor Group');
    const large = await winnerEstimate(await lens.estimate('large.csv'));
    expect(small).toBe((await lens.cliResult('small.csv')).ranking[0].estimate);
    expect(large).toBe((await lens.cliResult('large.csv')).ranking[0].estimate);

    await lens.goTo('small.csv', 2);
    await expect.poll(() => lens.statusBar.textContent()).toContain(typicalError(small, { name: 'y' }));
    await lens.statusBar.click();
    expect(await winnerEstimate(await lens.panel('small.csv'))).toBe(small);
  });

  it('shows a welcome view, then ranks the active table in the side bar with no panel', async () => {
    await lens.showSideBar();
    await page.locator('.sidebar .welcome-view').getByRole('button', { name: 'Open Sample' }).waitFor();
    await code.openFile('small.csv');
    const charts = await code.webview('body[data-page=sidebar][data-name="small.csv"]');
    await settled(charts, 30);
    await chart(charts, 'theta').waitFor();
    const [winner] = (await lens.cliResult('small.csv')).ranking;
    await expect.poll(() => lens.treeRows.first().textContent()).toContain(winner.label);
    expect(await page.locator('.tab').count()).toBe(1);

    await code.openFile('large.csv');
    await settled(charts, 45);
    const { ranking } = await lens.cliResult('large.csv');
    const second = ranking.find(({ group }) => group !== ranking[0].group)!;
    await lens.treeRows.nth(1).click();
    await code.run('ISE Lens: Open Panel');
    const panel = await lens.panel('large.csv');
    await expect.poll(() => panel.locator('#selected').getAttribute('data-id')).toBe(second.id);
  });

  it('keeps markup in a column name as text', async () => {
    const panel = await lens.estimate('markup.csv');
    await chart(panel, 'error-map').waitFor();
    expect(await panel.locator('#roles').textContent()).toContain(MARKUP);
    expect(await panel.locator('img').count()).toBe(0);

    await lens.goTo('markup.csv', 5);
    await code.run('Show or Focus Hover');
    const hover = page.locator('.monaco-hover', { hasText: 'Leave-one-out prediction' });
    expect(await hover.textContent()).toContain(LINK);
    expect(await hover.locator('a, .codicon-bug').count()).toBe(0);
  });

  it.each([
    ['words.csv', /numeric|numbers/],
    ['short.csv', /rows/],
    ['typo.csv', /respons/],
  ])('names the cause of bad input in %s', async (name, cause) => {
    const panel = await lens.start(name);
    const failure = await panel.locator('body[data-status=failed] #failure').innerText();
    expect(failure).toMatch(cause);
    expect(failure).not.toMatch(/NaN|undefined|\.js:\d/);
    await expect.poll(() => lens.statusBar.textContent()).toContain('No ISE estimate');
  });
});

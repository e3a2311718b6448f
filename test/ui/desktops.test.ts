import fs from 'node:fs';
import { expect, it } from 'vitest';
import { hillTable } from '../support/vscode-tables';
import { workbook } from '../support/workbooks';
import { chart, settled } from './lens';
import { useLens } from './use-lens';

const ADDRESSES = 'https://example.invalid/y www.example.invalid y@example.invalid <b> &amp; *y*';
const cells = hillTable(20)
  .trim()
  .split('\n')
  .map((line, row) => line.split(',').map((cell) => (row ? Number(cell) : cell)));
const lens = await useLens({
  files: {
    'linked.csv': hillTable(20, { header: `a,b,${ADDRESSES}` }),
    'western.csv': Buffer.from(hillTable(20, { header: 'a,b,température' }), 'latin1'),
    'book.xlsx': workbook({ Runs: cells }),
    '~$book.xlsx': 'lock',
    '._linked.csv': 'attributes',
  },
});
const { code, page } = lens;

it('a web or mail address in a name stays text in the hover', async () => {
  await lens.estimate('linked.csv');
  await lens.goTo('linked.csv', 5);
  await code.run('Show or Focus Hover');
  const hover = page.locator('.monaco-hover .rendered-markdown', { hasText: 'Leave-one-out prediction' });
  expect(await hover.textContent()).toContain(ADDRESSES);
  expect(await hover.locator('a').count()).toBe(0);
});

it('restores the characters of a file that was edited in the wrong encoding', async () => {
  await lens.goTo('western.csv', 22);
  await page.keyboard.insertText('0.5,0.25,12');
  await code.run('ISE Lens: Estimate ISE');
  await settled(await lens.panel('western.csv'), 21);
  await lens.notification('would lose').getByRole('button', { name: 'Restore Them' }).click();
  await lens.editor('western.csv').getByText('température').waitFor();
  await code.run('View: Focus First Editor Group');
  await lens.save();
  expect(fs.readFileSync(code.path('western.csv'), 'utf8')).toMatch(/^a,b,température\n[^]*,12$/);
});

it('offers a workbook but not its lock, and copies its runs with decimal commas', async () => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await code.run('ISE Lens: Estimate ISE');
  await code.quickItem('book.xlsx').waitFor();
  expect(await page.locator('.quick-input-list').textContent()).not.toMatch(/~\$|\._/);
  await code.pick('book.xlsx');
  const panel = await lens.panel('book.xlsx');
  await settled(panel);
  await code.run('ISE Lens: Suggest Next Runs…');
  await code.answer('How many more runs', '5');
  await chart(panel, 'next-map').waitFor();
  await panel.locator('[data-action=appendRuns]', { hasText: 'Copy the runs' }).click();
  await lens.notification('workbook').getByRole('button', { name: 'Copy with Decimal Commas' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^(?=[^]*,)([\d,]+\t[\d,]+\n?){5}$/);
});

it.each([
  ['book.xlsx', 1],
  ['~$book.xlsx', 0],
  ['._linked.csv', 0],
])("the Explorer's menu of %s offers %i estimate", async (name, count) => {
  await page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: /^Rename/ }).waitFor();
  expect(await page.getByRole('menuitem', { name: 'Estimate ISE' }).count()).toBe(count);
  await page.keyboard.press('Escape');
});

it('the tour shows the screenshot that the package holds', async () => {
  await code.run('ISE Lens: Get Started');
  const picture = (await code.webview('img[alt*="error map"]')).locator('img');
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(500);
});

it('the Extensions view shows the page with its sketch', async () => {
  await code.run('Extensions: Show Installed Extensions');
  await page.locator('.extension-list-item', { hasText: 'ISE Lens' }).click();
  const details = await code.webview('h1:text-is("ISE Lens")');
  expect(await details.locator('pre').textContent()).toContain('Where errors lie');
});

import { expect, it, onTestFinished } from 'vitest';
import { VsCode } from '../support/vscode';
import { hillTable } from '../support/vscode-tables';
import { chart, Lens, settled, winnerEstimate } from './lens';

it('works in Restricted Mode', async () => {
  const lens = await Lens.open({ restricted: true, files: { 'runs.csv': hillTable(30) } });
  onTestFinished(() => lens.code.close());
  await lens.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  const panel = await lens.estimate('runs.csv');
  await chart(panel, 'error-map').waitFor();
  expect(await winnerEstimate(panel)).toBe((await lens.cliResult('runs.csv')).ranking[0].estimate);
});

it('shows the sample unasked in the development window of `npm start`', async () => {
  const code = await VsCode.start({
    developing: true,
    files: { 'runs.csv': hillTable(30), '.ise-lens-start': 'runs.csv' },
  });
  onTestFinished(() => code.close());
  await code.load({ extensionDevelopmentPath: process.cwd() });
  const panel = await code.webview('body[data-page=panel][data-name="runs.csv"]');
  await settled(panel, 30);
  expect(await winnerEstimate(panel)).toBeGreaterThan(0);
});

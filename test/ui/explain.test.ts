import { describe, expect, it } from 'vitest';
import { FIXTURES } from '../gallery/fixtures';
import { chart, settled } from './lens';
import { useLens } from './use-lens';

const TABLE = 'several-outputs.csv';
const POINT = { 'width [mm]': '31.5', 'height [mm]': '52', 'load [kN]': '4.25' };
const lens = await useLens({
  files: { ...FIXTURES['several-outputs'](), 'point.csv': `${Object.keys(POINT)}\n${Object.values(POINT)}\n` },
});

describe('explaining a table with three outputs and no study', () => {
  it('opens one from the overview, and the profiler gives the number that predict gives', async () => {
    const panel = await lens.estimate(TABLE);
    await panel.locator('#tab-overview').click();
    await expect.poll(() => panel.locator('#overview tr[data-state=done]').count()).toBe(3);
    await panel.locator('#overview button', { hasText: 'stress' }).click();
    await panel.locator('#verdict', { hasText: 'MPa' }).waitFor();
    await settled(panel);

    await panel.locator('#tab-profiler').click();
    await chart(panel, 'profile-3').waitFor();
    for (const [name, value] of Object.entries(POINT)) {
      const field = panel.locator(`[data-profile="${name}"] input`);
      await field.fill(value);
      await field.press('Enter');
    }
    const [names, cells] = (await lens.cli('predict', TABLE, '--response', 'stress', '--at', 'point.csv'))
      .split('\n')
      .map((line) => line.split(','));
    const predicted = Number(cells[names.indexOf('prediction')]);
    expect(predicted / ((6e6 * 4.25) / (31.5 * 52 ** 2))).toBeCloseTo(1, 2);
    const shown = panel.locator('#profile-value');
    await expect.poll(async () => Number(await shown.getAttribute('data-value')) / predicted).toBeCloseTo(1, 9);
    const text = await shown.innerText();
    expect(text.length).toBeGreaterThanOrEqual(4);
    expect(Number(text)).toBe(Number(predicted.toFixed(text.split('.')[1]?.length ?? 0)));
  });
});

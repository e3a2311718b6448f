import { describe, expect, it } from 'vitest';
import { makeDesign, normalDraws, toCsv } from '../support/designs';
import { usePanel } from './use-panel';

const open = await usePanel();
const study = (more: object = {}) => JSON.stringify({ version: 1, search: { bend: false, additive: false }, ...more });
const rows = makeDesign('latin', 30, 3, 1);
const runs = {
  'runs.csv': toCsv(
    rows,
    rows.map(([a, b]) => 4 * a + Math.sin(3 * b)),
  ),
  'runs.ise.json': study(),
};

describe('the overview', () => {
  it('judges the selected output first, says why one fails, keeps names as text, and opens one on its own axes', async () => {
    const lines = rows.map(([a, b, c]) => [a, b, c, a + 3 * b, 7, 3 * c + a].join());
    const files = {
      'runs.csv': ['a,b,c,<b>p</b>,flat,q', ...lines].join('\n'),
      'runs.ise.json': study({ outputs: ['<b>p</b>', 'flat', 'q'], response: 'q' }),
    };
    const { host, page, click } = await open(files);
    const axes = () => page.evaluate('state.axes');
    expect(await axes()).toEqual(['c', 'a']);
    await click('#tab-overview');
    const asked = host.requests.flatMap((each) =>
      each.type === 'query' && each.name === 'overview' ? each.request.response : [],
    );
    expect(asked).toEqual(['q', '<b>p</b>', 'flat']);
    expect(await page.locator('#overview button').allInnerTexts()).toEqual(['<b>p</b>', 'flat', 'q']);
    expect(await page.locator('[data-output=flat] .reason').innerText()).toMatch(/"flat"/);
    expect((await page.locator('[data-output=q] .heat').allInnerTexts()).map(Number)).toEqual([
      expect.closeTo(10, -0.7),
      0,
      expect.closeTo(90, -0.7),
    ]);
    await click('#overview tbody tr:first-child');
    expect([host.final!.result.data.response.name, await axes()]).toEqual(['<b>p</b>', ['b', 'a']]);
  });
});

describe('what matters', () => {
  it('draws each bar to its share, beside what is unexplained', async () => {
    const { page } = await open(runs, { saved: { tab: 'matters' } });
    const width = async (selector: string) => (await page.locator(`[data-input=x1] ${selector}`).boundingBox())!.width;
    const said = parseFloat(await page.locator('#shares [data-input=x1] td').nth(1).innerText());
    expect((100 * (await width('.alone'))) / (await width('.bars div'))).toBeCloseTo(said, -0.4);
    expect(await page.locator('#shares [data-idle=true] th').allInnerTexts()).toEqual(['x3']);
    expect(await page.locator('#unexplained').innerText()).toMatch(/Unexplained\s+<0.1%/);
  });
});

describe('the profiler', () => {
  it('follows a drag, the arrow keys and a typed value, and says when the point leaves the region', async () => {
    const { host, page, type, click } = await open(runs, { saved: { tab: 'profiler' } });
    const held = async (name: string) => Number(await page.locator(`[data-profile=${name}] input`).inputValue());
    const expectTruth = async () => {
      const truth = 4 * (await held('x1')) + Math.sin(3 * (await held('x2')));
      await expect
        .poll(async () => Number(await page.locator('#profile-value').innerText()), { timeout: 30_000 })
        .toBeCloseTo(truth, 1);
    };
    const canvas = page.locator('[data-chart=profile-1] canvas');
    const box = (await canvas.boundingBox())!;
    await page.mouse.move(box.x + box.width / 2, box.y + 40);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width - 12, box.y + 40, { steps: 12 });
    expect(await held('x1')).toBeGreaterThan(0.8);
    await expectTruth();
    await page.mouse.up();
    const dropped = await held('x1');
    await canvas.press('ArrowLeft');
    await host.settled(page);
    expect(dropped - (await held('x1'))).toBeCloseTo(0.02, 2);

    await type('[data-profile=x2]', '0,125');
    expect(await held('x2')).toBe(0.125);
    await expectTruth();
    expect(await page.locator('#profile-outside').count()).toBe(0);
    await type('[data-profile=x1]', '1.2');
    expect(await page.locator('#profile-outside').innerText()).toContain('outside the region');
    await type('[data-profile=x1]', 'far');
    expect(await page.locator('#view-profiler .complaint').innerText()).toContain('is not a number');
    await click('#profile-reset');
    expect(await held('x1')).toBeCloseTo(0.5, 1);
  });

  it('draws pinned predictors together', async () => {
    const predictors = [{ family: 'polynomial', degree: 3 }, { family: 'mean' }];
    const { page, click } = await open(
      { ...runs, 'runs.ise.json': JSON.stringify({ version: 1, predictors }) },
      { saved: { tab: 'compare' } },
    );
    await click('[data-action=pinLeaders]');
    await click('#tab-profiler');
    const values = (await page.locator('#profile-legend strong').allInnerTexts()).map(Number);
    expect(values).toEqual([expect.closeTo(3, 0.7), expect.closeTo(2.66, 1)]);
  });
});

describe('a target error', () => {
  it('gives a count of runs and then those runs, or says that noise forbids it', async () => {
    const noise = normalDraws(1);
    const table = toCsv(
      rows,
      rows.map(([a, b]) => 4 * a + Math.sin(5 * b) + 0.2 * noise()),
    );
    const { host, page, type } = await open({ ...runs, 'runs.csv': table }, { saved: { tab: 'next' } });
    const words = () => page.locator('#forecast-words').innerText();
    await type('#target', (0.93 * host.final!.result.ranking[0].rmse).toPrecision(3));
    const count = Number(/takes about (\d+) more run/.exec(await words())![1]);
    expect(await page.locator('#suggestions tbody tr').count()).toBe(count);
    await type('#target', '0.01');
    expect(await words()).toMatch(/cannot be reached: scatter/);
  });
});

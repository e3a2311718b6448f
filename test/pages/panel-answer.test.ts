import fs from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { errorNumber, typicalError } from '../../src/verdict/error-figure';
import { FIXTURES } from '../gallery/fixtures';
import { makeDesign } from '../support/designs';
import { hillTable } from '../support/vscode-tables';
import { SIZES } from './host';
import { usePanel } from './use-panel';

const open = await usePanel();
const HILL = { 'hill.csv': hillTable(24) };

describe('the ranking', () => {
  it('gives each predictor one figure, in order, and the best one’s is the verdict’s', async () => {
    const { host, page, click } = await open(HILL);
    const { ranking, data } = host.final!.result;
    await click('#tall-ranking');
    const rows = await page
      .locator('#ranking tbody tr')
      .evaluateAll((all: HTMLElement[]) =>
        all.map((row) => [
          row.dataset.id,
          ...['.rank', '.estimate'].map((cell) => row.querySelector(cell)!.textContent),
        ]),
      );
    const leaders = ranking.filter((row) => row === ranking.find(({ group }) => group === row.group));
    expect(rows).toEqual(
      leaders.map(({ id, estimate }, place) => [id, String(place + 1), errorNumber(estimate, data.response)]),
    );
    const figures = leaders.map(({ estimate }) => estimate);
    expect(figures).toEqual(figures.toSorted((a, b) => a - b));
    expect(await page.locator('.answer').innerText()).toContain(typicalError(ranking[0].estimate, data.response));
  });

  it('has LOO, BLP, BLUP and the error against θ one click away, and keeps them open', async () => {
    const { host, page, click } = await open(HILL);
    const shown = () =>
      Promise.all(
        ['th[data-column=loo]', 'th[data-column=blp]', 'th[data-column=blup]', '[data-chart=theta] canvas'].map(
          (part) => page.locator(part).isVisible(),
        ),
      );
    expect(await shown()).not.toContain(true);
    await click('#details-toggle');
    expect(await shown()).not.toContain(false);
    host.files['hill.csv'] = hillTable(25);
    host.restart();
    await host.settled(page);
    expect(await shown()).not.toContain(false);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(SIZES.narrow.width);
  });

  it('comes first in a plain form, which says so, and is refined in place with the old map still there', async () => {
    const { host, page } = await open(HILL);
    await page.evaluate(`
      window.seen = [];
      new MutationObserver(() => {
        const shown = (selector) => document.querySelector(selector).offsetHeight > 0;
        const { final, rows, stale } = document.body.dataset;
        seen.push({ final, rows, stale, early: shown('#early'), map: shown('[data-chart=error-map] canvas') });
      }).observe(document.body, { attributeFilter: ['data-final'] })`);
    host.files['hill.csv'] = hillTable(25);
    host.restart();
    await host.settled(page);
    const seen = await page.evaluate<object[]>('seen');
    expect(seen).toContainEqual({ final: 'false', rows: '25', stale: 'false', early: true, map: true });
    expect(seen.at(-1)).toEqual({ final: 'true', rows: '25', stale: 'false', early: false, map: true });
  });

  it('lists a blend’s members, each of which leads to its own row', async () => {
    const { host, page, click } = await open(HILL, { viewport: SIZES.wide, saved: { tallRanking: true } });
    const { id, members } = host.final!.result.ranking.find((row) => row.members)!;
    await click(`#ranking tr[data-id="${id}"] .rank`);
    expect(await page.locator('.members button').allInnerTexts()).toEqual(members!.map(({ label }) => label));
    await click('.members li:last-child button');
    expect(host.state.selectedId).toBe(members!.at(-1)!.id);
    expect(await page.locator('#facts').innerText()).toContain(members!.at(-1)!.details);
  });

  it('shows LOO, BLP, BLUP and the error against θ at once where there is room', async () => {
    const { page } = await open(HILL, { viewport: SIZES.wide });
    expect(await page.locator('th[data-column=blup]').isVisible()).toBe(true);
    expect(await page.locator('[data-chart=theta] canvas').isVisible()).toBe(true);
  });
});

it.each([SIZES.narrow.width, 1100])(
  'leaves no tab alone on a line, and heads the ranking in one, at %d px',
  async (width) => {
    const { page } = await open(HILL, { viewport: { width, height: 700 }, saved: { detailsOpen: true } });
    const tops = await page
      .locator('vscode-panel-tab:visible')
      .evaluateAll((tabs) => tabs.map((tab) => tab.getBoundingClientRect().top));
    expect(tops.filter((top) => top === tops.at(-1)).length).toBeGreaterThan(2);
    const [rank, error] = await Promise.all(
      ['rank', 'estimate'].map((column) => page.locator(`th[data-column=${column}] button`).boundingBox()),
    );
    expect(error!.height).toBe(rank!.height);
  },
);

describe('a map', () => {
  it('takes a typed slice value, a category and a date, and refuses a value outside the region', async () => {
    const inputs = ['alloy', 'temperature', 'layers', 'cast on'];
    const study = JSON.stringify({ version: 1, inputs, search: { families: ['idw'] } });
    const { host, page, choose, type } = await open({ ...FIXTURES.categories(), 'categories.ise.json': study });
    const slice = () => host.requests.findLast((message) => message.type === 'query' && message.name === 'slice');
    await choose('#axis-x', 'layers');
    await choose('#axis-y', 'alloy');
    await type('[data-value^=temperature]', '412.5');
    await type('[data-value="cast on"]', '2024-03-01');
    const at = [expect.any(Number), 412.5, expect.any(Number), Date.UTC(2024, 2, 1) / 86_400_000];
    expect(slice()).toMatchObject({ request: { axes: [2, 0], at } });
    await type('[data-value^=temperature]', '5000');
    expect(await page.locator('.slice .complaint').innerText()).toMatch(/^temperature runs from/);
    expect(slice()).toMatchObject({ request: { at } });
  });

  it('shows the values at which it is held, also when the profiler set them', async () => {
    const inputs = ['alloy', 'temperature', 'layers', 'coated'];
    const study = JSON.stringify({ version: 1, inputs, search: { families: ['idw'] } });
    const files = { ...FIXTURES.categories(), 'categories.ise.json': study };
    const { page, click, choose, type } = await open(files, { saved: { axes: ['layers', 'coated'] } });
    const held = () =>
      page.locator('[data-value]:visible').evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => value));
    const middle = await held();
    await click('#tab-profiler');
    await choose('[data-profile=alloy]', '2');
    await type('[data-profile^=temperature]', '412.5');
    await click('#tab-error');
    expect(await held()).toEqual(['2', '412.5']);
    await click('#tab-profiler');
    await click('#profile-reset');
    await click('#tab-error');
    expect(await held()).toEqual(middle);
  });

  it('is computed afresh for the part that is zoomed into, and pans', async () => {
    const { host, page } = await open(HILL);
    const across = () => {
      const query = host.requests.findLast((message) => message.type === 'query' && message.name === 'slice');
      return query?.type === 'query' && query.name === 'slice' ? query.request.windows?.[0] : undefined;
    };
    const [low, high] = host.final!.result.domain.bounds[0];
    const at = (...shares: number[]) => shares.map((share) => expect.closeTo(low + share * (high - low), 6));
    const map = page.locator('[data-chart=error-map] canvas');
    for (const [key, window] of [
      ['+', at(0.25, 0.75)],
      ['Shift+ArrowRight', at(0.375, 0.875)],
    ] as const) {
      await map.press(key);
      await expect.poll(across, { timeout: 60_000 }).toEqual(window);
      await host.settled(page);
    }
  });

  it('takes a log scale when its errors span decades, until the user says otherwise', async () => {
    const isLog = (page: Page) => page.locator('[data-log-scale=error]').getAttribute('aria-checked');
    expect(await isLog((await open(HILL)).page)).toBe('false');
    const { page, click } = await open({ 'spill.csv': fs.readFileSync('media/samples/spill-2d.csv', 'utf8') });
    expect(await isLog(page)).toBe('true');
    await click('[data-log-scale=error]');
    expect(await isLog(page)).toBe('false');
    expect(await page.locator('[data-chart=error-map] canvas').getAttribute('aria-label')).toContain('from 0 to');
  });

  it('is grey outside the region', async () => {
    const greyShare = async (region: string) => {
      const study = JSON.stringify({ version: 1, search: { families: ['idw'] }, domain: { region } });
      const { page } = await open({ ...FIXTURES.survey(), 'survey.ise.json': study });
      return page.locator('[data-chart=error-map] canvas').evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        const isHatching = (pixel: number) => pixel >>> 24 === 0x30;
        return new Uint32Array(data.buffer).filter(isHatching).length / (data.length / 4);
      });
    };
    expect(await greyShare('box')).toBeLessThan(0.01);
    expect(await greyShare('rows')).toBeGreaterThan(0.05);
  });
});

it('names the point of a report’s curves with the digits that map coordinates need', async () => {
  const rows = makeDesign('latin', 20, 2, 3).map(([u, v]) => [512_340 + 10 * u, 5_401_230 + 10 * v, u + v * v]);
  const { host, page } = await open({ 'site.csv': ['x,y,z', ...rows].join('\n') });
  const [script, style] = ['js', 'css'].map((ending) => fs.readFileSync(`dist/report.${ending}`, 'utf8'));
  const report = await page.context().browser()!.newPage();
  await report.setContent(
    await host.ask(host.state.revision, 'report', { predictorId: '1', assets: { script, style } }),
  );
  expect(await report.getByText('Through the middle').innerText()).toMatch(/x = 51234\d.*y = (540123|5\.40123)\d/);
  await report.close();
});

it('claims no error, and forecasts no gain, for a blind design', async () => {
  const { page, click } = await open(FIXTURES.blind());
  expect(await page.locator('.answer[data-trust=blind]').innerText()).not.toContain('±');
  expect(await page.locator('#caveat').innerText()).toMatch(/only the part/);
  expect(await page.locator('#view-error .footer').innerText()).toMatch(/only the part/);
  await click('#tab-next');
  expect(await page.locator('#suggestions tbody tr').count()).toBe(5);
  expect(await page.locator('#view-next').innerText()).not.toContain('%');
  await click('#tab-profiler');
  expect(await page.locator('#profile-value').innerText()).toBe('12');
  expect(await page.locator('#view-profiler').innerText()).not.toContain('band');
});

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { formatNumber } from '../../src/messages/format-number';
import type { Result } from '../../src/verdict/result';
import { launchBrowser } from '../support/browser';

let folder: string;
let browser: Browser;

beforeAll(async () => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-report-'));
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts', folder, 'cli', 'worker', 'compute', 'report']);
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true, force: true });
});

/** A smooth response at well-spread rows; the last name is the response's. */
function table(names: string[], rows: number): string {
  const lines = Array.from({ length: rows }, (_, row) => {
    const x = names.slice(1).map((_, input) => ((row + 1) * Math.sqrt([2, 3, 5, 7][input])) % 1);
    return [...x, x.reduce((sum, value, input) => sum + Math.sin(9 * value) / (1 + input), 0)];
  });
  return [names, ...lines].map((cells) => `${cells.join(',')}\n`).join('');
}

/** Has the command line write a report, and opens it with no network. */
async function openReport(csv: string, study: object = {}, javaScriptEnabled = true) {
  const home = fs.mkdtempSync(path.join(folder, 'case-'));
  const [data, report] = ['runs.csv', 'report.html'].map((name) => path.join(home, name));
  fs.writeFileSync(data, csv);
  fs.writeFileSync(path.join(home, 'runs.ise.json'), JSON.stringify({ version: 1, ...study }));
  const command = [path.join(folder, 'cli.js'), 'estimate', data, '--json', '--report', report];
  const result: Result = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }));

  const page = await (await browser.newContext({ offline: true, javaScriptEnabled })).newPage();
  const url = pathToFileURL(report).href;
  const faults: string[] = [];
  page.on('request', (request) => request.url() !== url && faults.push(`request ${request.url()}`));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(url);
  return { page, result, faults, html: fs.readFileSync(report, 'utf8') };
}

/** For each chart of this name, the share of its pixels that are coloured, which text and axes are not. */
function colouredShares(page: Page, chart: string): Promise<number[]> {
  return page.locator(`[data-chart="${chart}"] canvas`).evaluateAll((canvases: HTMLCanvasElement[]) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      let coloured = 0;
      for (let at = 0; at < data.length; at += 4) {
        const channels = [data[at], data[at + 1], data[at + 2]];
        if (data[at + 3] > 30 && Math.max(...channels) - Math.min(...channels) > 40) coloured++;
      }
      return coloured / (data.length / 4);
    }),
  );
}

describe('a report on two inputs', () => {
  const csv = table(['x1', 'x2', 'depth (m)'], 40) + '0.5,0.5,oops\n';
  let report: Awaited<ReturnType<typeof openReport>>;
  beforeAll(async () => void (report = await openReport(csv)));

  it('holds the verdict, the warnings, the checksum, the study and the citation', async () => {
    const { page, result } = report;
    const text = (selector: string) => page.locator(selector).textContent();
    expect((await text('#verdict'))!.trim()).toBe(result.verdict.join(' '));
    expect(await text('#problems')).toMatch(/Line 42: .*oops/);
    expect(await text('#checksum')).toBe(createHash('sha256').update(csv).digest('hex'));
    expect(JSON.parse((await text('#study'))!)).toMatchObject({
      version: 1,
      predictors: [result.ranking[0].predictor],
    });
    expect(await text('#citation')).toMatch(/Pronzato.*Rendas.*10\.1137\/23M1615917/);
  });

  it('shows the result’s numbers for every predictor', async () => {
    const { page, result } = report;
    const closed = page.locator('[data-expand][aria-expanded="false"]');
    while ((await closed.count()) > 0) await closed.first().click();
    const rows = await page.locator('#ranking tbody tr').evaluateAll((all: HTMLTableRowElement[]) =>
      all.map((row) => ({
        rank: Number(row.dataset.rank),
        id: row.dataset.id,
        cells: ['estimate', 'loo', 'blp', 'blup'].map(
          (name) =>
            row.cells[document.querySelector<HTMLTableCellElement>(`#ranking th[data-column=${name}]`)!.cellIndex]
              .textContent,
        ),
      })),
    );
    expect(rows.sort((a, b) => a.rank - b.rank)).toEqual(
      result.ranking.map(({ id, estimate, loo, blp, blup }, index) => ({
        rank: index + 1,
        id,
        cells: [estimate, loo, blp, blup].map((squared) => formatNumber(Math.sqrt(squared), 2)),
      })),
    );
  });

  it('draws the maps and the charts', async () => {
    for (const chart of ['error-map', 'prediction-map'])
      expect((await colouredShares(report.page, chart))[0], chart).toBeGreaterThan(0.4);
    for (const chart of ['observed', 'standardised', 'qq', 'gamma', 'theta', 'sensitivity'])
      expect((await colouredShares(report.page, chart))[0], chart).toBeGreaterThan(0.001);
  });

  it('puts a row where the map predicts its response', async () => {
    const { page } = report;
    const tooltip = page.locator('#tooltip');
    const number = async (pattern: RegExp) => Number(pattern.exec(await tooltip.innerText())![1]);
    const figure = page.locator('[data-chart="prediction-map"]');
    await figure.scrollIntoViewIfNeeded();
    await figure.locator('canvas').focus();
    for (let step = 0; step < 12; step++) await page.keyboard.press('ArrowRight');
    const cells = csv.split('\n')[(await number(/Line (\d+)/)) - 1].split(',').map(Number);
    expect(await number(/depth = (\S+) m/)).toBeCloseTo(cells[2], 3);

    const ring = (await figure.locator('.marker.active').boundingBox())!;
    await page.mouse.move(ring.x + ring.width + 1, ring.y + ring.height / 2);
    expect(Math.abs((await number(/x2 = (\S+)/)) - cells[1])).toBeLessThan(0.02);
    expect(Math.abs((await number(/Predicted depth = (\S+) m/)) - cells[2])).toBeLessThan(0.35);
  });

  it('fits the width of a printed page', async () => {
    const { page } = report;
    await page.emulateMedia({ media: 'print' });
    await page.setViewportSize({ width: 670, height: 1000 });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await expect.poll(overflow).toBeLessThanOrEqual(0);
  });

  it('makes no request and logs no error', () => {
    expect(report.faults).toEqual([]);
  });
});

it('leaves what lies outside the domain blank', async () => {
  const triangle = table(['x1', 'x2', 'y'], 80)
    .split('\n')
    .filter((line) => !(Number(line.split(',')[0]) < Number(line.split(',')[1])))
    .join('\n');
  const [box] = await colouredShares((await openReport(triangle)).page, 'error-map');
  const [hull] = await colouredShares((await openReport(triangle, { domain: { hull: true } })).page, 'error-map');
  expect(hull / box).toBeGreaterThan(0.35);
  expect(hull / box).toBeLessThan(0.65);
});

it('draws curves for one input, and slices for four', async () => {
  const one = await openReport(table(['x', 'y'], 9));
  expect(await colouredShares(one.page, 'prediction-map')).toEqual([
    expect.toSatisfy((share) => share > 0.003 && share < 0.3),
  ]);
  const four = await openReport(table(['a', 'b', 'c', 'd', 'y'], 50));
  const slices = await colouredShares(four.page, 'error-map');
  expect(slices.length).toBeGreaterThan(1);
  expect(Math.min(...slices)).toBeGreaterThan(0.4);
  expect([...one.faults, ...four.faults]).toEqual([]);
});

describe('markup in column names', () => {
  const names = ['<b id=bold>p</b>', '<!--<script>', 'y</script></noscript><i id=italic>'];

  it('stays text', async () => {
    const { page, html, faults } = await openReport(table(names, 20));
    for (const name of names) {
      expect(html).not.toContain(name);
      expect(await page.locator('#roles').textContent()).toContain(name);
    }
    expect(await page.locator('#bold, #italic').count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it('stays text in the verdict that a viewer without scripts shows', async () => {
    const { page, result } = await openReport(table(names, 20), {}, false);
    expect(await page.locator('noscript p').first().textContent()).toBe(result.verdict[0]);
    expect(await page.locator('#bold, #italic').count()).toBe(0);
  });
});

import { Matrix, inverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { answer } from '../../src/session/answers';
import { analyseText, runInline } from '../support/analyse';
import { makeDesign, normalDraws } from '../support/designs';

const csv = (header: string, rows: number[][]) => [header, ...rows.map((row) => row.join())].join('\n');
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

describe('the variogram', () => {
  const noise = normalDraws(3);
  const rows = makeDesign('random', 60, 2, 1).map(([u, v]) => [u, v, Math.sin(5 * u) + v + 0.1 * noise()]);
  const [theta, nugget] = [2.5, 0.05];
  const settings = {
    response: 'z',
    scaling: 'none' as const,
    predictors: [
      { family: 'kriging' as const, kernel: 'matern12' as const, theta, nugget },
      { family: 'mean' as const },
    ],
  };

  it('is half the mean squared difference of each bin, beside σ²(1 + nugget − e^−θh)', async () => {
    const analysis = await analyseText(csv('x [km],y [km],z', rows), settings);
    const { id } = analysis.snapshot.result.ranking.find(({ predictor }) => predictor.family === 'kriging')!;
    const found = await answer(analysis, 'variogram', { predictorId: id }, runInline);

    const apart = (a: number[], b: number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const precision = inverse(
      new Matrix(rows.map((a) => rows.map((b) => Math.exp(-theta * apart(a, b)) + (a === b ? nugget : 0)))),
    );
    const z = Matrix.columnVector(rows.map((row) => row[2]));
    const centred = Matrix.sub(z, precision.mmul(z).sum() / precision.sum());
    const variance = centred.transpose().mmul(precision).mmul(centred).get(0, 0) / (rows.length - 1);
    const pairs = rows.flatMap((a, i) =>
      rows.slice(0, i).map((b) => ({ h: apart(a, b), half: (a[2] - b[2]) ** 2 / 2 })),
    );
    const width = Math.max(...pairs.map(({ h }) => h)) / 30;
    const bins = Array.from({ length: 15 }, (_, bin) => pairs.filter(({ h }) => Math.floor(h / width) === bin))
      .filter((own) => own.length >= 5)
      .map((own) => ({
        pairs: own.length,
        distance: expect.closeTo(mean(own.map(({ h }) => h)), 10),
        empirical: expect.closeTo(mean(own.map(({ half }) => half)), 10),
        fitted: expect.closeTo(variance * mean(own.map(({ h }) => 1 + nugget - Math.exp(-theta * h))), 8),
      }));
    expect(bins.length).toBeGreaterThan(10);
    expect(found).toEqual({
      bins,
      nugget: expect.closeTo(variance * nugget, 8),
      unit: 'km',
      isBent: false,
      source: 'predictor',
    });
  });

  it('takes the assumed model for a predictor that has no covariance', async () => {
    const analysis = await analyseText(csv('x,y,z', rows), settings);
    expect((await answer(analysis, 'variogram', { predictorId: 'Mean' }, runInline)).source).toBe('assumed');
  });

  it('measures longitude and latitude in kilometres', async () => {
    // A degree of the equator is 111.2 km, and these rows span almost one.
    const strip = rows.map(([u, v, z]) => [30 + u, v / 1000, z]);
    const analysis = await analyseText(csv('longitude,latitude,z', strip), {
      response: 'z',
      predictors: [{ family: 'mean' }],
    });
    const { bins, unit } = await answer(analysis, 'variogram', { predictorId: 'Mean' }, runInline);
    const span = Math.max(...strip.map(([east]) => east)) - Math.min(...strip.map(([east]) => east));
    expect(unit).toBe('km');
    expect(bins.at(-1)!.distance / (111.2 * span)).toBeCloseTo(14.5 / 30, 2);
  });
});

describe('the runs of a test file', () => {
  it('are predicted, each with its line, and their mean squared miss is the ranking’s', async () => {
    const table = (count: number, seed: number) =>
      makeDesign('latin', count, 2, seed).map(([a, b]) => [a, b, Math.sin(4 * a) * b]);
    const held = table(15, 2);
    const files = { 'held.csv': csv('a,b,y\n# a comment', held) };
    const analysis = await analyseText(
      csv('a,b,y', table(25, 1)),
      { test: 'held.csv', predictors: [{ family: 'idw' }] },
      files,
    );
    const [{ id, testMse }] = analysis.snapshot.result.ranking;
    const { total, lines, measured, predicted } = await answer(analysis, 'testRuns', { predictorId: id }, runInline);
    expect(total).toBe(15);
    expect(measured).toEqual(lines.map((line) => held[line - 3][2]));
    expect(mean(measured.map((value, run) => (value - predicted[run]) ** 2))).toBeCloseTo(testMse!, 12);
  });
});

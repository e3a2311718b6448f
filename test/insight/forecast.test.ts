import fc from 'fast-check';
import { inverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { forecastFrom } from '../../src/insight/forecast';
import { learningCurve, thinnedCurve } from '../../src/insight/learning-curve';
import { forecastAt, readTarget, targetOf, targetSentence } from '../../src/insight/target';
import { keyedSample } from '../../src/model/sample';
import { pointsFrom } from '../../src/numerics/points';
import { equallyWeighted, keyedSites } from '../../src/numerics/sites';
import { mean, range } from '../../src/numerics/vectors';
import { answer } from '../../src/session/answers';
import { modelOf } from '../../src/study/translate';
import { ranked, resultWith } from '../pages/fixtures';
import { analyseText, runInline, unitCube } from '../support/analyse';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { cross, gram } from '../support/literal';
import { frameFor, sampleOf } from '../support/models';
import { isotropic } from '../support/paper-table';
import { SEED } from '../support/tables';

const sitesOf = (rows: number[][]) => keyedSites(equallyWeighted(pointsFrom(rows)));

describe('the learning curve', () => {
  const spelling = { ...isotropic('matern32', 6, 2), nugget: 0.01 };
  const [rows, added, sites] = [makeDesign('random', 120, 2, 1), sobolRows(30, 2, 2), sobolRows(64, 2, 3)];
  const input = {
    sample: keyedSample(
      sampleOf(
        rows,
        rows.map(() => 0),
      ),
    ),
    process: modelOf(spelling, frameFor(rows)),
    sites: sitesOf(sites),
  };
  const literal = (design: number[][]) => {
    const k = cross(spelling, sites, design);
    return (
      1 -
      mean(
        k
          .mmul(inverse(gram(spelling, design)))
          .mmul(k.transpose())
          .diag(),
      )
    );
  };

  it('equals the kriging variance of each longer design, solved afresh', () => {
    const curve = learningCurve({ ...input, added: sitesOf(added) });
    for (const more of [0, 1, 13, 30]) {
      expect(curve.settings[more]).toBe(120 + more);
      expect(curve.variances[more]).toBeCloseTo(literal([...rows, ...added.slice(0, more)]), 10);
    }
  });

  it('counts a repeated row as its repeats would', () => {
    const repeated = rows.flatMap((row, i) => (i % 2 ? [row] : [row, row, row]));
    const sample = keyedSample(
      sampleOf(
        repeated,
        repeated.map(() => 0),
      ),
    );
    const { today, variances } = learningCurve({ ...input, sample, added: sitesOf(added) });
    expect([today, variances[30]]).toEqual([120, expect.closeTo(literal([...repeated, ...added]), 10)]);
  });

  it('is nearly the same from the nearest rows alone', () => {
    const { settings: counts, variances } = thinnedCurve(input);
    expect(counts).toEqual([30, 120]);
    expect(variances[1] / literal(rows)).toBeCloseTo(1, 2);
    expect(variances[0]).toBeGreaterThan(2 * variances[1]);
  });
});

describe('a target', () => {
  const counts = range(200).map((k) => 50 + k);
  const forecastWith = (noiseShare: number) => ({
    ...forecastFrom(
      { today: 50, settings: counts, variances: counts.map((count) => 1 / count) },
      50,
      ranked('A', 1, 4, { noiseShare }),
    ),
    isBlind: false,
  });

  it('takes the fewest runs whose forecast meets it, within its interval', () => {
    fc.assert(
      fc.property(fc.double({ min: 1.3, max: 1.999, noNaN: true }), fc.constantFrom(0, 0.3), (rmse, noiseShare) => {
        const forecast = forecastWith(noiseShare);
        const { outcome, runs, interval } = targetOf(forecast, rmse);
        expect(outcome).toBe('reachable');
        expect(forecastAt(forecast, 50 + runs!)!.estimate).toBeLessThanOrEqual(rmse ** 2 * (1 + 1e-9));
        expect(forecastAt(forecast, 49 + runs!)!.estimate).toBeGreaterThan(rmse ** 2);
        expect(interval[0]! <= runs! && runs! <= (interval[1] ?? Infinity)).toBe(true);
      }),
      SEED,
    );
  });

  it('says why it cannot be reached, or cannot be judged', () => {
    const said = (forecast: ReturnType<typeof forecastWith>, rmse: number) =>
      targetSentence(targetOf(forecast, rmse), forecast, { name: 'y', unit: 'm' });
    expect(said(forecastWith(0.25), 0.9)).toMatch(/^±0.9 m cannot be reached: scatter .* leaves ±1 m/);
    expect(said(forecastWith(0), 0.001)).toMatch(/cannot be reached with up to 1,600 rows/);
    expect(said(forecastWith(0), 3)).toMatch(/is met already: the typical error is ±2 m\.$/);
    expect(said({ ...forecastWith(0), isBlind: true }, 1)).toMatch(/is unknown/);
  });

  it('is read as the verdict spells an error', () => {
    const { data } = resultWith([[0, 1]]);
    const read = (text: string, response = {}) => readTarget(text, { ...data, response: { name: 'y', ...response } });
    expect([read('0.5'), read('2%'), read('±3 MPa', { unit: 'MPa' }), read('2%', { unit: '%' })]).toEqual([
      0.5, 0.2, 3, 2,
    ]);
    expect(read('10 %', { transform: 'log' })).toBeCloseTo(Math.log(1.1), 12);
    expect(
      ['', '0', '-1', 'soon', '%', 'Infinity'].map((text) => read(text)).filter((value) => !Number.isNaN(value)),
    ).toEqual([]);
  });
});

describe("a table's forecast", () => {
  it('starts at the estimate, never rises, and levels off at the noise', async () => {
    const [rows, noise] = [makeDesign('latin', 80, 2, 1), normalDraws(1)];
    const table = toCsv(
      rows,
      rows.map(([a, b]) => Math.sin(5 * a) + b + 0.2 * noise()),
    );
    const analysis = await analyseText(table, { ...unitCube(2), search: { bend: false, additive: false } });
    const { curve, floor } = await answer(analysis, 'forecast', {}, runInline);
    const [{ estimate, interval }] = analysis.snapshot.result.ranking;
    expect(curve[0]).toEqual({
      rows: 80,
      estimate: expect.closeTo(estimate, 12),
      interval: interval.map((end) => expect.closeTo(end, 12)),
    });
    expect(curve.filter((step, k) => k > 0 && step.estimate > curve[k - 1].estimate)).toEqual([]);
    expect(Math.abs(Math.sqrt(floor) - 0.2)).toBeLessThan(0.05);
    expect(curve.at(-1)!.estimate / floor).toSatisfy((ratio: number) => ratio > 1 && ratio < 1.1);
  });
});

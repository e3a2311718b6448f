import { describe, expect, it, vi } from 'vitest';
import { forgetMaps } from '../../src/insight/kept-map';
import { spellBand } from '../../src/insight/profile-words';
import { pointsFrom } from '../../src/numerics/points';
import { scratchInUse } from '../../src/numerics/routines';
import { sum } from '../../src/numerics/vectors';
import { answer } from '../../src/session/answers';
import { predictAt } from '../../src/session/predict';
import * as factorising from '../../src/numerics/cholesky';
import { alongCurve } from '../../webview/logic/profile-point';
import { analyseText, runInline } from '../support/analyse';
import { makeDesign, toCsv } from '../support/designs';

vi.mock('../../src/numerics/cholesky', { spy: true });

const rows = makeDesign('latin', 30, 3, 2);
const lines = rows.map(([u, v], i) => [u, 1 + 9 * v, ['a', 'b', 'c'][i % 3], Math.exp(2 * u + (i % 3) * v)].join());
const analysis = await analyseText(['u,v,kind,y', ...lines].join('\n'), { transform: { v: 'log' } });
const profile = (at: number[], predictorIds = ['1']) => answer(analysis, 'profile', { predictorIds, at }, runInline);

describe('a profile', () => {
  it('gives, for each predictor and at each point of each curve, what predict gives', async () => {
    const at = [0.3, 4, 2];
    const { axes, predictors } = await profile(at, ['1', '5']);
    expect(axes[2].values).toEqual([0, 1, 2]);
    for (const [t, place] of [0, 4].entries()) {
      for (const [j, { values }] of axes.entries()) {
        const points = pointsFrom(values.map((value) => at.with(j, value)));
        const direct = await predictAt(analysis, analysis.selection.ranked[place], points, runInline);
        for (const part of ['prediction', 'low', 'high'] as const)
          expect(predictors[t].curves[j][part]).toEqual([...direct[part]].map((value) => expect.closeTo(value, 7)));
        expect(predictors[t].curves[j].prediction[values.indexOf(at[j])]).toBeCloseTo(
          predictors[t].point.prediction,
          7,
        );
      }
    }
  });

  it('factorises for the first point only, and holds no more memory for later ones', async () => {
    const factorisations = () =>
      sum([factorising.cholesky, factorising.choleskyWithJitter].map((each) => vi.mocked(each).mock.calls.length));
    forgetMaps();
    const [before, free] = [factorisations(), scratchInUse()];
    await profile([0.3, 4, 0]);
    const first = [factorisations(), scratchInUse()];
    expect(first[0]).toBeGreaterThan(before);
    await profile([0.7, 2, 1]);
    expect([factorisations(), scratchInUse()]).toEqual(first);
    forgetMaps();
    expect(scratchInUse()).toBe(free);
  });

  it('reaches a point beyond the bounds, and says what lies outside', async () => {
    const { isInside, axes } = await profile([1.5, 4, 0]);
    expect([isInside, axes[0].values.at(-1)]).toEqual([false, 1.5]);
    const top = Math.max(...rows.map(([u]) => u));
    expect(axes[0].isInside).toEqual(axes[0].values.map((value) => value <= top));
    expect(axes[1].isInside).not.toContain(true);
    await expect(profile([0.5, -1, 0])).rejects.toThrow('does not fit the inputs');
  });

  it("keeps a mixture's sum along each curve, also between its points", async () => {
    const parts = rows.map((row) => row.map((value) => value / sum(row)));
    const settings = {
      domain: { sum: { of: ['x1', 'x2', 'x3'], equals: 1 } },
      predictors: [{ family: 'idw' as const }],
    };
    const mixture = await analyseText(
      toCsv(
        parts,
        parts.map(([a, b]) => a * b),
      ),
      settings,
    );
    const at = [0.2, 0.3, 0.5];
    const { axes, isInside } = await answer(mixture, 'profile', { predictorIds: ['1'], at }, runInline);
    expect(isInside).toBe(true);
    const dragged = alongCurve(axes[0], at, 0, 0.4);
    expect([dragged[0], sum(dragged)]).toEqual([0.4, expect.closeTo(1, 9)]);
  });

  it('spells a prediction with the digits that its band deserves', () => {
    expect(spellBand({ prediction: 1000.123456, low: 1000.1, high: 1000.15 })).toEqual({
      prediction: '1000.123',
      low: '1000.1',
      high: '1000.15',
    });
    expect(spellBand({ prediction: 12.3456, low: 0, high: 40.3 })).toEqual({
      prediction: '12.35',
      low: '0',
      high: '40',
    });
    expect(spellBand({ prediction: 2.5, low: 2.5, high: 2.5 }).prediction).toBe('2.5');
  });
});

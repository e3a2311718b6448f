import { describe, expect, it } from 'vitest';
import { fitModel, type Fit } from '../../src/fitting/fit';
import { FreeParameters, type Freedom } from '../../src/fitting/free-parameters';
import { honestResiduals } from '../../src/fitting/honest-residuals';
import { optimismOf } from '../../src/fitting/optimism';
import { groupsOf, pickSample } from '../../src/model/sample';
import { minimise } from '../../src/numerics/newton';
import { dot, plus, range } from '../../src/numerics/vectors';
import { modelOf } from '../../src/study/translate';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws } from '../support/designs';
import { frameFor, sampleOf } from '../support/models';

const rows = makeDesign('latin', 48, 3, 4);
const noise = normalDraws(1);
const y = rows.map(([a, b, c]) => Math.exp(Math.sin(5 * a) + Math.sqrt(b) * c + 0.03 * noise()));
const sample = sampleOf(rows, y);
const start = { kernel: 'matern52', trend: 'constant', theta: 1, shape: [1, 1, 1], nugget: 0.01 } as const;

function fitted(freedom: Freedom) {
  const additive = freedom.additive ? { weights: [1, 1, 1], shape: [2, 2, 2] } : undefined;
  return fitModel({ sample, model: modelOf({ ...start, shape: [1, 1, 1], additive }, frameFor(rows, y)), freedom });
}

/** Each group's residuals under the parameters that a whole new fit without it finds. */
function byRefits(fit: Fit, groups: number[]) {
  const parameters = new FreeParameters(sample, fit.model, fit.freedom);
  const residuals = new Float64Array(rows.length);
  for (const members of groupsOf(groups)) {
    const others = pickSample(
      sample,
      range(rows.length).filter((i) => !members.includes(i)),
    );
    const search = { bounds: parameters.bounds, iterations: 30, tolerance: 1e-5 };
    const { point } = minimise((at) => parameters.cost(at, others), parameters.start, search);
    const { flattered } = honestResiduals({
      sample,
      fit: { model: parameters.toModel(point), freedom: { noise: true } },
      groups,
    });
    for (const i of members) residuals[i] = flattered[i];
  }
  return residuals;
}

describe.each<[string, Freedom]>([
  ['plain', { ranges: 'each', noise: true }],
  ['bent', { ranges: 'each', noise: true, bends: true, responseBend: true }],
  ['additive', { ranges: 'each', noise: true, bends: true, additive: true }],
])('for a %s fit', (_, freedom) => {
  const fit = fitted(freedom);

  it.each([
    ['rows', range(48)],
    ['pairs', range(48).map((i) => i >> 1)],
  ])('one Newton step moves the residuals of %s as real refits do', (_, groups) => {
    const { flattered, honest } = honestResiduals({ sample, fit, groups });
    const [real, stepped] = [plus(byRefits(fit, groups), flattered, -1), plus(honest, flattered, -1)];
    expect(dot(real, stepped) / Math.sqrt(dot(real, real) * dot(stepped, stepped))).toBeGreaterThan(0.7);
    expectClose(dot(honest, honest), dot(plus(flattered, real), plus(flattered, real)), 0.15);
  });
});

it('a smooth time series with no noise, left out whole, keeps its digits', () => {
  const series = makeDesign('latin', 10, 1, 1).flatMap(([k]) => range(25).map((t) => [k, t / 24]));
  const values = series.map(([k, t]) => Math.exp(-t) * Math.cos(6 * (1 + k) * t));
  const model = modelOf({ ...start, shape: [1, 1], nugget: 0 }, frameFor(series, values));
  const own = sampleOf(series, values);
  const fit = fitModel({ sample: own, model, freedom: { ranges: 'each' } });
  const optimism = optimismOf({ sample: own, fit, groups: series.map((_, i) => Math.floor(i / 25)) });
  expect(optimism).toSatisfy((factor: number) => factor > 0.8 && factor < 2.5);
});

it('optimism grows with the number of parameters that were fitted', () => {
  const [one, few, many] = [
    { noise: true },
    { ranges: 'each' as const, noise: true },
    { ranges: 'each' as const, noise: true, bends: true, additive: true },
  ].map((freedom) => optimismOf({ sample, fit: fitted(freedom) }));
  expect([1, one, few, many]).toEqual([1, one, few, many].toSorted((a, b) => a - b));
  expect(many).toBeGreaterThan(1.15);
});

import { Matrix as Plain, pseudoInverse, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import type { PredictorSpec } from '../../src/study/model-types';
import { KERNELS } from '../../src/numerics/kernel-names';
import { Matrix } from '../../src/numerics/matrix';
import { pointsFrom } from '../../src/numerics/points';
import { times } from '../../src/numerics/products';
import { withScratch } from '../../src/numerics/routines';
import { plus } from '../../src/numerics/vectors';
import { buildPredictor } from '../../src/predictors/build';
import type { LinearRecipe } from '../../src/predictors/recipe';
import { recipeOf } from '../../src/selection/candidates/recipe-of';
import { frameFor } from '../support/models';
import { evaluateFormula } from '../../src/predictors/evaluate-formula';
import { firstTerms } from '../../src/model/legendre';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws } from '../support/designs';
import { borderedWeights, distance, krigingWeights, refitResiduals } from '../support/literal';

type Spec = Exclude<PredictorSpec, { family: 'external' }>;

const builtOn = (points: number[][], spec: Spec) =>
  buildPredictor(pointsFrom(points), recipeOf(spec, frameFor(points)) as LinearRecipe);

const ORTHONORMAL = [
  () => 1,
  (x: number) => Math.sqrt(3) * (2 * x - 1),
  (x: number) => Math.sqrt(5) * (6 * x * x - 6 * x + 1),
  (x: number) => Math.sqrt(7) * (20 * x ** 3 - 30 * x * x + 12 * x - 1),
];

/** W (rows × sites) from each family's definition. */
function definedWeights(spec: Spec, rows: number[][], sites: number[][]): Plain {
  const table = (a: number[][], b: number[][], entry: (x: number[], z: number[]) => number) =>
    new Plain(a.map((x) => b.map((z) => entry(x, z))));
  switch (spec.family) {
    case 'kriging':
      return krigingWeights(spec, rows, sites);
    case 'local-kriging': {
      const w = Plain.zeros(rows.length, sites.length);
      sites.forEach((site, column) => {
        const away = (i: number) => distance(rows[i], site, spec.shape);
        const near = [...rows.keys()].sort((a, b) => away(a) - away(b)).slice(0, spec.neighbours);
        const own = krigingWeights(
          spec,
          near.map((i) => rows[i]),
          [site],
        );
        near.forEach((i, k) => w.set(i, column, own.get(k, 0)));
      });
      return w;
    }
    case 'mean':
      return table(rows, sites, () => 1 / rows.length);
    case 'idw': {
      const raw = table(rows, sites, (x, z) => distance(x, z) ** -spec.power);
      return raw.divRowVector(raw.sum('column'));
    }
    case 'spline': {
      const psi = (x: number[], z: number[]) =>
        ((s) => (spec.kind === 'cubic' ? s ** 3 : s && s * s * Math.log(s)))(distance(x, z, spec.shape));
      return borderedWeights(table(rows, rows, psi), table(rows, sites, psi), 'linear', rows, sites);
    }
    case 'polynomial': {
      const powers = [0, 1, 2, 3]
        .flatMap((a) => [0, 1, 2, 3].map((b) => [a, b]))
        .filter(([a, b]) => a + b <= spec.degree);
      const monomials = (points: number[][]) => table(points, powers, (x, [a, b]) => x[0] ** a * x[1] ** b);
      return monomials(sites)
        .mmul(pseudoInverse(monomials(rows)))
        .transpose();
    }
    case 'bayesian-polynomial': {
      const factor = (k: number, x: number, z: number) =>
        spec.priorVariance * spec.decay ** -k * ORTHONORMAL[k](x) * ORTHONORMAL[k](z);
      const kernel = (x: number[], z: number[]) =>
        spec.terms.reduce((total, [a, b]) => total + factor(a, x[0], z[0]) * factor(b, x[1], z[1]), 0);
      return solve(table(rows, rows, kernel).add(Plain.eye(rows.length).mul(spec.noise)), table(rows, sites, kernel));
    }
    case 'mixture':
      return spec.components
        .map((part, t) => definedWeights(part, rows, sites).mul(spec.weights[t]))
        .reduce((a, b) => a.add(b));
  }
}

const kriging = KERNELS.flatMap((kernel) =>
  (['none', 'constant', 'linear'] as const).map((trend, k) => ({
    family: 'kriging' as const,
    kernel,
    theta: 5,
    shape: [1.3, 0.8],
    trend,
    nugget: k % 2 ? 0.05 : 0,
  })),
);
const SPECS: Spec[] = [
  ...kriging,
  ...[0, 1, 4, 5, 8, 10].map((k) => ({ ...kriging[k], family: 'local-kriging' as const, neighbours: 4 + k })),
  { family: 'mean' },
  ...[1, 2, 3].map((degree) => ({ family: 'polynomial' as const, degree })),
  { family: 'bayesian-polynomial', terms: firstTerms(2, 9), priorVariance: 3, decay: 2, noise: 0.1 },
  { family: 'spline', kind: 'thin-plate', shape: [1, 2] },
  { family: 'spline', kind: 'cubic', shape: [1.5, 1] },
  ...[2, 3.5, 4].map((power) => ({ family: 'idw' as const, power })),
  {
    family: 'mixture',
    components: [kriging[5], { family: 'polynomial', degree: 1 }, { family: 'idw', power: 2 }],
    weights: [0.5, 0.2, 0.3],
  },
];

const rows = makeDesign('packing', 23, 2, 1);
const sites = makeDesign('random', 9, 2, 2);
const [y, other] = [1, 2].map((seed) => Float64Array.from(rows, normalDraws(seed)));

describe.each(SPECS.map((spec) => [JSON.stringify(spec).slice(0, 110), spec] as const))('%s', (_, spec) => {
  const w = definedWeights(spec, rows, sites);
  const r = refitResiduals((kept, at) => definedWeights(spec, kept, at), rows);
  const built = (check: (predictor: ReturnType<typeof buildPredictor>) => void) =>
    withScratch(() => check(builtOn(rows, spec)));

  it('has the weights of its definition, and the residuals of real refits', () =>
    built((predictor) => {
      const applied = predictor.applyTo(Matrix.identity(rows.length));
      const weights = Matrix.zeros(sites.length, rows.length);
      applied.addWeights(weights, predictor.features(pointsFrom(sites), 0), 1);
      expectClose(weights.toArray(), w.transpose().to1DArray(), 1e-9);
      expectClose(applied.residuals.toArray(), r.transpose().to1DArray(), 1e-9);
      expectClose(
        predictor.residuals(y),
        Plain.rowVector([...y])
          .mmul(r)
          .to1DArray(),
        1e-9,
      );
    }));

  it('predicts linearly in y, by its features and by its formula alike', () =>
    built((predictor) => {
      const byFormula = (values: Float64Array) =>
        evaluateFormula({ members: predictor.formula(values) }, pointsFrom(rows), pointsFrom(sites));
      const expected = Plain.rowVector([...y])
        .mmul(w)
        .to1DArray();
      expectClose(byFormula(y), expected, 1e-9);
      expectClose(times(predictor.features(pointsFrom(sites), 0), predictor.coefficients(y)), expected, 1e-9);
      expectClose(byFormula(plus(y, other, -3)), plus(byFormula(y), byFormula(other), -3), 1e-9);
    }));
});

describe('awkward designs', () => {
  const build = (points: number[][], spec: Spec) => withScratch(() => builtOn(points, spec).jitter);

  it('inverse distance gives a row its own response', () => {
    const members = withScratch(() => builtOn(rows, { family: 'idw', power: 3 }).formula(y));
    expect(evaluateFormula({ members }, pointsFrom(rows), pointsFrom(rows))).toEqual(y);
  });

  it('a collinear input changes neither a polynomial nor a linear trend', () => {
    const wide = rows.map(([a, b]) => [a, b, 2 * a + 1]);
    const residuals = (points: number[][], spec: Spec) => withScratch(() => builtOn(points, spec).residuals(y));
    expectClose(
      residuals(wide, { family: 'polynomial', degree: 2 }),
      residuals(rows, { family: 'polynomial', degree: 2 }),
      1e-9,
    );
    expectClose(residuals(wide, { ...kriging[2], shape: [1.3, 0.8, 0] }), residuals(rows, kriging[2]), 1e-9);
  });

  it('the flat limit gets jitter, and too many terms a reason', () => {
    expect(build(rows, { ...kriging[9], theta: 0.01 })).toBe(1e-12);
    expect(() => build(rows, { family: 'polynomial', degree: 6 })).toThrow('28 terms need more than 23 rows');
    expect(() => build(rows.slice(0, 3), kriging[2])).toThrow('once a row is left out');
  });
});

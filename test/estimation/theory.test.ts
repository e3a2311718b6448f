import { CholeskyDecomposition, Matrix as Plain, inverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { estimatorMoments, estimatorWeights, processVariance } from '../../src/library/theory';
import { mean, variance } from '../../src/numerics/vectors';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows } from '../support/designs';
import { gram, krigingWeights, refitResiduals } from '../support/literal';
import { MOMENT_CASES, isotropic, momentsOfCase } from '../support/paper-table';

it.each(MOMENT_CASES)("the paper's table of moments: $name", ({ predictor, published }) => {
  const ours = momentsOfCase(predictor);
  // The paper gives three decimals. Its independent limit differs from the formula's by up to 2.3%.
  published.slice(0, 4).forEach((value, k) => expect(Math.abs(ours[k] - value)).toBeLessThan(6e-4));
  published.slice(4).forEach((value, k) => expectClose(ours[4 + k], value, 0.023));
});

describe('under a true kernel that is not the assumed one', () => {
  const [rows, sites] = [makeDesign('clustered', 12, 2, 1), sobolRows(24, 2, 1)];
  const predictor = { ...isotropic('matern52', 3, 2), trend: 'constant' as const };
  const [assumed, truth] = [isotropic('inverse-multiquadric', 4, 2), isotropic('matern32', 5, 2, 0.05)];
  const setting = { rows, sites, predictor: { family: 'kriging' as const, ...predictor } };
  const w = krigingWeights(predictor, rows, sites);
  const r = refitResiduals((kept, at) => krigingWeights(predictor, kept, at), rows);

  it.each(['loo', 'blp', 'blup', 'stable'] as const)(
    'the bias, variance and MSE of %s equal a Monte Carlo',
    (estimator) => {
      const draws = 40_000;
      const gamma = estimatorWeights(setting, estimator, assumed);
      const lower = new CholeskyDecomposition(gram(truth, [...rows, ...sites])).lowerTriangularMatrix;
      const paths = Plain.rand(draws, lower.rows, { random: normalDraws(7) }).mmul(lower.transpose());
      const y = paths.subMatrix(0, draws - 1, 0, rows.length - 1);
      const ise = y
        .mmul(w)
        .sub(paths.subMatrix(0, draws - 1, rows.length, lower.rows - 1))
        .pow(2)
        .mean('row');
      const estimates = y.mmul(r).pow(2).mmul(Plain.columnVector(gamma)).to1DArray();

      const moments = estimatorMoments(setting, gamma, truth);
      const withinNoise = (samples: number[], expected: number) =>
        expect(Math.abs(mean(samples) - expected)).toBeLessThan(4 * Math.sqrt(variance(samples) / draws));
      withinNoise(ise, moments.iseMean);
      withinNoise(
        ise.map((value) => (value - moments.iseMean) ** 2),
        moments.iseVariance,
      );
      withinNoise(
        estimates.map((value, k) => value - ise[k]),
        moments.bias,
      );
      withinNoise(
        estimates.map((value) => (value - moments.mean) ** 2),
        moments.variance,
      );
      withinNoise(
        estimates.map((value, k) => (value - ise[k]) ** 2),
        moments.mse,
      );
    },
  );

  it('BLP with the true kernel has the least MSE, and BLUP with it no bias', () => {
    const under = (estimator: 'loo' | 'blp' | 'blup' | 'stable', process = truth) =>
      estimatorMoments(setting, estimatorWeights(setting, estimator, process), truth);
    for (const other of [under('loo'), under('blup'), under('stable'), under('blp', assumed)])
      expect(under('blp').mse).toBeLessThan(other.mse);
    expect(under('blup').bias).toBeCloseTo(0, 12);
    expect(under('stable').bias).toBeCloseTo(0, 12);
  });

  it('a predictor given as matrices has the same weights γ', () => {
    const matrices = { ...setting, predictor: { weights: w.transpose().to2DArray(), residualMatrix: r.to2DArray() } };
    expectClose(estimatorWeights(matrices, 'blup', assumed), estimatorWeights(setting, 'blup', assumed), 1e-7);
  });

  it('the independent limit is what a huge θ gives', () => {
    expectClose(
      estimatorWeights(setting, 'blp', 'independent'),
      estimatorWeights(setting, 'blp', isotropic('matern32', 1e5, 2)),
      1e-10,
    );
  });

  it('arguments of the wrong shape are refused by name', () => {
    expect(() => estimatorMoments(setting, [1, 2], truth)).toThrow('"gamma"');
    expect(() => estimatorWeights({ ...setting, sites: [[1]] }, 'blp', assumed)).toThrow('"sites"');
    expect(() => estimatorWeights(setting, 'blp', isotropic('gaussian', 1, 3))).toThrow('"shape"');
  });
});

it('the four estimates of σ² equal their formulas', () => {
  const rows = makeDesign('latin', 15, 2, 1);
  const process = isotropic('matern32', 4, 2);
  const y = Plain.columnVector(rows.map(normalDraws(3)));
  const m = inverse(gram(process, rows));
  const u = Plain.columnVector(m.diag().map((x) => 1 / x));
  const d = Plain.diag(u.to1DArray());
  const e2 = d.mmul(m).mmul(y).pow(2);
  const v = inverse(u.mmul(u.transpose()).add(d.mmul(m).mmul(d).pow(2).mul(2))).mmul(u);
  const { ml, loo, blp, blup } = processVariance(rows, y.to1DArray(), process);
  expectClose(
    [ml, loo, blp, blup],
    [y.dot(m.mmul(y)) / 15, e2.clone().div(u).mean(), e2.dot(v), e2.dot(v) / u.dot(v)],
    1e-10,
  );
});

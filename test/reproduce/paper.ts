import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import { formatNumber } from '../../src/messages/format-number';
import type { StudySettings } from '../../src/study/types';
import type { GaussianProcess } from '../../src/study/model-types';
import { pointsFrom } from '../../src/numerics/points';
import { seededRandom } from '../../src/numerics/random';
import { leastBy, mean, median, range, variance } from '../../src/numerics/vectors';
import { shorteningByCoverage, shorteningByLoo } from '../../src/fitting/range-rules';
import { modelOf } from '../../src/study/translate';
import { library, scratchFile } from '../support/built';
import { normalDraws, packingDesign, sobolRows, toCsv } from '../support/designs';
import { piston, spill, type TestFunction } from '../support/functions';
import { cross, gram } from '../support/literal';
import { frameFor } from '../support/models';
import { MOMENT_CASES, isotropic, momentsOfCase } from '../support/paper-table';

const REPEATS = 100;
const beside = (published: number[], ours: number[], digits: number) =>
  ours.map((value, k) => `${formatNumber(value, digits)} (${published[k]})`);

export async function momentsTable() {
  const header = ['Predictor: ours (published)', 'E[ISE]', 'E[ISE²]', 'E[LOO]', 'MSE of LOO', 'E[BLP]', 'MSE of BLP'];
  return [
    header,
    ...MOMENT_CASES.map(({ name, predictor, published }) => [name, ...beside(published, momentsOfCase(predictor), 5)]),
  ];
}

/** The true ISE, over the variance of the responses, of the predictor that each criterion picks. */
async function selection(
  f: TestFunction,
  count: number,
  sites: number[][],
  thetas: [number, number, number],
  trend: GaussianProcess['trend'],
) {
  const file = scratchFile('sites.csv', toCsv(sites, sites.map(f)));
  const [from, to, steps] = thetas;
  const settings: StudySettings = {
    scaling: 'none',
    integration: 'full',
    domain: { file },
    test: file,
    assumed: { kernel: 'matern52', theta: 'loo', trend },
    predictors: [
      { family: 'kriging', kernel: 'matern32', trend: 'none', theta: { from, to, steps } },
      { family: 'mean' },
    ],
  };
  const outcomes: number[][] = [];
  for (const seed of range(REPEATS)) {
    const rows = packingDesign(count, sites, seededRandom(seed));
    const { ranking } = (await library.estimate({ name: 'runs.csv', content: toCsv(rows, rows.map(f)) }, { settings }))
      .result;
    const kriging = ranking.filter(({ predictor }) => predictor.family === 'kriging');
    const picks = [
      ...(['testMse', 'loo', 'blp'] as const).map((by) => leastBy(kriging, (row) => row[by]!)),
      ranking.find(({ predictor }) => predictor.family === 'mean')!,
    ];
    outcomes.push(picks.map(({ testMse }) => testMse! / variance(rows.map(f))));
  }
  return range(4).map((k) => mean(outcomes.map((outcome) => outcome[k])));
}

export async function selectionTable() {
  return [
    ['Model: ours (published)', 'Oracle', 'Picked by LOO', 'Picked by BLP', 'The mean'],
    [
      'Environmental',
      ...beside(
        [0.197, 0.238, 0.224, 0.775],
        await selection(spill, 200, sobolRows(2 ** 12, 2), [5, 50, 46], 'constant'),
        3,
      ),
    ],
    [
      'Piston',
      ...beside(
        [0.00413, 0.00447, 0.00423, 0.537],
        await selection(piston, 50, sobolRows(2 ** 16, 4), [0.01, 0.5, 50], 'none'),
        3,
      ),
    ],
  ];
}

/** Ten rows in five pairs δ apart, and a predictor that is smoother than the truth. */
export async function designInfluence() {
  const truth = isotropic('matern32', 5, 1);
  const expectations = (delta: number, theta: number) => {
    const setting = {
      rows: range(10).map((i) => [0.2 * (i % 5) + (i < 5 ? 0 : delta)]),
      sites: sobolRows(1024, 1),
      predictor: { family: 'kriging' as const, ...isotropic('matern52', theta, 1) },
    };
    const [loo, blp] = (['loo', 'blp'] as const).map((name) =>
      library.estimatorMoments(setting, library.estimatorWeights(setting, name, truth), truth),
    );
    return [loo.iseMean, loo.mean, blp.mean];
  };
  const scan = range(91).map((k) => ({ theta: 1 + k / 10, values: expectations(0.1, 1 + k / 10) }));
  return [
    ['', 'E[ISE]', 'E[LOO]', 'E[BLP]'],
    ...[0.005, 0.015, 0.05, 0.1].map((delta) => [
      `δ = ${delta}`,
      ...expectations(delta, 2).map((value) => formatNumber(value)),
    ]),
    [
      'The θ that minimises it at δ = 0.1: ours (published)',
      ...beside(
        [6.6, 6.7, 5.9],
        range(3).map((k) => leastBy(scan, ({ values }) => values[k]).theta),
        2,
      ),
    ],
  ];
}

/** Random functions of four inputs, 40 rows with noise of 0.25, and an assumed nugget that is right or wrong. */
export async function noisyExample() {
  const [noise, factors] = [0.25, [0.1, 1, 5, 10]];
  const sites = sobolRows(2 ** 15, 4);
  const ratios = factors.map(() => [] as number[][]);
  for (const seed of range(REPEATS)) {
    const [rows, knots, normal] = [sobolRows(40, 4, 2 * seed), sobolRows(40, 4, 2 * seed + 1), normalDraws(seed)];
    const sample = { rows: pointsFrom(rows), y: new Float64Array(40) };
    // At θ = 1, the factor that a rule gives is θ itself.
    const rough = modelOf(isotropic('matern32', 1, 4), frameFor(rows));
    const theta = shorteningByCoverage({ sample, sites: { points: pointsFrom(sites) }, model: rough });
    const smooth = isotropic('matern32', theta, 4);
    const atKnots = new CholeskyDecomposition(gram(isotropic('matern32', 50, 4), knots)).lowerTriangularMatrix.mmul(
      Matrix.columnVector(knots.map(normal)),
    );
    const f = (points: number[][]) =>
      cross(smooth, points, knots)
        .mmul(solve(gram(smooth, knots), atKnots))
        .to1DArray();
    sample.y.set(f(rows).map((value) => value + noise * normal()));

    const process = isotropic('matern52', 1, 4, noise ** 2);
    const model = modelOf(process, frameFor(rows, sample.y));
    const predictors = [{ family: 'kriging' as const, ...process, theta: shorteningByLoo({ sample, model }) }];
    const file = scratchFile('sites.csv', toCsv(sites, f(sites)));
    for (const [k, factor] of factors.entries()) {
      const assumed = {
        kernel: 'inverse-multiquadric',
        theta: 'loo',
        trend: 'none',
        nugget: factor * noise ** 2,
      } as const;
      const settings: StudySettings = {
        scaling: 'none',
        integration: 'full',
        domain: { file },
        test: file,
        predictors,
        assumed,
      };
      const [{ loo, blp, blup, testMse }] = (
        await library.estimate({ name: 'runs.csv', content: toCsv(rows, sample.y) }, { settings })
      ).result.ranking;
      ratios[k].push([loo, blp, blup].map((value) => value / (testMse! + noise ** 2)));
    }
  }
  return [
    ['Assumed nugget / noise variance', 'LOO / truth', 'BLP / truth', 'BLUP / truth'],
    ...factors.map((factor, k) => [
      factor,
      ...range(3).map((j) => median(ratios[k].map((ratio) => ratio[j])).toFixed(2)),
    ]),
  ];
}

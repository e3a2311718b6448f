import { beforeAll, expect, test } from 'vitest';
import { LANGUAGES } from '../../src/export/languages';
import { KERNELS } from '../../src/numerics/kernel-names';
import { answer } from '../../src/session/answers';
import { analyseText, runInline } from '../support/analyse';
import { sobolRows, toCsv } from '../support/designs';
import { predictIn } from './interpreters';

const FAMILIES = [
  { family: 'kriging', kernel: [...KERNELS], theta: 3 },
  { family: 'kriging', theta: 2, trend: 'none', nugget: 0.01 },
  { family: 'kriging', theta: 'fitted', shape: 'fitted', trend: 'linear' },
  { family: 'local-kriging', theta: 3, neighbours: 8 },
  { family: 'polynomial', degree: [1, 3] },
  { family: 'bayesian-polynomial', terms: 8 },
  { family: 'spline', kind: ['thin-plate', 'cubic'] },
  { family: 'idw', power: 3 },
  { family: 'mean' },
  {
    family: 'mixture',
    components: [
      { family: 'idw', power: 2 },
      { family: 'polynomial', degree: 2 },
      { family: 'kriging', theta: 4 },
    ],
    weights: [1, 2, 3],
  },
  { family: 'optimal-mixture' },
];

/** Inputs far from the unit cube, so that a mistake in the scaling shows. */
const toUnits = (u) => u.map((value, j) => [612_000 + 900 * value, 10 ** (3 * value - 6), 4 * value - 7][j]);
const response = (u) => Math.exp(Math.sin(6 * u[0]) + u.at(-1) ** 2);

const STUDIES = [
  [1, { predictors: FAMILIES }],
  [3, { predictors: FAMILIES, transform: { x2: 'log', y: 'log' } }],
  [
    2,
    {
      scaling: 'common',
      transform: { x2: 'log' },
      predictors: [{ family: 'idw' }, { family: 'polynomial', degree: 2 }],
    },
  ],
  [2, {}],
];

const models = [];

beforeAll(async () => {
  for (const [dimension, study] of STUDIES) {
    const design = sobolRows(24, dimension, 1).map((u) => [...u]);
    const y = design.map(response);
    const analysis = await analyseText(toCsv(design.map(toUnits), y), study);
    const { ranking } = analysis.snapshot.result;
    if (study.predictors === FAMILIES) expect(new Set(ranking.map(({ predictor }) => predictor.family)).size).toBe(8);
    const x = [design[0], ...sobolRows(6, dimension, 2)].map((u) => toUnits([...u]));
    for (const rank of (study.predictors ? ranking : ranking.slice(0, 3)).keys()) {
      const predictorId = String(rank + 1);
      const { csv } = await answer(
        analysis,
        'predict',
        { predictorId, at: { name: 'at.csv', content: toCsv(x) } },
        runInline,
      );
      models.push({
        label: `${ranking[rank].label} on ${dimension} inputs`,
        x,
        spread: Math.max(...y) - Math.min(...y),
        expected: csv
          .trim()
          .split('\n')
          .slice(1)
          .map((line) => Number(line.split(',')[dimension])),
        codeIn: (language) => answer(analysis, 'code', { predictorId, language }, runInline),
      });
    }
  }
}, 120_000);

test.each(Object.keys(LANGUAGES))(
  "%s gives the product's predictions for every family and transform",
  async (language) => {
    const jobs = await Promise.all(models.map(async ({ x, codeIn }) => ({ x, code: await codeIn(language) })));
    const predicted = predictIn(language, jobs);
    models.forEach(({ label, expected, spread }, k) => {
      const error = Math.max(...expected.map((value, row) => Math.abs(predicted[k][row] - value)));
      expect(error / spread, label).toBeLessThan(1e-6);
    });
  },
);

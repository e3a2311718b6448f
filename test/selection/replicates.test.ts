import { describe, expect, it } from 'vitest';
import { singleProcess } from '../../src/estimation/assumed-model';
import { FreeParameters } from '../../src/fitting/free-parameters';
import { honestResiduals } from '../../src/fitting/honest-residuals';
import { likelihood, looResiduals } from '../../src/fitting/likelihood';
import { settingCount } from '../../src/model/replicates';
import { keyedSample } from '../../src/model/sample';
import { pointsFrom } from '../../src/numerics/points';
import { equallyWeighted, keyedSites } from '../../src/numerics/sites';
import { pick, range } from '../../src/numerics/vectors';
import type { LinearRecipe } from '../../src/predictors/recipe';
import { recipeOf, type BuiltInSpec } from '../../src/selection/candidates/recipe-of';
import { scorePredictor } from '../../src/selection/score';
import { modelOf } from '../../src/study/translate';
import { resultOf } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { frameFor, sampleOf } from '../support/models';

// Only rows that follow each other collapse. So the same rows, dealt out in turns, give the computation on every row.
const settings = makeDesign('latin', 14, 2, 1);
const entries = settings.flatMap((x, s) => range(1 + (s % 4)).map((turn) => ({ x, s, turn })));
const normal = normalDraws(2);
const rows = entries.map(({ x }) => x);
const y = rows.map(([a, b]) => Math.exp(Math.sin(4 * a) + b + 0.2 * normal()));
const dealt = range(rows.length).sort((a, b) => entries[a].turn - entries[b].turn);
const collapsed = keyedSample(sampleOf(rows, y));
const whole = keyedSample(
  sampleOf(
    dealt.map((i) => rows[i]),
    pick(y, dealt),
  ),
);
const frame = frameFor(rows, y);

const plain = { kernel: 'matern32' as const, theta: 2, shape: [1, 0.7], trend: 'constant' as const, nugget: 0.05 };
const rich = { ...plain, bends: [0.5, -1], responseBend: 1.2, additive: { weights: [0.5, 2], shape: [3, 1] } };
const freedom = { ranges: 'each' as const, noise: true, bends: true, responseBend: true, additive: true };
const GROUPINGS = {
  'rows left out': undefined,
  'settings left out': entries.map(({ s }) => s),
  'groups of settings left out': entries.map(({ s }) => s % 5),
  'groups that divide settings': entries.map(({ s, turn }) => (s + (turn >> 1)) % 6),
};

it('the two samples differ only in whether they collapse', () => {
  expect([collapsed, whole].map((sample) => settingCount(sample.rows))).toEqual([14, rows.length]);
});

it.each(['none', 'constant', 'linear'] as const)(
  'the likelihood and its derivatives are the same, trend %s',
  (trend) => {
    const model = modelOf({ ...rich, trend }, frame);
    const [ours, theirs] = [collapsed, whole].map((sample) => {
      const parameters = new FreeParameters(sample, model, freedom);
      const { value, gradient, curvature } = parameters.cost(parameters.start);
      return [
        ...Object.values(likelihood({ sample, model })),
        value,
        ...gradient,
        ...curvature.flatMap((row) => [...row]),
      ];
    });
    expectClose(ours, theirs, 1e-10);
    expectClose(pick(looResiduals(collapsed, model)!, dealt), looResiduals(whole, model)!, 1e-10);
  },
);

describe.each(Object.entries(GROUPINGS))('with %s', (_, groups) => {
  const both = [
    { sample: collapsed, groups },
    { sample: whole, groups: groups && [...pick(groups, dealt)] },
  ];

  it('honest residuals are the same', () => {
    const [ours, theirs] = both.map((own) =>
      honestResiduals({ ...own, fit: { model: modelOf(rich, frame), freedom } }),
    );
    for (const key of ['flattered', 'honest', 'variances'] as const)
      expectClose(pick(ours[key], dealt), theirs[key], 1e-8);
  });

  const kriging = { family: 'kriging' as const, ...plain, kernel: 'gaussian' as const, nugget: 0.02 };
  const specs: BuiltInSpec[] = [
    kriging,
    { family: 'kriging', ...rich, trend: 'linear' },
    { family: 'mean' },
    { family: 'polynomial', degree: 2 },
    {
      family: 'bayesian-polynomial',
      terms: [
        [0, 0],
        [1, 0],
        [1, 2],
      ],
      priorVariance: 3,
      decay: 2,
      noise: 0.1,
    },
    { family: 'mixture', components: [kriging, { family: 'polynomial', degree: 1 }], weights: [0.7, 0.3] },
    ...(groups
      ? []
      : [
          { family: 'idw' as const, power: 3 },
          { ...kriging, family: 'local-kriging' as const, neighbours: 99 },
        ]),
  ];
  it.each(specs.map((spec) => [spec.family, spec] as const))('every figure of %s is the same', (_, spec) => {
    const sites = keyedSites(equallyWeighted(pointsFrom(sobolRows(32, 2, 1))));
    const assumed = [plain, { ...rich, nugget: 0.2 }].map((own, t) => ({
      ...singleProcess(modelOf(own, frame))[0],
      ...{ weight: 0.5, variance: 1 + t },
    }));
    const [ours, theirs] = both.map((own) =>
      scorePredictor({
        judging: { ...own, assumed, shrinkage: 5, mapOf: 'stable' },
        recipe: recipeOf(spec, frame) as LinearRecipe,
        ...{ sites, probes: sites },
      }),
    );
    expectClose(Object.values(ours.values), Object.values(theirs.values), 1e-7);
    for (const key of ['map', 'predictions'] as const) expectClose(ours[key]!, theirs[key]!, 1e-7);
    for (const key of ['residuals', 'looResiduals', 'variances', 'gamma'] as const)
      expectClose(pick(ours[key], dealt), theirs[key], 1e-7);
  });
});

it('8,000 replicates of 40 settings get exact estimates, near the variance of their noise', async () => {
  const many = sobolRows(40, 2).flatMap((x) => range(200).map(() => x));
  const text = toCsv(
    many,
    many.map(([a, b]) => Math.sin(2 * a) + b + 0.3 * normal()),
  );
  const result = await resultOf(text, { search: { kernels: ['matern52'], bend: false, additive: false } });
  expect(result.approximate).toBeUndefined();
  expect(result.ranking[0].estimate).toBeCloseTo(0.09, 2);
});

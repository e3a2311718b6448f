import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';

export const SEEDED = { seed: 20_240, numRuns: 300 };

/** A kriging row whose estimators all give `error`. */
export function ranked(
  group: string,
  theta: number,
  error: number,
  more: Partial<RankedPredictor> = {},
): RankedPredictor {
  return {
    id: `${group}/${theta}`,
    label: `${group}, θ = ${theta}`,
    group,
    predictor: { family: 'kriging', kernel: 'matern52', theta, shape: [1], trend: 'constant', nugget: 0 },
    ...{ loo: error, blp: error, blup: error, stable: error, estimate: error },
    interval: [error / 2, error * 2],
    rmse: Math.sqrt(error),
    q2: 1 - error / 100,
    tied: false,
    sites: 512,
    ...more,
  };
}

/** Inputs a, b, c, … with these bounds and relative inverse ranges. */
export function resultWith(bounds: [number, number][], shape = bounds.map(() => 1), logs: number[] = []): Result {
  return {
    version: 1,
    trust: 'sound',
    doubts: [],
    verdict: [],
    data: {
      file: 'runs.csv',
      rows: 50,
      responseRange: [0, 10],
      checksum: '',
      inputs: bounds.map((_, input) => ({
        name: 'abcdef'[input],
        transform: logs.includes(input) ? 'log' : undefined,
      })),
      response: { name: 'y' },
      outputs: ['y'],
      guessed: { inputs: true, response: true },
      leftOut: [],
    },
    domain: { kind: 'box', description: 'the box that the rows span', guessed: true, sites: 512, bounds },
    rankBy: 'stable',
    assumed: { kernel: 'matern52', theta: 1, shape, trend: 'constant', nugget: 0 },
    ranking: [ranked('A', 1, 1)],
    problems: [],
  };
}

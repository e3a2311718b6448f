import { pointsFrom } from '../../src/numerics/points';
import { variance } from '../../src/numerics/vectors';
import { scalePoints } from '../../src/dataset/scaling';
import { evaluateFormula } from '../../src/predictors/evaluate-formula';
import type { Ranked } from '../../src/selection/ranking';
import { FEW_SITES } from '../../src/selection/score';
import type { RunTask } from '../../src/session/tasks';
import { analyseText, unitCube } from '../support/analyse';
import { DESIGN_KINDS, makeDesign, normalDraws, sobolRows, toCsv, type DesignKind } from '../support/designs';
import { BENCHMARKS, type Benchmark } from '../support/functions';
import { MORE_BENCHMARKS } from '../support/more-functions';

/** No constant is fitted to these: some of each kind, from one input to twenty. */
const HELD_OUT = [
  ...['damped cosine', 'Currin', 'spill', 'Rosenbrock', 'Genz corner peak', 'piston', 'cantilever', 'Hartmann 6'],
  ...['Genz oscillatory', 'wing weight', 'crease', 'heat exchanger', 'prey', 'ladder', 'mechanisms 9'],
  ...['mechanisms 17', 'soil'],
];
const NOISE_LEVELS = [0.03, 0.1, 0.3];
/** Of a function's usual count of rows. The loss is flat, so it takes many cases to find its least. */
const SIZES = [1, 0.75, 0.55];
const TEST_SITES = 2048;

export interface Case {
  benchmark: Benchmark;
  isHeldOut: boolean;
  kind: DesignKind;
  rowCount: number;
  /** The noise's standard deviation over the function's. */
  noise: number;
  seed: number;
}

/** Each function at each size on each kind of design, and on two of them with noise. */
export const CASES = SIZES.flatMap((size, s) =>
  [...BENCHMARKS, ...MORE_BENCHMARKS].flatMap((benchmark, b) =>
    [0, 1, 2, 3, 4, 5].map((k): Case => ({
      benchmark,
      isHeldOut: HELD_OUT.includes(benchmark.name),
      kind: DESIGN_KINDS[(k < 4 ? k : k + b + s) % 4],
      rowCount: Math.max(Math.round(size * benchmark.rows), 12),
      noise: k < 4 ? 0 : NOISE_LEVELS[(k + b + s) % 3],
      seed: 10_000 + 1000 * s + 7 * b + k,
    })),
  ),
);

/** What the default search found in a case, beside the truth. */
export interface Trial extends Case {
  ranked: Ranked[];
  probeWeights: Float64Array;
  groups?: number[];
  /** Each predictor's errors at the test sites, by its id. */
  errors: Map<string, Float32Array>;
  /** Added to every squared error, since nobody tells errors below 0.3% of the spread apart. */
  floor: number;
}

export async function tryCase(each: Case, run: RunTask): Promise<Trial> {
  const { benchmark, kind, rowCount, noise, seed } = each;
  const { f, inputs } = benchmark;
  const [rows, sites] = [makeDesign(kind, rowCount, inputs, seed), sobolRows(TEST_SITES, inputs, seed)];
  const [spread, normal] = [variance(sites.map(f)), normalDraws(seed + 1)];
  const observe = (points: number[][]) => points.map((point) => f(point) + noise * Math.sqrt(spread) * normal());
  const roles = { inputs: rows[0].map((_, j) => `x${j + 1}`), response: 'y' };
  const settings = { ...unitCube(inputs), ...roles, limits: [null, null] as [null, null] };
  const { design, domain, selection } = await analyseText(toCsv(rows, observe(rows)), settings, {}, { run });
  const [truth, scaled] = [observe(sites), scalePoints(design.inputs, pointsFrom(sites))];
  const errors = selection.ranked.map(async ({ candidate: { id, recipe } }) => {
    const predicted = evaluateFormula(
      await run('formula', { sample: design.sample, recipe }),
      design.sample.rows,
      scaled,
    );
    return [id, Float32Array.from(predicted, (value, i) => value - truth[i])] as const;
  });
  return {
    ...each,
    ranked: selection.ranked,
    probeWeights: domain.sample(FEW_SITES).weights,
    groups: selection.judging.groups,
    errors: new Map(await Promise.all(errors)),
    floor: 1e-5 * spread,
  };
}

import { spawnSync } from 'node:child_process';
import os from 'node:os';
import { Matrix as Plain, inverse } from 'ml-matrix';
import { Matrix } from '../../src/numerics/matrix';
import { addProduct } from '../../src/numerics/products';
import { seededRandom } from '../../src/numerics/random';
import { median, range } from '../../src/numerics/vectors';
import { scoreFlops } from '../../src/selection/cost';
import type { StudySettings } from '../../src/study/types';
import type { Result } from '../../src/verdict/result';
import { library, scratchFile } from '../support/built';
import { packingDesign, sobolRows, toCsv } from '../support/designs';
import { spill } from '../support/functions';
import { cross, gram, literalEstimates } from '../support/literal';
import { isotropic } from '../support/paper-table';
import { HEADER, duration, secondsOf } from './measure';

const ROUNDS = 7;
const ASSUMED = { ...isotropic('matern52', 15, 2), trend: 'constant' as const };

function numpy(
  runs: string,
  sites: string,
): Record<'literal' | 'tuned', { seconds: number; values: number[] }> | undefined {
  // A pinned BLAS kernel, or an allocator that returns large blocks at once, would slow the baseline unfairly.
  const env = {
    ...process.env,
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    MALLOC_TRIM_THRESHOLD_: '1000000000',
    MALLOC_MMAP_THRESHOLD_: '1000000000',
  };
  const { status, stdout } = spawnSync('python3', ['test/bench/baseline.py', runs, sites], { encoding: 'utf8', env });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

function requireSame(name: string, values: number[], expected: number[]) {
  if (!values.every((value, k) => Math.abs(value / expected[k] - 1) < 1e-7))
    throw new Error(`${name} does not give the product's values.`);
}

async function bareProductFlops() {
  const [a, c] = [Matrix.from(new Float64Array(256 * 256).map(seededRandom(1)), 256, 256), Matrix.zeros(256, 256)];
  const times = [];
  for (let k = 0; k < 200; k++) times.push(await secondsOf(() => addProduct(c, a, a)));
  return (2 * 256 ** 3) / median(times);
}

/** The paper's selection: 200 rows, 4,096 sites and 46 predictors. Every side is timed warm. */
export async function selection() {
  const sites = sobolRows(4096, 2);
  const sitesFile = scratchFile('sites.csv', toCsv(sites));
  const study: StudySettings = {
    scaling: 'none',
    rankBy: 'blp',
    assumed: ASSUMED,
    domain: { file: sitesFile },
    predictors: [{ family: 'kriging', kernel: 'matern32', trend: 'none', theta: { from: 5, to: 50, steps: 46 } }],
  };

  const times: Record<string, number[]> = { full: [], adaptive: [], literal: [], tuned: [] };
  let [rows, values]: [number[][], number[]] = [[], []];
  // Each round has new rows, so that nothing is remembered. The first only warms the threads.
  for (let round = 0; round <= ROUNDS; round++) {
    rows = packingDesign(200, sites, seededRandom(round));
    const runsFile = scratchFile('runs.csv', toCsv(rows, rows.map(spill)));
    // Adaptive goes first, since full scores would serve it.
    for (const integration of ['adaptive', 'full'] as const) {
      let ranking: Result['ranking'] = [];
      const seconds = await secondsOf(async () => {
        ({ ranking } = (await library.estimate(runsFile, { settings: { ...study, integration } })).result);
      });
      if (round > 0) times[integration].push(seconds);
      values = range(46).map(
        (k) => ranking.find(({ predictor }) => 'theta' in predictor && predictor.theta === 5 + k)!.blp,
      );
    }
    for (const [name, run] of Object.entries(numpy(runsFile, sitesFile) ?? {})) {
      requireSame(`NumPy (${name})`, run.values, values);
      if (round > 0) times[name].push(run.seconds);
    }
  }
  const onePlain = await secondsOf(() => {
    const process = isotropic('matern32', 5, 2);
    const m: Plain = inverse(gram(process, rows));
    const given = {
      w: m.mmul(cross(process, rows, sites)),
      r: m.clone().divRowVector(m.diag()),
      mu: sites.map(() => 1 / sites.length),
    };
    requireSame(
      'ml-matrix',
      [literalEstimates({ rows, y: rows.map(spill), sites, ...given, assumed: [ASSUMED], shrinkage: 0 }).blp],
      values,
    );
  });

  const [full, adaptive, literal, tuned] = Object.values(times).map(median);
  const against = (seconds: number, baseline: number) =>
    duration(seconds) + (baseline ? `, ${(baseline / seconds).toFixed(2)}× as fast` : '');
  const [bare, kept] = [
    await bareProductFlops(),
    (46 * scoreFlops(200, 4096)) / full / Math.min(os.availableParallelism(), 8),
  ];
  return [
    HEADER,
    ['Literal formulas on ml-matrix (one predictor × 46)', duration(46 * onePlain), ''],
    ['Literal formulas in NumPy', literal ? duration(literal) : 'no NumPy here', ''],
    ['Tuned NumPy', tuned ? duration(tuned) : 'no NumPy here', ''],
    ['Full integration', against(full, literal), '2.1× the literal NumPy'],
    ['Adaptive integration', against(adaptive, tuned), '1.6× the tuned NumPy'],
    ['A bare product, one core', `${(bare / 1e9).toFixed(1)} GFLOPS`, ''],
    ['Full integration, a core', `${(kept / 1e9).toFixed(1)} GFLOPS, ${Math.round((100 * kept) / bare)}% of that`, ''],
  ];
}

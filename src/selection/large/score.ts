import { isolationWeights, patchedEstimates } from '../../estimation/sparse-estimators';
import type { Process } from '../../model/process';
import type { Sample } from '../../model/sample';
import { keyed, type Keyed } from '../../numerics/keyed';
import { NumericalError } from '../../numerics/numerical-error';
import { pickPoints } from '../../numerics/points';
import type { Sites } from '../../numerics/sites';
import { dot, joined, mean, multiplied, range, sum } from '../../numerics/vectors';
import { isLargeRecipe, type LinearRecipe } from '../../predictors/recipe';
import type { Score } from '../score';
import type { RunSelectionTask } from '../tasks';
import type { Leaving, Patch } from './arrangement';
import type { MomentRequest } from './moments';
import type { LeftOut } from './residuals';

/** How the predictors of a large table are judged. */
export interface Sparse {
  /** The rows whose residuals are taken, rising. */
  rows: number[];
  /** For each, 1 if it counts toward the estimate and 0 if it does not. */
  counted: Float64Array;
  leaving: Leaving;
  patches: Patch[];
  probes: Keyed<Sites>;
}

export interface SparseRequest {
  sample: Keyed<Sample>;
  assumed: Process;
  sparse: Sparse;
  sites: Keyed<Sites>;
  run: RunSelectionTask;
}

/** Rows or sites a task: about a tenth of a second's work. */
const CHUNK = 1024;

function chunksOf<Item>(items: Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((k) => items.slice(k * size, (k + 1) * size));
}

export async function leftOut(
  recipe: LinearRecipe,
  rows: number[],
  { sample, sparse, run }: SparseRequest,
): Promise<LeftOut> {
  const chunks = chunksOf(rows, recipe.family === 'local-kriging' ? CHUNK : rows.length);
  const parts = await Promise.all(
    chunks.map((chunk) => run('residualsAt', { sample, recipe, leaving: sparse.leaving, rows: chunk })),
  );
  return { apart: joined(parts.map(({ apart }) => apart)), alone: joined(parts.map(({ alone }) => alone)) };
}

async function errorVariancesAt(sites: Keyed<Sites>, on: MomentRequest, run: RunSelectionTask): Promise<Float64Array> {
  const firsts = range(Math.ceil(sites.points.count / CHUNK)).map((k) => k * CHUNK);
  return joined(await Promise.all(firsts.map((first) => run('errorVariances', { ...on, sites, first, count: CHUNK }))));
}

interface Weighed extends LeftOut {
  variances: Float64Array;
  errorVariances: Float64Array;
  errorVariance: number;
  gamma: Float64Array;
  stable: number;
  /** At the patches' rows, one patch after another. */
  patched: Float64Array;
}

/** All that the stable estimate needs. A polynomial misses the same at rows as at sites, so its u and ρ² are all 1. */
export async function weigh(recipe: LinearRecipe, request: SparseRequest): Promise<Weighed> {
  const { sample, assumed, sparse, sites, run } = request;
  const { rows, leaving, patches } = sparse;
  const on = isLargeRecipe(recipe) && { sample, assumed, recipe, leaving };
  const [residuals, variances, errorVariances] = await Promise.all([
    leftOut(recipe, [...rows, ...patches.flatMap((patch) => patch.rows)], request),
    on
      ? Promise.all(chunksOf(rows, CHUNK).map((own) => run('residualVariances', { ...on, rows: own }))).then(joined)
      : new Float64Array(rows.length).fill(1),
    on ? errorVariancesAt(sites, on, run) : new Float64Array(sites.points.count).fill(1),
  ]);
  const [apart, alone] = [residuals.apart, residuals.alone].map((own) => own.slice(0, rows.length));
  const errorVariance = dot(errorVariances, sites.weights);
  const gamma = isolationWeights(variances, sparse.counted, { errorVariances, weights: sites.weights });
  const stable = dot(gamma, multiplied(apart, apart));
  if (!Number.isFinite(stable)) throw new NumericalError('its estimates are not finite numbers');
  const patched = residuals.apart.slice(rows.length);
  return { apart, alone, variances, errorVariances, errorVariance, gamma, stable, patched };
}

/** BLP and BLUP on the patches and the probes, scaled by what all the judged rows and all the sites show beyond those. */
async function paperEstimates(
  on: MomentRequest,
  { apart, variances, errorVariance, patched }: Weighed,
  { sparse: { patches, probes }, run }: SparseRequest,
): Promise<{ blp: number; blup: number }> {
  const left = [...patched];
  const filled = patches.map((patch) => ({ ...patch, residuals: left.splice(0, patch.rows.length) }));
  const [errorVariances, ...chunks] = await Promise.all([
    errorVariancesAt(probes, on, run),
    ...chunksOf(filled, 8).map((own) => run('sumPatches', { ...on, probes, patches: own })),
  ]);
  const sums = chunks.flat();
  const sitesOf = patches.map((patch) => patch.probes);
  const { blp, blup } = patchedEstimates({ sums, sitesOf, errorVariances, weights: probes.weights });
  const inPatches = sum(sums.map(({ surprise }) => surprise)) / patched.length;
  const everywhere = mean(apart.map((e, i) => (e * e) / variances[i]));
  const sitesFactor = errorVariance / dot(errorVariances, probes.weights);
  // Patches without any error say nothing of the rest, which then counts as independent residuals.
  const scaled = (value: number): number =>
    inPatches > 0 ? (value * sitesFactor * everywhere) / inPatches : errorVariance * everywhere;
  return { blp: scaled(blp), blup: scaled(blup) };
}

export async function sparseScore(recipe: LinearRecipe, request: SparseRequest): Promise<Score> {
  const { sample, assumed, sparse, sites, run } = request;
  const weighed = await weigh(recipe, request);
  const { apart, alone, variances, errorVariance, gamma, stable } = weighed;
  // For the map, the rows that are at least as isolated as the typical site count alike.
  const weights = variances.map((u) => Math.min(u / errorVariance, 1) ** 2);
  const [rows, values] = [pickPoints(sample.rows, sparse.rows), apart.map((e, i) => (e * e) / variances[i])];
  const surprises = keyed({ rows, values, weights }, rows.values, values, weights);
  const [local, paper] = await Promise.all([
    run('localVariances', { surprises, assumed, sites }),
    isLargeRecipe(recipe) && paperEstimates({ sample, assumed, recipe, leaving: sparse.leaving }, weighed, request),
  ]);
  const map = multiplied(local, weighed.errorVariances);
  const mapMean = dot(map, sites.weights);
  return {
    // Where errors are smooth, BLP and BLUP interpolate the squared residuals, as the map does.
    values: { loo: dot(alone, alone) / alone.length, ...(paper || { blp: mapMean, blup: mapMean }), stable },
    sites: sites.points.count,
    residuals: apart,
    looResiduals: alone,
    ...{ variances, errorVariance, gamma, mapMean, surprises },
    slopes: new Float64Array(apart.length).fill(1),
    jitter: 0,
  };
}

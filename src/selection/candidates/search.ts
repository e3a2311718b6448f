import { SEARCH_FAMILIES, type SearchEntry, type SearchFamily } from '../../study/types';
import { KERNELS, type KernelName } from '../../numerics/kernel-names';
import { leastBy } from '../../numerics/vectors';
import { termCount } from '../../model/legendre';
import type { Design } from '../../dataset/design';
import { isLean } from '../cost';
import type { Fitter, SpelledFit } from '../fitter';
import { candidateOf, edgeOf, gridSize, gridValues, listOf, type Candidate } from './candidate';
import { DEFAULT_LEADING } from './optimal-mixture';
import { requireFewEnough, type Plan } from './plan';
import { ASSUMED_KERNELS, richFits, searchWish, structuresOf } from './rich-fits';
import { ThetaGrid, gridReach } from './theta-grid';

/** A mixture costs as much as all its parts, and gains little once rows are this many. */
const MOST_ROWS_FOR_MIXTURE = 1000;

/** About how many predictors the search will judge. */
export function searchSize({ kernels = [...KERNELS], theta }: SearchEntry, rows: number): number {
  if (theta !== undefined) return 8 + kernels.length * gridSize(theta);
  const [grids, rich] = isLean(rows) ? [2, 5] : [kernels.length + 2, 2 * kernels.length + 2];
  return 8 + kernels.length + rich + 2 * gridReach(rows) * grids;
}

/** The part of a search that gives a first ranking soon. Its kernels are those that the assumed model needs anyway. */
export function plainSearch(search: SearchEntry, { size }: Design): SearchEntry {
  const { kernels = ASSUMED_KERNELS, families = ['kriging'] } = search;
  const few = isLean(size)
    ? { kernels: kernels.slice(-1), families: families.slice(0, 1) }
    : { kernels: kernels.slice(-2) };
  return { ...search, bend: false, additive: false, ...few };
}

/** What is tried when a study lists no predictors. */
export async function searchPlan(search: SearchEntry, design: Design, fitter: Fitter): Promise<Plan> {
  const [n, dimension] = [design.size, design.frame.coordinates.length];
  const wants = (family: SearchFamily): boolean => (search.families ?? SEARCH_FAMILIES).includes(family);
  const kernels = wants('kriging') ? listOf(search.kernels ?? [...KERNELS]) : [];
  requireFewEnough(kernels.length * gridSize(search.theta ?? 1));
  const fitting = Promise.all(kernels.map((kernel) => fitter.fit(searchWish(kernel))));
  const enriched = isLean(n) ? likeliestKernels(await fitting) : kernels;
  const [fits, rich] = await Promise.all([fitting, richFits(enriched, structuresOf(search, design), fitter)]);
  const idOf = ({ spelling }: SpelledFit): string => `kriging/${spelling.kernel}`;

  const candidates: Candidate[] = [];
  const grids: ThetaGrid[] = [];
  const thetas = search.theta === undefined ? undefined : gridValues(search.theta);
  for (const fit of fits) {
    const hasFlanks = !isLean(n) || fit.spelling.kernel === enriched[0];
    if (!thetas) grids.push(new ThetaGrid(idOf(fit), fit, design, hasFlanks ? gridReach(n) : 0));
    for (const theta of thetas ?? []) {
      const candidate = candidateOf(
        `${idOf(fit)}/theta=${theta}`,
        { family: 'kriging', ...fit.spelling, theta },
        design,
        [fit],
      );
      candidates.push({ ...candidate, edge: edgeOf(theta, thetas ?? []) });
    }
  }
  // A richer fit may find nothing to add to the one that it started from.
  const spelt = [...fits, ...rich.map(({ fit }) => fit)].map(({ spelling }) => JSON.stringify(spelling));
  const distinct = rich.filter((_, k) => spelt.indexOf(spelt[fits.length + k]) === fits.length + k);
  grids.push(...distinct.map(({ id, fit }) => new ThetaGrid(id, fit, design, 0)));

  if (wants('polynomial')) {
    // With fewer than two rows a term, the residuals are too few to judge it by.
    const degrees = [1, 2, 3].filter((degree) => termCount(dimension, degree) <= Math.min(n / 2, 400));
    candidates.push(
      ...degrees.map((degree) => candidateOf(`polynomial/${degree}`, { family: 'polynomial', degree }, design)),
    );
  }
  if (wants('spline') && !design.hasReplicates && n > 2 * (dimension + 1)) {
    const fit =
      fits.length > 0 ? leastBy(fits, ({ logLikelihood }) => -logLikelihood) : await fitter.fit(searchWish('matern52'));
    for (const kind of ['thin-plate', 'cubic'] as const) {
      candidates.push(
        candidateOf(`spline/${kind}`, { family: 'spline', kind, shape: fit.spelling.shape }, design, [fit]),
      );
    }
  }
  if (wants('idw'))
    candidates.push(...[2, 4].map((power) => candidateOf(`idw/${power}`, { family: 'idw', power }, design)));
  if (wants('mean')) candidates.push(candidateOf('mean', { family: 'mean' }, design));
  return {
    automatic: true,
    candidates,
    grids,
    mixtures: wants('mixture') && n <= MOST_ROWS_FOR_MIXTURE ? [DEFAULT_LEADING] : [],
    blends: wants('mixture'),
  };
}

function likeliestKernels(fits: SpelledFit[]): KernelName[] {
  const byLikelihood = fits.toSorted((a, b) => b.logLikelihood - a.logLikelihood);
  return byLikelihood.slice(0, 2).map(({ spelling }) => spelling.kernel);
}

import { SEARCH_FAMILIES, type SearchEntry, type SearchFamily } from '../../study/types';
import { KERNELS } from '../../numerics/kernel-names';
import { leastBy } from '../../numerics/vectors';
import { termCount } from '../../model/legendre';
import type { Design } from '../../dataset/design';
import type { Fitter, SpelledFit } from '../fitter';
import { candidateOf, edgeOf, gridSize, gridValues, listOf, type Candidate } from './candidate';
import { DEFAULT_LEADING } from './optimal-mixture';
import { requireFewEnough, type Plan } from './plan';
import { richFits, searchWish, structuresOf } from './rich-fits';
import { ThetaGrid, gridReach } from './theta-grid';

/** A mixture costs as much as all its parts, and gains little once rows are this many. */
const MOST_ROWS_FOR_MIXTURE = 1000;
/** Beyond this many rows, only the likeliest kernels get a grid. */
const MOST_ROWS_FOR_EVERY_GRID = 2500;

/** About how many predictors the search will judge. */
export function searchSize({ kernels = [...KERNELS], theta }: SearchEntry, rows: number): number {
  const flanks = 2 * gridReach(rows) * (rows > MOST_ROWS_FOR_EVERY_GRID ? 2 : kernels.length);
  return 6 + (theta === undefined ? kernels.length + flanks : kernels.length * gridSize(theta));
}

/** What is tried when a study lists no predictors. */
export async function searchPlan(search: SearchEntry, design: Design, fitter: Fitter): Promise<Plan> {
  const [n, dimension] = [design.size, design.frame.coordinates.length];
  const wants = (family: SearchFamily): boolean => (search.families ?? SEARCH_FAMILIES).includes(family);
  const kernels = wants('kriging') ? listOf(search.kernels ?? [...KERNELS]) : [];
  requireFewEnough(kernels.length * gridSize(search.theta ?? 1));
  const [fits, rich] = await Promise.all([
    Promise.all(kernels.map((kernel) => fitter.fit(searchWish(kernel)))),
    richFits(kernels, structuresOf(search, design), fitter),
  ]);
  const idOf = ({ spelling }: SpelledFit): string => `kriging/${spelling.kernel}`;

  const candidates: Candidate[] = [];
  const grids: ThetaGrid[] = [];
  const thetas = search.theta === undefined ? undefined : gridValues(search.theta);
  for (const fit of fits) {
    const likelier = fits.filter(({ logLikelihood }) => logLikelihood > fit.logLikelihood).length;
    if (!thetas)
      grids.push(
        new ThetaGrid(idOf(fit), fit, design, n > MOST_ROWS_FOR_EVERY_GRID && likelier >= 2 ? 0 : gridReach(n)),
      );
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
  grids.push(...rich.map(({ id, fit }) => new ThetaGrid(id, fit, design, 0)));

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

import { patchSums, type PatchSums } from '../../estimation/sparse-estimators';
import { SparseMoments, type SparseResidual } from '../../estimation/sparse-moments';
import { place } from '../../model/coordinates';
import { localProcessOf, type Stencil } from '../../model/local';
import type { Process } from '../../model/process';
import { settingsOf } from '../../model/replicates';
import type { Sample } from '../../model/sample';
import type { Keyed } from '../../numerics/keyed';
import { pickPoints, pointAt, pointRange, type Points } from '../../numerics/points';
import { withScratch } from '../../numerics/routines';
import type { Sites } from '../../numerics/sites';
import { pick, range } from '../../numerics/vectors';
import { LocalKriging } from '../../predictors/local-kriging';
import type { LargeRecipe } from '../../predictors/recipe';
import { usedSettings } from '../../predictors/subset-kriging';
import { companionsOf, type Leaving, type Patch } from './arrangement';

/**
 * Only ratios of moments enter an estimate, and those are set by the nearest rows. So a predictor that rests on more
 * takes the moments of its own model on this many.
 */
const MOST_NEIGHBOURS = 60;

export interface MomentRequest {
  sample: Keyed<Sample>;
  assumed: Process;
  recipe: LargeRecipe;
  leaving: Leaving;
}

interface Stencils {
  moments: SparseMoments;
  ofRow(row: number): SparseResidual;
  ofSites(sites: Points): (site: number) => Stencil;
}

export function stencilsOf({ sample, assumed, recipe, leaving }: MomentRequest): Stencils {
  const settings = settingsOf(sample.rows);
  const placed = place(recipe.coordinates, settings.points);
  const used = recipe.family === 'subset-kriging' ? usedSettings(settings, recipe) : undefined;
  const local = new LocalKriging(
    localProcessOf(recipe),
    Math.min(recipe.family === 'local-kriging' ? recipe.neighbours : Infinity, MOST_NEIGHBOURS),
    used ? { points: pickPoints(placed, used), counts: pick(settings.counts, used) } : { ...settings, points: placed },
  );
  const companions = companionsOf(settings, used ? {} : leaving);
  const at = (point: Float64Array, isSkipped?: (setting: number) => boolean): Stencil => {
    if (!used) return local.at(point, isSkipped);
    const stencil = local.at(point, isSkipped && ((k) => isSkipped(used[k])));
    return { ...stencil, settings: stencil.settings.map((k) => used[k]) };
  };
  return {
    moments: new SparseMoments(assumed, settings),
    ofRow(row) {
      const setting = settings.of[row];
      return { setting, stencil: at(pointAt(placed, setting), companions(setting)) };
    },
    ofSites(sites) {
      const own = place(recipe.coordinates, sites);
      return (site) => at(pointAt(own, site));
    },
  };
}

/** u at some rows. */
export function residualVariances(request: MomentRequest & { rows: number[] }): Float64Array {
  const { moments, ofRow } = stencilsOf(request);
  return Float64Array.from(request.rows, (row) => moments.residualVariance(ofRow(row)));
}

/** ρ² at a run of the sites. */
export function errorVariances(
  request: MomentRequest & { sites: Keyed<Sites>; first: number; count: number },
): Float64Array {
  const { moments, ofSites } = stencilsOf(request);
  const points = pointRange(request.sites.points, request.first, request.count);
  return moments.errorVariances(points, ofSites(points));
}

export interface PatchRequest extends MomentRequest {
  probes: Keyed<Sites>;
  patches: (Patch & { residuals: number[] })[];
}

export function sumPatches(request: PatchRequest): PatchSums[] {
  const { moments, ofRow, ofSites } = stencilsOf(request);
  return request.patches.map(({ rows, probes, residuals }) =>
    withScratch(() => {
      const sites = pickPoints(request.probes.points, probes);
      const covariances = moments.covariances(rows.map(ofRow), sites, range(sites.count).map(ofSites(sites)));
      return patchSums(covariances, Float64Array.from(residuals));
    }),
  );
}

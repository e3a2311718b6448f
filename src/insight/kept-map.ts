import type { Points } from '../numerics/points';
import { markScratch, scratchInUse } from '../numerics/routines';
import { prepareMap, type LocalErrors, type MapRequest } from '../selection/score';

// One thread keeps the maps that a profile asks about, factorised. That changes the time taken, never a result.

/** Enough for a blend of five at 2,000 rows. Scratch memory is a stack, so the maps are all dropped at once. */
const BUDGET = 1.25 * 2 ** 30;
const MOST_MAPS = 48;

const kept = new Map<string, (points: Points) => LocalErrors>();
let owner: { sample: string; release: () => void } | undefined;

export function forgetMaps(): void {
  owner?.release();
  owner = undefined;
  kept.clear();
}

/** As `mapPredictor`, at O(n²) a point from the second call on. */
export function keptMap({ points, ...request }: MapRequest): LocalErrors {
  const key = JSON.stringify(request, (_, value: { key?: string } | null) => value?.key ?? value);
  let map = kept.get(key);
  if (!map) {
    const sample = request.judging.sample.key;
    if (owner?.sample !== sample || kept.size >= MOST_MAPS || scratchInUse() > BUDGET) forgetMaps();
    owner ??= { sample, release: markScratch() };
    try {
      map = prepareMap(request);
    } catch (error) {
      forgetMaps();
      throw error;
    }
    kept.set(key, map);
  }
  return map(points);
}

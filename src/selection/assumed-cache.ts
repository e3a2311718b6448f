import {
  factoriseAssumed,
  loadAssumed,
  type AssumedFactors,
  type AssumedModel,
  type LoadedModel,
  type TileMemory,
  type WhitenedTile,
} from '../estimation/assumed-model';
import type { Sites } from '../numerics/sites';
import { BoundedCache } from '../numerics/bounded-cache';
import type { Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';

// What a thread keeps from one predictor to the next. It changes the time taken, never a result.
const TILE_BUDGET = 32 * 2 ** 20;
const factors = new BoundedCache<AssumedFactors>(8 * 2 ** 20);
const tiles = new BoundedCache<WhitenedTile>(TILE_BUDGET);

export interface AssumedOn {
  sample: Keyed<Sample>;
  assumed: AssumedModel;
}

function keyOf({ sample, assumed }: AssumedOn): string {
  return sample.key + JSON.stringify(assumed);
}

export function assumedFactors(on: AssumedOn): AssumedFactors {
  const { sample, assumed } = on;
  const bytes = 8 * sample.rows.count ** 2 * assumed.components.length;
  return factors.get(keyOf(on)) ?? factors.set(keyOf(on), factoriseAssumed(assumed, sample.rows, sample.y), bytes);
}

/** The assumed model, in scratch memory. */
export function loadedAssumed(on: AssumedOn): LoadedModel {
  return loadAssumed(on.assumed, assumedFactors(on), on.sample.rows);
}

/** Undefined when the sites are too many for their tiles to be kept. */
export function tileMemory(on: AssumedOn, sites: Keyed<Sites>): TileMemory | undefined {
  if (8 * on.sample.rows.count * sites.points.count * on.assumed.components.length > TILE_BUDGET / 2) return undefined;
  const prefix = keyOf(on) + sites.key;
  return {
    get: (slot) => tiles.get(prefix + slot),
    set: (slot, tile) => tiles.set(prefix + slot, tile, tile.z.byteLength + tile.floor.byteLength),
  };
}

import { LRUCache } from 'lru-cache';
import {
  factorise,
  loadAssumed,
  type AssumedModel,
  type Factor,
  type LoadedComponent,
  type TileCache,
  type WhitenedTile,
} from '../estimation/assumed-model';
import { settingsOf, type Settings } from '../model/replicates';
import type { Sample } from '../model/sample';
import { keyed, type Keyed } from '../numerics/keyed';
import { Matrix } from '../numerics/matrix';
import { withScratch } from '../numerics/routines';
import type { Sites } from '../numerics/sites';

// What a thread keeps from one predictor to the next. It changes the time taken, never a result.

type KeptFactors = { lower: Float64Array; jitter: number }[];

const FACTOR_BUDGET = 8 * 2 ** 20;
const TILE_BUDGET = 32 * 2 ** 20;
const factors = new LRUCache<string, KeptFactors>({
  maxSize: FACTOR_BUDGET,
  // The newest is kept even if it alone is over the budget.
  sizeCalculation: (kept) => Math.min(kept.length * kept[0].lower.byteLength, FACTOR_BUDGET),
});
const tiles = new LRUCache<string, WhitenedTile>({
  maxSize: TILE_BUDGET,
  sizeCalculation: ({ z, floor }) => z.byteLength + floor.byteLength,
});

export interface AssumedOn {
  sample: Keyed<Sample>;
  assumed: AssumedModel;
}

/** The assumed model on the settings that a predictor is built on. */
export interface AssumedAt extends AssumedOn {
  settings: Settings;
}

function keyOf({ sample, assumed, settings }: AssumedAt): string {
  return sample.key + keyed({}, settings.counts).key + JSON.stringify(assumed);
}

function keptFactors(on: AssumedAt): KeptFactors {
  const key = keyOf(on);
  const kept =
    factors.get(key) ??
    on.assumed.map(({ process }) =>
      withScratch(() => {
        const { lower, jitter } = factorise(process, on.settings.points);
        return { lower: lower.toArray(), jitter };
      }),
    );
  factors.set(key, kept);
  return kept;
}

export function assumedJitter(on: AssumedOn): number {
  return Math.max(...keptFactors({ ...on, settings: settingsOf(on.sample.rows) }).map(({ jitter }) => jitter));
}

/** The assumed model, in scratch memory. */
export function loadedAssumed(on: AssumedAt): LoadedComponent[] {
  const rows = on.settings.points;
  const loaded = keptFactors(on).map(({ lower, jitter }): Factor => ({
    lower: Matrix.from(lower, rows.count, rows.count),
    jitter,
  }));
  return loadAssumed(on.assumed, rows, loaded);
}

/** Undefined when the sites are too many for their tiles to be kept. */
export function tileCache(on: AssumedAt, sites: Keyed<Sites>): TileCache | undefined {
  if (8 * on.settings.points.count * sites.points.count * on.assumed.length > TILE_BUDGET / 2) return undefined;
  const prefix = keyOf(on) + sites.key;
  return { get: (slot) => tiles.get(prefix + slot), set: (slot, tile) => tiles.set(prefix + slot, tile) };
}

import { LRUCache } from 'lru-cache';
import { KernelRows } from '../numerics/kernel-rows';
import type { KernelName } from '../numerics/kernel-names';
import { keyed } from '../numerics/keyed';
import type { Matrix } from '../numerics/matrix';
import { NeighbourTree } from '../numerics/neighbour-tree';
import type { Points } from '../numerics/points';
import { withScratch } from '../numerics/routines';
import { sum } from '../numerics/vectors';
import { covariances } from './covariance';
import type { LocalProcess, RadialPart } from './formula';
import { LEAST_NOISE, metricOf, radialParts, type Process } from './process';

/** A prediction from a few settings: Σ weights[k] · the mean response of settings[k]. */
export interface Stencil {
  settings: Int32Array;
  weights: Float64Array;
}

export function localProcessOf(process: Process): LocalProcess {
  const { signal, noise } = covariances.diagonal(process.covariance);
  const metric = metricOf(process);
  return {
    parts: radialParts(process),
    noise: Math.max(noise, LEAST_NOISE * signal),
    trend: process.trend,
    // Relative and rounded, so that every θ of a grid has the same neighbours.
    metric: metric.map((rate) => Number((rate / Math.max(...metric)).toPrecision(8))),
  };
}

export function signalOf(parts: RadialPart[]): number {
  return sum(parts.map(({ weight }) => weight));
}

/** Adds Σ parts(site, centre) to `target`, a row for each site. */
export function addParts(parts: RadialPart[], target: Matrix, sites: Points, centres: Points): Matrix {
  for (const { basis, weight, scale } of parts) {
    const options = { factor: weight, lowerOnly: sites === centres };
    withScratch(() => new KernelRows(basis as KernelName, scale, centres).addTo(target, sites, options));
  }
  return target;
}

/** What a thread keeps from one task to the next. It changes the time taken, never a result. */
const trees = new LRUCache<string, NeighbourTree>({
  maxSize: 48 * 2 ** 20,
  sizeCalculation: (tree) => Math.min(tree.bytes, 24 * 2 ** 20),
});

export function treeOf(points: Points, metric: number[]): NeighbourTree {
  const { key } = keyed({}, points.values, Float64Array.from(metric));
  const tree = trees.get(key) ?? new NeighbourTree(points, metric);
  trees.set(key, tree);
  return tree;
}

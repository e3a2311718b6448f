import { place } from '../model/coordinates';
import type { FormulaMember, LocalProcess } from '../model/formula';
import type { LinearPredictor } from '../model/linear-predictor';
import { addParts, localProcessOf, signalOf, treeOf, type Stencil } from '../model/local';
import { addNoise, type Process } from '../model/process';
import { countsOf, type Counted, type Settings } from '../model/replicates';
import { choleskyWithJitter, solveBackward, solveRows } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import type { NeighbourTree } from '../numerics/neighbour-tree';
import { orthonormalise } from '../numerics/orthonormal';
import { pickPoints, pointAt } from '../numerics/points';
import { times, transposeTimes } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, pick, plus } from '../numerics/vectors';
import { explicitPredictor } from './explicit';

/** More gain little on a map, where the nearest rows screen the others. */
export const DEFAULT_NEIGHBOURS = 30;

export type LocalKrigingModel = Process & { neighbours: number };

/** Kriging from the nearest settings alone, with a trend of their own. All points are in the model's coordinates. */
export class LocalKriging {
  private readonly tree: NeighbourTree;

  constructor(
    private readonly process: LocalProcess,
    private readonly neighbours: number,
    readonly settings: Pick<Settings, 'points' | 'counts'>,
  ) {
    this.tree = treeOf(settings.points, process.metric);
  }

  /** At a point, from the settings that are not skipped. */
  at(point: Float64Array, isSkipped?: (setting: number) => boolean): Stencil {
    const settings = this.tree.nearest(point, this.neighbours, isSkipped).indexes;
    return { settings, weights: this.weights(point, settings, pick(this.settings.counts, settings)) };
  }

  /** At a setting, without one of its rows. If it has others, it is in the stencil and stands for their mean. */
  withoutRow(setting: number): Stencil {
    const { points, counts } = this.settings;
    const point = pointAt(points, setting);
    if (counts[setting] === 1) return this.at(point, (other) => other === setting);
    const settings = this.tree.nearest(point, this.neighbours).indexes;
    const remaining = Float64Array.from(settings, (other) => counts[other] - Number(other === setting));
    return { settings, weights: this.weights(point, settings, remaining) };
  }

  /** With K = L Lᵀ, z = L⁻¹k(x), and Q = T·(L⁻¹H)ᵀ orthonormal: w = L⁻ᵀ(z + Qᵀ(T h(x) − Q z)). */
  private weights(point: Float64Array, settings: Int32Array, counts: Float64Array): Float64Array {
    const { parts, noise, trend } = this.process;
    const [size, dimension] = [settings.length, point.length];
    const near = pickPoints(this.settings.points, settings);
    return withScratch(() => {
      const lower = Matrix.allocate(size, size);
      const fill = (): Matrix => addNoise(addParts(parts, lower.clear(), near, near), noise, counts);
      choleskyWithJitter(lower, fill, signalOf(parts));

      const terms = { none: 0, constant: 1, linear: 1 + dimension }[trend];
      const right = addParts(parts, Matrix.zeros(1 + terms, size), { count: 1, dimension, values: point }, near);
      // The slopes are taken from the nearest setting, so that one which no neighbour can show drops out.
      const atPoint = [1];
      if (terms > 0) right.row(1).fill(1);
      for (let j = 0; j < terms - 1; j++) {
        atPoint.push(point[j] - near.values[j]);
        for (let i = 0; i < size; i++) right.set(2 + j, i, near.values[i * dimension + j] - near.values[j]);
      }
      const z = solveRows(right, lower).row(0);
      if (terms === 0) return solveBackward(lower, z);
      if (terms === 1) {
        const ones = right.row(1);
        return solveBackward(lower, plus(z, ones, (1 - dot(ones, z)) / dot(ones, ones)));
      }
      const { basis, transform } = orthonormalise(right.block(1, 0, terms, size));
      const missed = plus(times(transform, atPoint), times(basis, z), -1);
      return solveBackward(lower, plus(z, transposeTimes(basis, missed)));
    });
  }
}

export function applyStencil({ settings, weights }: Stencil, means: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < settings.length; k++) total += weights[k] * means[settings[k]];
  return total;
}

export function localMember(model: LocalKrigingModel, values: Float64Array): FormulaMember {
  const { coordinates, neighbours } = model;
  return {
    weight: 1,
    coordinates,
    terms: [{ kind: 'local', ...localProcessOf(model), neighbours, values: Array.from(values) }],
  };
}

/** With W and R written out in full, for a table that is small enough for the exact estimators. */
export function localKriging(rows: Counted, model: LocalKrigingModel): LinearPredictor {
  const counts = countsOf(rows);
  const local = new LocalKriging(localProcessOf(model), model.neighbours, {
    points: place(model.coordinates, rows),
    counts,
  });
  const add = (target: Float64Array, { settings, weights }: Stencil, factor: number): void =>
    settings.forEach((setting, k) => (target[setting] += factor * weights[k]));

  const residualRows = Matrix.identity(rows.count);
  const deviationGains = counts.map((count, setting) => {
    add(residualRows.row(setting), local.withoutRow(setting), -1);
    return count > 1 ? 1 + (1 - residualRows.get(setting, setting)) / (count - 1) : 1;
  });
  return explicitPredictor(residualRows, {
    deviationGains,
    features(sites) {
      const [placed, weights] = [place(model.coordinates, sites), Matrix.zeros(sites.count, rows.count)];
      for (let i = 0; i < sites.count; i++) add(weights.row(i), local.at(pointAt(placed, i)), 1);
      return weights;
    },
    formula: (values) => [localMember(model, values)],
  });
}

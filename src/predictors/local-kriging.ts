import { place } from '../model/coordinates';
import type { FormulaMember, LocalProcess } from '../model/formula';
import type { LinearPredictor } from '../model/linear-predictor';
import { addParts, localProcessOf, signalOf, treeOf, type Stencil } from '../model/local';
import type { Process } from '../model/process';
import { rowsOfSettings, settingsOf, type Settings } from '../model/replicates';
import { choleskyWithJitter, solveBackward, solveRows } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import type { NeighbourTree } from '../numerics/neighbour-tree';
import { orthonormalise } from '../numerics/orthonormal';
import { pickPoints, pointAt, type Points } from '../numerics/points';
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
      const fill = (): void => {
        addParts(parts, lower.clear(), near, near);
        for (let i = 0; i < size; i++) lower.set(i, i, lower.get(i, i) + noise / counts[i]);
      };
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
export function localKriging(rows: Points, model: LocalKrigingModel): LinearPredictor {
  const settings = settingsOf(place(model.coordinates, rows));
  const local = new LocalKriging(localProcessOf(model), model.neighbours, settings);
  const spread = (target: Float64Array, stencil: Stencil, factor: number, without = -1): void =>
    stencil.settings.forEach((setting, k) => {
      const sharing = rowsOfSettings(settings, [setting]).filter((row) => row !== without);
      for (const row of sharing) target[row] = (factor * stencil.weights[k]) / sharing.length;
    });

  const residualRows = Matrix.identity(rows.count);
  settings.counts.forEach((_, setting) => {
    const stencil = local.withoutRow(setting);
    for (const row of rowsOfSettings(settings, [setting])) spread(residualRows.row(row), stencil, -1, row);
  });
  return explicitPredictor(residualRows, {
    features(sites) {
      const [placed, weights] = [place(model.coordinates, sites), Matrix.zeros(sites.count, rows.count)];
      for (let i = 0; i < sites.count; i++) spread(weights.row(i), local.at(pointAt(placed, i)), 1);
      return weights;
    },
    formula: (values) => [localMember(model, values)],
  });
}

import { place, type Placed } from '../model/coordinates';
import type { LocalProcess } from '../model/formula';
import { addParts, localProcessOf, type Stencil } from '../model/local';
import type { Process } from '../model/process';
import type { Settings } from '../model/replicates';
import { Matrix } from '../numerics/matrix';
import { pickPoints, pointAt, pointRange, type Points } from '../numerics/points';
import { addProduct, product } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { joined, range } from '../numerics/vectors';

const TILE = 256;

/** A row's residual: its response less a stencil that does not hold its setting. */
export interface SparseResidual {
  setting: number;
  stencil: Stencil;
}

/** The paper's moments for a predictor with sparse W and R, under a process of unit variance. Each needs K on a few rows. */
export class SparseMoments {
  private readonly local: LocalProcess;
  private readonly placed: Placed;

  constructor(
    private readonly process: Process,
    private readonly settings: Settings,
  ) {
    this.local = localProcessOf(process);
    this.placed = place(process.coordinates, settings.points);
  }

  /** u: the variance of a residual. */
  residualVariance({ setting, stencil }: SparseResidual): number {
    return this.varianceAt(pointAt(this.placed, setting), stencil);
  }

  /** ρ²: the variance of the error at each site. */
  errorVariances(sites: Points, stencilAt: (site: number) => Stencil): Float64Array {
    const placed = place(this.process.coordinates, sites);
    return new Float64Array(sites.count).map((_, i) => this.varianceAt(pointAt(placed, i), stencilAt(i)));
  }

  /** Q among some residuals, then g(x) as a row for each site: the covariances of its error with them. */
  covariances(residuals: SparseResidual[], sites: Points, siteStencils: Stencil[]): Matrix {
    const { parts, noise } = this.local;
    const { counts } = this.settings;
    const stencils = [...residuals.map(({ stencil }) => stencil), ...siteStencils];
    const used = [...new Set([...residuals.map(({ setting }) => setting), ...joined(stencils.map((s) => s.settings))])];
    const columns = new Map(used.map((setting, column) => [setting, column]));
    const values = joined([pickPoints(this.placed, used).values, place(this.process.coordinates, sites).values]);
    const points = { count: used.length + sites.count, dimension: this.placed.dimension, values };

    // Each error as a combination F of the settings' means and the sites' values. The covariances are F K Fᵀ.
    const errors = Matrix.zeros(stencils.length, points.count);
    stencils.forEach(({ settings, weights }, i) => {
      const own = i < residuals.length ? columns.get(residuals[i].setting) : used.length + i - residuals.length;
      errors.set(i, own as number, 1);
      settings.forEach((setting, k) => errors.set(i, columns.get(setting) as number, -weights[k]));
    });
    const result = Matrix.zeros(stencils.length, residuals.length);
    for (let first = 0; first < points.count; first += TILE) {
      withScratch(() => {
        const tile = pointRange(points, first, TILE);
        const gram = addParts(parts, Matrix.zeros(tile.count, points.count), tile, points);
        used.slice(first, first + TILE).forEach((s, i) => (gram.row(i)[first + i] += noise / counts[s]));
        const pushed = product(gram, errors.block(0, 0, residuals.length, points.count), { transposeRight: true });
        addProduct(result, errors.block(0, first, errors.rows, tile.count), pushed);
      });
    }
    // A row also differs from its setting's mean.
    residuals.forEach(({ setting }, i) => {
      for (const j of range(residuals.length).filter((other) => residuals[other].setting === setting))
        result.row(i)[j] += noise * (Number(i === j) - 1 / counts[setting]);
    });
    return result;
  }

  /** fᵀKf with f = (−w, 1): the variance of a new observation at a point, less the stencil. */
  private varianceAt(point: Float64Array, { settings, weights }: Stencil): number {
    const { parts, noise } = this.local;
    const size = settings.length;
    const values = joined([pickPoints(this.placed, settings).values, point]);
    const points = { count: size + 1, dimension: point.length, values };
    return withScratch(() => {
      const { data, stride } = addParts(parts, Matrix.zeros(size + 1, size + 1), points, points);
      let [signal, noisy] = [0, 1];
      for (let i = 0; i <= size; i++) {
        const own = i < size ? -weights[i] : 1;
        let before = 0;
        for (let j = 0; j < i; j++) before -= weights[j] * data[i * stride + j];
        signal += own * (2 * before + own * data[i * stride + i]);
        if (i < size) noisy += (own * own) / this.settings.counts[settings[i]];
      }
      return Math.max(signal, 0) + noise * noisy;
    });
  }
}

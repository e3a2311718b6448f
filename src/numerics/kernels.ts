import { KERNELS, type KernelName } from './kernel-names';
import { Matrix } from './matrix';
import type { Points } from './points';
import { allocate, routines, toScratch, withScratch } from './routines';

/** ψ(‖scale ∘ (x − xᵢ)‖) between any points and fixed centres xᵢ. */
export class KernelRows {
  private readonly code: number;
  /** The scaled centres, one input a row. */
  private readonly columns: Matrix;

  constructor(
    kernel: KernelName | 'squared-distance',
    private readonly scale: ArrayLike<number>,
    private readonly centres: Points,
  ) {
    this.code = kernel === 'squared-distance' ? KERNELS.length : KERNELS.indexOf(kernel);
    this.columns = Matrix.zeros(centres.dimension, centres.count);
    withScratch(() => {
      const scaled = this.scaled(centres);
      for (let i = 0; i < scaled.rows; i++)
        for (let j = 0; j < scaled.columns; j++) this.columns.set(j, i, scaled.get(i, j));
    });
  }

  /** One row for each site. */
  at(sites: Points): Matrix {
    return this.evaluate(sites, Matrix.allocate(sites.count, this.centres.count), false);
  }

  /** Writes the lower triangle of the centres' own matrix. */
  fillGram(target: Matrix): Matrix {
    return this.evaluate(this.centres, target, true);
  }

  /** With Kⱼ = ∂K/∂log scaleⱼ: each tr(M Kⱼ), and Kⱼα as row j. Reads the lower triangle of M. */
  slopes(m: Matrix, alpha: Float64Array): { traces: Float64Array; products: Matrix } {
    const { count, dimension } = this.centres;
    const products = Matrix.zeros(dimension, count);
    const traces = allocate(dimension).fill(0);
    const rows = this.scaled(this.centres);
    routines().kernelSlopes(
      this.code,
      ...[rows.address, rows.strideBytes, this.columns.address, this.columns.strideBytes, count, dimension],
      ...[m.address, m.strideBytes, toScratch(alpha).byteOffset, allocate(count + 1).byteOffset],
      ...[traces.byteOffset, products.address, products.strideBytes],
    );
    return { traces: traces.slice(), products };
  }

  private evaluate(sites: Points, target: Matrix, lower: boolean): Matrix {
    return withScratch(() => {
      const rows = this.scaled(sites);
      const { columns } = this;
      routines().kernelMatrix(
        this.code,
        ...[rows.address, rows.strideBytes, rows.rows, columns.address, columns.strideBytes, columns.columns],
        ...[sites.dimension, target.address, target.strideBytes, Number(lower)],
      );
      return target;
    });
  }

  /** Measured from the first centre, so that a large offset costs no digits when it is scaled. */
  private scaled({ count, dimension, values }: Points): Matrix {
    const rows = Matrix.allocate(count, dimension);
    const { data, stride } = rows;
    for (let j = 0; j < dimension; j++) {
      const origin = this.centres.values[j];
      const factor = this.scale[j];
      for (let i = 0; i < count; i++) data[i * stride + j] = (values[i * dimension + j] - origin) * factor;
    }
    return rows;
  }
}

/** ψ(s) */
export function kernelValue(kernel: KernelName, s: number): number {
  const point = (value: number): Points => ({ count: 1, dimension: 1, values: Float64Array.of(value) });
  return withScratch(() => new KernelRows(kernel, [1], point(0)).at(point(s)).get(0, 0));
}

import { KERNELS, type KernelName } from './kernel-names';
import { Matrix } from './matrix';
import type { Points } from './points';
import { allocate, routines, withScratch } from './routines';
import { range } from './vectors';

export interface KernelOptions {
  factor?: number;
  /** Only the lower triangle is wanted. */
  lowerOnly?: boolean;
  /** ψ′(s)/s in place of ψ(s). */
  slope?: boolean;
}

/** ψ(‖scale ∘ (x − xᵢ)‖) between any points and fixed centres xᵢ. A coordinate whose scale is 0 costs nothing. */
export class KernelRows {
  private readonly code: number;
  private readonly seen: number[];
  /** The scaled centres, one coordinate a row. */
  private readonly columns: Matrix;

  constructor(
    kernel: KernelName | 'squared-distance',
    private readonly scale: ArrayLike<number>,
    private readonly centres: Points,
  ) {
    this.code = kernel === 'squared-distance' ? KERNELS.length : KERNELS.indexOf(kernel);
    this.seen = range(centres.dimension).filter((j) => scale[j] !== 0);
    this.columns = Matrix.zeros(this.seen.length, centres.count);
    this.writeScaled(centres, this.columns.data, 1, this.columns.stride);
  }

  /** One row for each site. */
  at(sites: Points): Matrix {
    return this.addTo(Matrix.zeros(sites.count, this.centres.count), sites);
  }

  addTo(target: Matrix, sites: Points, { factor = 1, lowerOnly, slope }: KernelOptions = {}): Matrix {
    return withScratch(() => {
      const { columns } = this;
      const rows = Matrix.allocate(sites.count, this.seen.length);
      this.writeScaled(sites, rows.data, rows.stride, 1);
      routines().addKernel(
        this.code,
        ...[rows.address, rows.strideBytes, rows.rows, columns.address, columns.strideBytes, columns.columns],
        ...[rows.columns, target.address, target.strideBytes, allocate(columns.columns + 1).byteOffset],
        ...[factor, lowerOnly ? 1 : 0, slope ? 1 : 0],
      );
      return target;
    });
  }

  /** Measured from the first centre, so that a large offset costs no digits when it is scaled. */
  private writeScaled({ count, dimension, values }: Points, out: Float64Array, pointStep: number, step: number): void {
    this.seen.forEach((j, k) => {
      const origin = this.centres.values[j];
      const factor = this.scale[j];
      for (let i = 0; i < count; i++) out[i * pointStep + k * step] = (values[i * dimension + j] - origin) * factor;
    });
  }
}

/** ψ(s) */
export function kernelValue(kernel: KernelName, s: number): number {
  const point = (value: number): Points => ({ count: 1, dimension: 1, values: Float64Array.of(value) });
  return withScratch(() => new KernelRows(kernel, [1], point(0)).at(point(s)).get(0, 0));
}

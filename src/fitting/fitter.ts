import type { GaussianProcess } from '../study/types';
import { spreadSubset } from '../numerics/spread-subset';
import { dot, multiplied, pick } from '../numerics/vectors';
import type { Design } from '../dataset/design';
import { keyedSample, pickSample, type Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';
import type { RunTask } from '../selection/tasks';
import type { Fit, FitRequest } from './fit';

/** With `auto`, there is a nugget only if the data asks for one. */
export type FitWish = Omit<FitRequest, 'nugget'> & { nugget: FitRequest['nugget'] | 'auto' };

/** Ranges are known well enough from this many rows, and a fit costs the cube of their number. */
export const MOST_FITTED_ROWS = 800;

/** What a nugget must gain in log likelihood to be kept. */
const NUGGET_PRICE = 2;

/** Fits processes to a design, each at most once. */
export class Fitter {
  readonly sample: Keyed<Sample>;
  /** The rows of the design that `sample` holds. */
  private readonly used: number[];
  private readonly fits = new Map<string, Promise<Fit>>();

  constructor(
    private readonly design: Design,
    private readonly run: RunTask,
  ) {
    const { sample } = design;
    this.used = spreadSubset(sample.rows, MOST_FITTED_ROWS);
    this.sample = keyedSample(pickSample(sample, this.used));
  }

  async fit(wish: FitWish): Promise<Fit> {
    if (wish.nugget !== 'auto') return this.fitExactly({ ...wish, nugget: wish.nugget });
    if (this.design.hasReplicates) return this.fitExactly({ ...wish, nugget: 'fitted' });
    const [exact, noisy] = await Promise.all([
      this.fitExactly({ ...wish, nugget: 0 }),
      this.fitExactly({ ...wish, nugget: 'fitted' }),
    ]);
    const logLikelihood = noisy.logLikelihood - NUGGET_PRICE;
    return logLikelihood > exact.logLikelihood ? { ...noisy, logLikelihood } : exact;
  }

  likelihood(process: GaussianProcess): Promise<{ logLikelihood: number; variance: number }> {
    return this.run('likelihood', { sample: this.sample, process });
  }

  /**
   * The log of how much larger the squared residuals are when the ranges are refitted without each row, weighted by γ.
   * Rows that the fit never saw are not flattered.
   */
  async logOptimism(fit: Fit, gamma: Float64Array): Promise<number> {
    const { flattered, refitted } = await this.run('refitInFolds', { sample: this.sample, fit });
    const weights = pick(gamma, this.used).map((weight) => Math.max(weight, 0));
    const total = (residuals: Float64Array): number => dot(weights, multiplied(residuals, residuals));
    return (Math.log(total(refitted) / total(flattered) || 1) * this.used.length) / gamma.length;
  }

  private fitExactly({ kernel, trend, theta, shape, nugget }: FitRequest): Promise<Fit> {
    const request = { kernel, trend, theta, shape, nugget };
    const key = JSON.stringify(request);
    const fit = this.fits.get(key) ?? this.run('fit', { sample: this.sample, request });
    this.fits.set(key, fit);
    return fit;
  }
}

/** Whether anything about the process was taken from the responses. */
export function isFitted({ theta, shape, nugget }: FitWish): boolean {
  return [theta, shape, nugget].some((value) => typeof value === 'string');
}

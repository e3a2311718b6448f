import type { Design } from '../dataset/design';
import type { Fit, FitRequest } from '../fitting/fit';
import { LIMITS } from '../messages/limits';
import { rowsOfSettings, settingsOf } from '../model/replicates';
import { keyedSample, pickSample, type Sample } from '../model/sample';
import type { Keyed } from '../numerics/keyed';
import { spreadSubset } from '../numerics/spread-subset';
import type { KrigingModel } from '../study/model-types';
import { modelOf, spellingOf } from '../study/translate';
import type { RunSelectionTask } from './tasks';

type Open = 'theta' | 'shape' | 'nugget' | 'bends' | 'responseBend' | 'additive';

/**
 * A model of which some parts are left to the data. A fitted shape is fitted together with θ. With a nugget of `auto`,
 * there is one only if the data asks for it.
 */
export type FitWish = Omit<KrigingModel, Open> & {
  [Key in keyof Pick<KrigingModel, Open>]: KrigingModel[Key] | 'fitted' | (Key extends 'nugget' ? 'auto' : never);
};

/** A fit, with its model as a study would spell it. */
export interface SpelledFit extends Fit {
  spelling: KrigingModel;
}

/** Ranges are known well enough from this many settings, and a fit costs the cube of their number. */
export const MOST_FITTED_ROWS = 800;

/** What a nugget must gain in log likelihood to be kept. */
const NUGGET_PRICE = 2;

/** Fits models to a design, each at most once. */
export class Fitter {
  readonly sample: Keyed<Sample>;
  /** The rows of the design that `sample` holds. */
  private readonly used: number[];
  private readonly fits = new Map<string, Promise<SpelledFit>>();
  private readonly optimisms = new Map<Fit, { groups?: number[]; factor: Promise<number> }>();

  constructor(
    readonly design: Design,
    private readonly run: RunSelectionTask,
  ) {
    const { sample } = design;
    const settings = settingsOf(sample.rows);
    this.used = rowsOfSettings(settings, spreadSubset(settings.points, MOST_FITTED_ROWS));
    this.sample = keyedSample(pickSample(sample, this.used));
  }

  fit(wish: FitWish): Promise<SpelledFit> {
    const { kernel, trend, theta, shape, nugget, bends, responseBend, additive } = wish;
    const key = JSON.stringify([kernel, trend, theta, shape, nugget, bends, responseBend, additive]);
    const fit = this.fits.get(key) ?? this.fitAnew(wish);
    this.fits.set(key, fit);
    return fit;
  }

  /** The wish itself, if it leaves nothing to the data. */
  async resolve(wish: FitWish): Promise<{ spelling: KrigingModel; fits: SpelledFit[] }> {
    const { theta, shape, nugget, bends, responseBend, additive } = wish;
    if (![theta, shape, nugget, bends, responseBend, additive].some((value) => typeof value === 'string'))
      return { spelling: wish as KrigingModel, fits: [] };
    const fit = await this.fit(wish);
    return { spelling: fit.spelling, fits: [fit] };
  }

  likelihood(spelling: KrigingModel): Promise<{ logLikelihood: number; variance: number }> {
    return this.run('likelihood', { sample: this.sample, model: modelOf(spelling, this.design.frame) });
  }

  /** The factor by which a fit flatters its own residuals. Rows that it never saw are not flattered. */
  optimism(fit: Fit, groups?: number[]): Promise<number> {
    // One of so many replicates moves no fit.
    if (!groups && this.used.length > LIMITS.denseRows) return Promise.resolve(1);
    const known = this.optimisms.get(fit);
    if (known && known.groups === groups) return known.factor;
    const { model, freedom } = fit;
    const request = { sample: this.sample, fit: { model, freedom }, groups: groups && this.used.map((i) => groups[i]) };
    const factor = this.run('optimism', request).then((own) => own ** (this.used.length / this.design.order.length));
    this.optimisms.set(fit, { groups, factor });
    return factor;
  }

  private async fitAnew(wish: FitWish): Promise<SpelledFit> {
    const simpler = simplerWish(wish);
    if (wish.nugget === 'auto' && !simpler) return this.fitWithOrWithoutNoise(wish);
    const parent = simpler && (await this.fit(simpler)).spelling;
    const settled = wish.nugget === 'auto' ? { ...wish, nugget: parent?.nugget ? ('fitted' as const) : 0 } : wish;
    const fit = await this.run('fit', { sample: this.sample, ...this.requestFor(settled, parent) });
    const found = spellingOf(fit.model, wish.shape === 'fitted' ? undefined : wish.shape);
    // What the wish fixed is given back to the last digit.
    const fixed = Object.entries(settled).filter(([, value]) => value !== undefined && value !== 'fitted');
    return { ...fit, spelling: { ...found, ...Object.fromEntries(fixed) } };
  }

  private async fitWithOrWithoutNoise(wish: FitWish): Promise<SpelledFit> {
    if (this.design.hasReplicates) return this.fit({ ...wish, nugget: 'fitted' });
    const [exact, noisy] = await Promise.all([
      this.fit({ ...wish, nugget: 0 }),
      this.fit({ ...wish, nugget: 'fitted' }),
    ]);
    const logLikelihood = noisy.logLikelihood - NUGGET_PRICE;
    return logLikelihood > exact.logLikelihood ? { ...noisy, logLikelihood } : exact;
  }

  private requestFor(wish: FitWish, parent?: KrigingModel): FitRequest {
    const given = <Value>(value: Value | 'fitted' | 'auto'): Value | undefined =>
      typeof value === 'string' ? undefined : value;
    const shape = given(wish.shape) ?? parent?.shape ?? this.design.inputs.map(() => 1);
    // Each input starts with the share of the variance that it has in the simpler model, at the shortest range of all.
    const shortest = Math.max(...shape);
    const additive = { weights: shape.map((ratio) => (ratio / shortest) ** 2), shape: shape.map(() => shortest) };
    const start: KrigingModel = {
      kernel: wish.kernel,
      trend: wish.trend,
      theta: given(wish.theta) ?? parent?.theta ?? 1,
      shape,
      nugget: given(wish.nugget) ?? parent?.nugget ?? 1,
      bends: given(wish.bends) ?? parent?.bends,
      responseBend: given(wish.responseBend) ?? parent?.responseBend,
      additive: wish.additive === 'fitted' ? additive : wish.additive,
    };
    return {
      model: modelOf(start, this.design.frame),
      isWarm: parent !== undefined,
      freedom: {
        ranges: wish.shape === 'fitted' ? 'each' : wish.theta === 'fitted' ? 'together' : undefined,
        noise: wish.nugget === 'fitted',
        bends: wish.bends === 'fitted',
        responseBend: wish.responseBend === 'fitted',
        additive: wish.additive === 'fitted',
      },
    };
  }
}

/** Models are fitted plain, then bent, then additive too, each from the optimum of the one before. */
function simplerWish(wish: FitWish): FitWish | undefined {
  if (wish.additive === 'fitted') return { ...wish, additive: undefined };
  const unbent = <Value>(value: Value | 'fitted'): Value | undefined => (value === 'fitted' ? undefined : value);
  if (wish.bends !== 'fitted' && wish.responseBend !== 'fitted') return undefined;
  return { ...wish, bends: unbent(wish.bends), responseBend: unbent(wish.responseBend) };
}

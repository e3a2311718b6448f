import type { Frame } from '../../model/process';
import type { KernelName } from '../../numerics/kernel-names';
import { isNumericalError } from '../../numerics/numerical-error';
import { dot, leastBy, multiplied, range } from '../../numerics/vectors';
import { DEFAULT_NEIGHBOURS } from '../../predictors/local-kriging';
import type { GaussianProcess, KrigingModel, SimplePredictorSpec } from '../../study/model-types';
import { processKeys, rounded } from '../../study/translate';
import { simpleRecipeOf } from '../candidates/recipe-of';
import { searchWish, type Structure } from '../candidates/rich-fits';
import type { Fitter, SpelledFit } from '../fitter';
import { leftOut, weigh, type SparseRequest } from './score';

/** A way to predict with a model. */
export type Variant = (model: KrigingModel) => SimplePredictorSpec;

export function local(neighbours: number): Variant {
  return (model) => ({ family: 'local-kriging', ...model, neighbours });
}

export function onRows(rows: number): Variant {
  return (model) => ({ family: 'kriging', ...model, rows });
}

const MOST_STEPS = 6;
/** What a step must bring the error below, as a share of what it was. */
const WORTH_A_STEP = 0.995;

/**
 * Compares models by Σ γᵢeᵢ² on a few thousand rows. The weights γ are those of one reference for all, since a search
 * would otherwise find the models that the assumed one flatters.
 */
export class Tuner {
  private readonly errors = new Map<string, Promise<number>>();
  private gamma?: Promise<Float64Array>;

  constructor(
    private readonly fitter: Fitter,
    private readonly frame: Frame,
    private readonly quick: SparseRequest,
    private readonly reference: GaussianProcess,
  ) {}

  fit(kernel: KernelName, structure?: Structure): Promise<SpelledFit> {
    return this.fitter.fit(searchWish(kernel, structure));
  }

  error(spec: SimplePredictorSpec): Promise<number> {
    const error = this.errors.get(JSON.stringify(spec)) ?? this.measure(spec);
    this.errors.set(JSON.stringify(spec), error);
    return error;
  }

  /** The best first. */
  async ranked(fits: SpelledFit[], variant: Variant): Promise<SpelledFit[]> {
    const errors = await Promise.all(fits.map(({ spelling }) => this.error(variant(spelling))));
    return range(fits.length)
      .sort((a, b) => errors[a] - errors[b])
      .map((k) => fits[k]);
  }

  /** The likelihood saw few of the rows, so θ and then the nugget move in steps while that lowers the error. */
  async tuned(fit: SpelledFit, variant: Variant, thetas?: number[]): Promise<KrigingModel> {
    const given = thetas?.map((theta) => ({ ...fit, spelling: { ...fit.spelling, theta } }));
    const best = given
      ? (await this.ranked(given, variant))[0].spelling
      : await this.stepped(fit.spelling, 'theta', 2, variant);
    return best.nugget > 0 ? this.stepped(best, 'nugget', 4, variant) : best;
  }

  /** The Matérn model that predicts best at the scale of the sites. The likeliest may owe that to rows much closer. */
  async assumed(): Promise<GaussianProcess> {
    const variant = local(DEFAULT_NEIGHBOURS);
    const fits = await Promise.all((['matern12', 'matern32', 'matern52'] as const).map((kernel) => this.fit(kernel)));
    return processKeys((await this.ranked(fits, variant))[0].spelling);
  }

  private async measure(spec: SimplePredictorSpec): Promise<number> {
    const { frame, quick } = this;
    const reference = simpleRecipeOf(local(DEFAULT_NEIGHBOURS)(processKeys(this.reference)), frame);
    try {
      const [gamma, { apart }] = await Promise.all([
        (this.gamma ??= weigh(reference, quick).then((weighed) => weighed.gamma)),
        leftOut(simpleRecipeOf(spec, frame), quick.sparse.rows, quick),
      ]);
      return dot(gamma, multiplied(apart, apart));
    } catch (error) {
      if (isNumericalError(error)) return Infinity;
      throw error;
    }
  }

  private async stepped(
    start: KrigingModel,
    key: 'theta' | 'nugget',
    ratio: number,
    variant: Variant,
  ): Promise<KrigingModel> {
    const at = (step: number): KrigingModel => ({ ...start, [key]: rounded(start[key] * ratio ** step) });
    let step = 0;
    while (Math.abs(step) < MOST_STEPS) {
      const tried = step === 0 ? [0, -1, 1] : [step, step + Math.sign(step)];
      const errors = await Promise.all(tried.map((own) => this.error(variant(at(own)))));
      const best = leastBy(range(tried.length), (k) => (k === 0 ? WORTH_A_STEP : 1) * errors[k]);
      if (best === 0) break;
      step = tried[best];
    }
    return at(step);
  }
}

import type { Formula, FormulaTerm } from '../model/formula';
import type { Keyed } from '../numerics/keyed';
import type { Points } from '../numerics/points';
import type { Sites } from '../numerics/sites';
import { clamp, range, sum } from '../numerics/vectors';
import { evaluateFormula } from '../predictors/evaluate-formula';
import { formulaOf, type PredictorOn } from '../predictors/surrogate';
import { toMargins, twoCubes } from './independent-sites';
import { shapleyShares } from './shapley-shares';
import { sobolShares, varianceBeyondRounding, type Shares } from './sobol-shares';

/** An input with less than this share of the variance, interactions included, is said to do nothing. */
export const IDLE_SHARE = 1e-3;
/** Kernel values that one set of shares may cost: about a second. */
const BUDGET = 5e8;
const [FEWEST_POINTS, MOST_POINTS] = [512, 8192];
/** Enough to tell the leading inputs from the rest, and the idle ones. */
const ROUGH_POINTS = 128;

export interface SharesInput extends PredictorOn {
  /** Equally weighted where the inputs are independent. */
  sites: Keyed<Sites>;
  isIndependent: boolean;
  /** For each input: how many labels it has, or 0 for a number. */
  labels: number[];
  isRough: boolean;
}

/** What a term costs at one point, in kernel values. Finding the neighbours costs as much as some thousands. */
function costOf(term: FormulaTerm): number {
  if (term.kind === 'radial') return term.parts.length * term.coefficients.filter((own) => own !== 0).length;
  if (term.kind === 'local') return 5000 + term.parts.length * term.neighbours ** 2 + term.neighbours ** 3 / 50;
  return (term.kind === 'shepard' ? term.values : term.coefficients).length;
}

/** A power of two, since Sobol' points are balanced at those counts. */
function affordablePoints({ members }: Formula, { dimension }: Points): number {
  const points = BUDGET / (2 * (dimension + 1) * sum(members.flatMap(({ terms }) => terms.map(costOf))));
  return clamp(2 ** Math.floor(Math.log2(points)), FEWEST_POINTS, MOST_POINTS);
}

/** How a predictor's variance over the domain divides among its inputs. `resolved` is the part that the method saw. */
export function sharesOf(input: SharesInput): Shares & { resolved: number } {
  const { sample, sites, isIndependent, labels, isRough } = input;
  const formula = formulaOf(input);
  const predict = (points: Points): Float64Array => evaluateFormula(formula, sample.rows, points);
  const count = isRough || !isIndependent ? ROUGH_POINTS : affordablePoints(formula, sample.rows);
  const [a, b] = twoCubes(count, labels.length).map((cube) => toMargins(sites.points, cube));
  const swapped = sobolShares(predict, [a, b]);
  if (isIndependent) return { ...swapped, resolved: 1 };

  // An input that the predictor ignores must earn nothing from the inputs that it goes along with.
  const values = predict(sites.points);
  const whole = varianceBeyondRounding(values);
  const toDomain = varianceBeyondRounding(predict(a)) / whole;
  const players = range(labels.length).filter((j) => whole > 0 && swapped.total[j] * toDomain >= IDLE_SHARE / 10);
  if (players.length > 0) return shapleyShares({ sites, values, players, labels });
  return { alone: labels.map(() => 0), total: labels.map(() => 0), pairs: [], resolved: 1 };
}

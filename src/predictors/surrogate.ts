import { bent, unbent, unbentSlope, type Bend } from '../model/bend';
import type { Formula, FormulaMember, FormulaTerm, Limits } from '../model/formula';
import type { LinearPredictor } from '../model/linear-predictor';
import { deviationsOf, settingMeans, settingsOf, type Settings } from '../model/replicates';
import type { Sample } from '../model/sample';
import type { Matrix } from '../numerics/matrix';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { clamp, dot, multiplied, range, shifted } from '../numerics/vectors';
import { buildPredictor } from './build';
import { localMember } from './local-kriging';
import { isLargeRecipe, membersOf, type LargeRecipe, type LinearRecipe, type Recipe } from './recipe';
import { fitSubset } from './subset-kriging';

/** A linear predictor fed with the responses on its own scale, and read back in theirs. It lives in scratch memory. */
export class Surrogate {
  readonly predictor: LinearPredictor;
  /** The responses as the predictor sees them: bent, and as the mean of each setting. */
  readonly values: Float64Array;
  /** For each setting, the mean square of what its rows differ from that by. */
  readonly scatter: Float64Array;
  private readonly rowValues: Float64Array;
  private readonly deviations: Float64Array;
  /** Absent when the response is not bent. */
  private readonly scale?: Bend;
  /** With noise of variance v, the mean of the unbent response lies where the bent one is a·v/2 beyond its own. */
  private readonly shift: number = 0;
  private readonly coefficients: Float64Array;

  constructor(
    private readonly sample: Sample,
    recipe: LinearRecipe,
    private readonly settings: Settings = settingsFor(sample, recipe),
  ) {
    this.predictor = buildPredictor(settings.points, recipe);
    const scale = (this.scale = 'scale' in recipe && recipe.scale.strength !== 0 ? recipe.scale : undefined);
    this.rowValues = scale ? sample.y.map((value) => bent(scale, value)) : sample.y;
    this.values = settingMeans(settings, this.rowValues);
    this.deviations = deviationsOf(settings, this.rowValues);
    this.scatter = settingMeans(settings, multiplied(this.deviations, this.deviations));
    if (scale) {
      const noise = this.predictor.noiseVariance?.(this.values, dot(this.scatter, settings.counts)) ?? 0;
      this.shift = (scale.strength * noise) / (scale.high - scale.low) / 2;
    }
    this.coefficients = this.predictor.coefficients(this.values);
  }

  /** Each row's residual on the predictor's scale, by its own way of leaving rows out or by another. */
  residuals({ residuals, deviationGains }: LinearPredictor = this.predictor): Float64Array {
    const [means, { of }] = [residuals(this.values), this.settings];
    return this.deviations.map((deviation, i) => means[of[i]] + (deviationGains?.[of[i]] ?? 1) * deviation);
  }

  /**
   * To first order, a squared error in the response's units is the bent one times this. Undefined if that is 1.
   * A prediction that is held at a limit has the slope of that limit.
   */
  magnification(features: Matrix, [low, high]: Limits = [null, null]): Float64Array | undefined {
    const { scale } = this;
    if (!scale) return undefined;
    const ends = [low === null ? -Infinity : bent(scale, low), high === null ? Infinity : bent(scale, high)] as const;
    const squaredSlope = (own: Bend, value: number): number => unbentSlope(own, clamp(value, ...ends)) ** 2;
    return this.read(times(features, this.coefficients), squaredSlope);
  }

  /** Residuals of the bent responses, as residuals in the response's units. */
  unbentResiduals(residuals: Float64Array): Float64Array {
    if (!this.scale) return residuals;
    const predictions = this.read(
      this.rowValues.map((value, i) => value - residuals[i]),
      unbent,
    );
    return this.sample.y.map((value, i) => value - predictions[i]);
  }

  /** How many of the response's units one bent unit is, midway between each row and its prediction. */
  slopesAtRows(residuals: Float64Array): Float64Array {
    const { scale } = this;
    return this.rowValues.map((value, i) => (scale ? unbentSlope(scale, value - residuals[i] / 2) : 1));
  }

  members(): FormulaMember[] {
    const { scale } = this;
    return this.predictor
      .formula(this.values)
      .map((member) => ({ ...member, terms: member.terms.map((term) => onEveryRow(term, this.settings)) }))
      .map((member) => (scale ? this.unbending(member, scale) : member));
  }

  private unbending(member: FormulaMember, scale: Bend): FormulaMember {
    const all = (value: number): number[] => member.coordinates.map(() => value);
    const constant = { centre: all(0), halfWidth: all(1), degrees: [all(0)], coefficients: [this.shift] };
    return {
      ...member,
      scale,
      terms: [...member.terms, ...(this.shift ? [{ kind: 'legendre' as const, ...constant }] : [])],
    };
  }

  private read(values: Float64Array, back: (scale: Bend, value: number) => number): Float64Array {
    const { scale } = this;
    return scale ? shifted(values, this.shift).map((value) => back(scale, value)) : values;
  }
}

/** A term of the settings as one of the rows. A setting's first row carries its coefficient. */
function onEveryRow(term: FormulaTerm, { of, firstRows }: Settings): FormulaTerm {
  if (term.kind === 'legendre' || of.length === firstRows.length) return term;
  return term.kind === 'radial'
    ? { ...term, coefficients: Array.from(of, (s, row) => (firstRows[s] === row ? term.coefficients[s] : 0)) }
    : { ...term, values: Array.from(of, (s) => term.values[s]) };
}

/** What a predictor is built on. The user's own matrices are of every row. */
export function settingsFor({ rows }: Sample, recipe: Recipe, groups?: number[]): Settings {
  return settingsOf(rows, recipe.family === 'matrices' ? range(rows.count) : groups);
}

/** A predictor on a design. */
export interface PredictorOn {
  sample: Sample;
  recipe: Recipe;
  limits?: Limits;
}

function largeMember({ rows, y }: Sample, recipe: LargeRecipe): FormulaMember {
  const { scale } = recipe;
  const values = y.map((value) => bent(scale, value));
  const member =
    recipe.family === 'local-kriging' ? localMember(recipe, values) : fitSubset(rows, values, recipe).member;
  return scale.strength === 0 ? member : { ...member, scale };
}

export function formulaOf({ sample, recipe, limits }: PredictorOn): Formula {
  const members = membersOf(recipe).flatMap(({ recipe: own, weight }) =>
    (isLargeRecipe(own) ? [largeMember(sample, own)] : withScratch(() => new Surrogate(sample, own).members())).map(
      (member) => ({ ...member, weight }),
    ),
  );
  return { members, ...(limits && { limits }) };
}

import { bent, unbent, unbentSlope, type Bend } from '../model/bend';
import type { Formula, FormulaMember, Limits } from '../model/formula';
import type { LinearPredictor } from '../model/linear-predictor';
import type { Sample } from '../model/sample';
import type { Matrix } from '../numerics/matrix';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { shifted } from '../numerics/vectors';
import { buildPredictor } from './build';
import { localMember } from './local-kriging';
import { isLargeRecipe, membersOf, type LargeRecipe, type LinearRecipe, type Recipe } from './recipe';
import { fitSubset } from './subset-kriging';

/** A linear predictor fed with the responses on its own scale, and read back in theirs. It lives in scratch memory. */
export class Surrogate {
  readonly predictor: LinearPredictor;
  /** The responses as the predictor sees them. */
  readonly values: Float64Array;
  /** Absent when the response is not bent. */
  private readonly scale?: Bend;
  /** With noise of variance v, the mean of the unbent response lies where the bent one is a·v/2 beyond its own. */
  private readonly shift: number = 0;
  private readonly coefficients: Float64Array;

  constructor(
    private readonly sample: Sample,
    recipe: LinearRecipe,
  ) {
    this.predictor = buildPredictor(sample.rows, recipe);
    this.values = sample.y;
    if ('scale' in recipe && recipe.scale.strength !== 0) {
      const { strength, low, high } = (this.scale = recipe.scale);
      this.values = sample.y.map((value) => bent(recipe.scale, value));
      this.shift = (strength * (this.predictor.noiseVariance?.(this.values) ?? 0)) / (high - low) / 2;
    }
    this.coefficients = this.predictor.coefficients(this.values);
  }

  /** To first order, a squared error in the response's units is the bent one times this. Undefined if that is 1. */
  magnification(features: Matrix): Float64Array | undefined {
    return this.scale && this.read(times(features, this.coefficients), unbentSlope).map((slope) => slope * slope);
  }

  /** Residuals of the bent responses, as residuals in the response's units. */
  unbentResiduals(residuals: Float64Array): Float64Array {
    if (!this.scale) return residuals;
    const predictions = this.read(
      this.values.map((value, i) => value - residuals[i]),
      unbent,
    );
    return this.sample.y.map((value, i) => value - predictions[i]);
  }

  /** How many of the response's units one bent unit is, midway between each row and its prediction. */
  slopesAtRows(residuals: Float64Array): Float64Array {
    const { scale } = this;
    return this.values.map((value, i) => (scale ? unbentSlope(scale, value - residuals[i] / 2) : 1));
  }

  members(): FormulaMember[] {
    const { scale } = this;
    return this.predictor.formula(this.values).map((member) => (scale ? this.unbending(member, scale) : member));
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

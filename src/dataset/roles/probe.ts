import { seededRandom } from '../../numerics/random';
import { dot, mean, range } from '../../numerics/vectors';
import type { Field } from '../fields';
import { explain, type Explanation } from './explained';

/** Enough to tell an output from an input, and few enough to take no noticeable time. */
const MOST_ROWS = 240;
/** With fewer rows, anything explains anything. */
const FEWEST_ROWS = 12;

/** A `likeness` above this is more than chance. */
export const ALIKE = 2;

export type Dependence = Omit<Explanation, 'used'> & { drivers: Field[] };

/** Asks how columns depend on each other, on a sample of the rows that their order in the file does not change. */
export class Probe {
  private sampled?: number[];
  private readonly termsOf = new Map<Field, Float64Array[]>();

  constructor(
    private readonly fields: Field[],
    readonly rows: number[],
  ) {}

  get isTooSmall(): boolean {
    return this.rows.length < FEWEST_ROWS;
  }

  /** The field's values in all the rows, less the missing ones. */
  known({ values }: Field): Float64Array {
    return Float64Array.from(this.rows, (row) => values[row]).filter((value) => !Number.isNaN(value));
  }

  /** How many different settings of `fields` the rows have. */
  settings(fields: Field[]): number {
    return new Set(this.rows.map((row) => fields.map(({ values }) => values[row]).join())).size;
  }

  /** For a category, the result for the label that is explained best. */
  explain(target: Field, by: Field[]): Dependence {
    const predictors = by.flatMap((field) => this.terms(field));
    const { share, used, residuals } = this.terms(target)
      .map((term) => explain(term, predictors))
      .reduce((best, other) => (other.share > best.share ? other : best));
    return { share, residuals, drivers: by.filter((field) => this.terms(field).some((term) => used.has(term))) };
  }

  /**
   * How alike `values` are in each sampled row and in its nearest at another place: their correlation, in standard
   * errors of that of shuffled values.
   */
  likeness(values: Float64Array, place: Field[]): number {
    const points = this.sample.map((row) => place.map((field) => field.values[row]));
    const centre = mean(values);
    const own = values.map((value) => value - centre);
    const neighbours = own.map((_, i) => {
      let [nearest, least] = [0, Infinity];
      points.forEach((other, k) => {
        const distance = other.reduce((sum, value, j) => sum + (value - points[i][j]) ** 2, 0);
        if (distance > 0 && distance < least) [nearest, least] = [own[k], distance];
      });
      return nearest;
    });
    // Most pairs are each other's nearest, and so count twice.
    return (dot(own, neighbours) / dot(own, own) || 0) * Math.sqrt(new Set(points.map(String)).size / 1.6);
  }

  /** Ranks from −1 to 1, with 0 for a missing value; for a category, an indicator for each label. */
  terms(field: Field): Float64Array[] {
    const values = Float64Array.from(this.sample, (row) => field.values[row]);
    const { labels = [] } = field.variable;
    const terms =
      this.termsOf.get(field) ??
      (labels.length > 2 ? labels.map((_, index) => values.map((value) => Number(value === index))) : [ranks(values)]);
    this.termsOf.set(field, terms);
    return terms;
  }

  private get sample(): number[] {
    if (this.sampled) return this.sampled;
    const sorted = [...this.rows].sort((a, b) => {
      const differing = this.fields.find(({ values }) => !Object.is(values[a], values[b]));
      const valueAt = (row: number): number => differing?.values[row] ?? 0;
      return valueAt(a) - valueAt(b) || Number(Number.isNaN(valueAt(a))) - Number(Number.isNaN(valueAt(b)));
    });
    const random = seededRandom(1);
    const draws = sorted.map(() => random());
    const drawn = range(sorted.length).sort((a, b) => draws[a] - draws[b]);
    return (this.sampled = drawn.slice(0, MOST_ROWS).map((index) => sorted[index]));
  }
}

function ranks(values: Float64Array): Float64Array {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return values.map((value) =>
    Number.isNaN(value) ? 0 : (sorted.indexOf(value) + sorted.lastIndexOf(value) + 1) / sorted.length - 1,
  );
}

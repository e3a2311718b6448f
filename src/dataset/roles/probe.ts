import { censoring } from '../../formats/cells/censored';
import { seededRandom } from '../../numerics/random';
import { dot, mean, range } from '../../numerics/vectors';
import { cellOf, type Field } from '../fields';
import { countSettings, tallyOf, valuesIn, type Tally } from '../tally';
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

  /** The field's values in all the rows. */
  tally({ values }: Field): Tally {
    return tallyOf(valuesIn(values, this.rows));
  }

  /** How many different settings of `fields` the rows have. */
  settings(fields: Field[]): number {
    return countSettings(fields, this.rows);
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

  /** Ranks from −1 to 1, with 0 for a missing value and a censored one at its end; for a category, an indicator for each label. */
  terms(field: Field): Float64Array[] {
    const beyond = (row: number): number => (censoring(cellOf(field, row))?.isBelow ? -Infinity : Infinity);
    const values = Float64Array.from(this.sample, (row) => (field.censored.has(row) ? beyond(row) : field.values[row]));
    const { labels = [] } = field.variable;
    const terms =
      this.termsOf.get(field) ??
      (labels.length > 2 ? labels.map((_, index) => values.map((value) => Number(value === index))) : [ranks(values)]);
    this.termsOf.set(field, terms);
    return terms;
  }

  get sample(): number[] {
    if (this.sampled) return this.sampled;
    const columns = this.fields.map(({ values }) => values);
    const sorted = [...this.rows].sort((a, b) => {
      for (const values of columns) {
        if (Object.is(values[a], values[b])) continue;
        return values[a] - values[b] || Number(Number.isNaN(values[a])) - Number(Number.isNaN(values[b]));
      }
      return 0;
    });
    const random = seededRandom(1);
    const draws = new Float64Array(sorted.length).map(() => random());
    const highest = draws.toSorted()[Math.min(MOST_ROWS, sorted.length) - 1];
    const drawn = range(sorted.length).filter((index) => draws[index] <= highest);
    return (this.sampled = drawn.sort((a, b) => draws[a] - draws[b]).map((index) => sorted[index]));
  }
}

function ranks(values: Float64Array): Float64Array {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return values.map((value) =>
    Number.isNaN(value) ? 0 : (sorted.indexOf(value) + sorted.lastIndexOf(value) + 1) / sorted.length - 1,
  );
}

import { LIMITS } from '../../messages/limits';
import { clamp, mean, range } from '../../numerics/vectors';
import type { Field } from '../fields';
import { clumpsIn, withinClumps } from './clumps';
import { explain } from './explained';
import { isOrthogonal, lookOf, startOfSum, STRATIFIED, UNEVEN, type Look } from './looks';
import { ALIKE, type Dependence, type Probe } from './probe';

/** What a name says: 1 for an output and −1 for an input. */
export type Hints = Map<Field, 1 | -1>;

/** Later columns are outputs, or else there are too many inputs anyway. */
export const MOST_SCANNED = LIMITS.inputs + 10;
/** Inputs that explain less of each other are independent. */
export const INDEPENDENT = 0.15;
/** Designed inputs explain less of each other than this, and usually more of an output. */
const EXPLAINED = 0.55;
/** The share that counts as one unit of evidence. */
const STEP = 0.15;
/** A smaller unexplained share is the regression's own misfit. */
const SCATTER = 0.03;
const STRONG = 3;
/** A column that is evenly spread and unrelated to the rest outweighs one that is explained, but not two. */
const PLAINLY_CHOSEN = 1.4 * STRONG;
const DECISIVE = 10;
/** A split that leads the next by less is a toss-up. */
const CLEAR = 1;

/** Where the inputs end in a list of columns, and the other place that it could be if that is a toss-up. */
export interface Split {
  inputs: number;
  rival?: number;
}

/** Weighs the columns of a table whose inputs come first, each against the columns before it. */
export class Scan {
  private readonly looks: Look[] = [];
  private readonly explained: Dependence[] = [];
  private values?: Float64Array[];
  private clumps?: number[][];

  constructor(
    readonly fields: Field[],
    private readonly probe: Probe,
    private readonly hints: Hints,
  ) {}

  look(j: number): Look {
    return (this.looks[j] ??= lookOf(this.fields[j], this.probe));
  }

  share(j: number): number {
    return (this.explained[j] ??= this.probe.explain(this.fields[j], this.fields.slice(0, j))).share;
  }

  /** The split with the most evidence for outputs after it, among those with `least` to `most` inputs. */
  split(least: number, most: number): Split {
    const totals = [{ inputs: most, total: 0 }];
    for (let [j, running, peak] = [most - 1, 0, 0]; j >= least && running > peak - 1.5 * STRONG; j--) {
      running += this.evidence(j);
      const isHeldBack = running > peak - CLEAR && this.mayBeDependentInput(j);
      const total = isHeldBack ? peak - CLEAR / 2 : running;
      peak = Math.max(peak, total);
      totals.push({ inputs: j, total });
    }
    const [best, next] = totals.sort((a, b) => b.total - a.total);
    return { inputs: best.inputs, rival: next && best.total - next.total < CLEAR ? next.inputs : undefined };
  }

  /** Positive if column j looks like an output of those before it, and negative if it looks like an input. */
  private evidence(j: number): number {
    const { fields, probe } = this;
    const hint = this.hints.get(fields[j]);
    if (hint) return hint * DECISIVE;
    if (this.followsPlan(j)) return STRONG;
    if (probe.isTooSmall) return -STRONG;
    if (fields[j].variable.labels) return -STRONG / 2;
    const sumStart = startOfSum(fields.slice(0, j + 1), probe);
    if (sumStart !== undefined && this.share(sumStart) < EXPLAINED) return -DECISIVE;
    if (this.holdsInReplicates(j)) return -DECISIVE;

    const share = this.share(j);
    const { hasLevels, unevenness } = this.look(j);
    if (share < STEP && unevenness < UNEVEN) return -PLAINLY_CHOSEN;
    if (hasLevels) return share > EXPLAINED ? -STRONG / 2 : -STRONG;
    const before = Math.max(...range(j).map((i) => this.look(i).unevenness));
    const standsOut = before < UNEVEN && unevenness > Math.max(1.5 * STRATIFIED, 6 * before);
    const shape = standsOut ? 2 + (before > 0 && unevenness > UNEVEN ? 0.8 : 0) : unevenness < STRATIFIED ? -1.5 : 0;
    return clamp((share - EXPLAINED) / STEP + shape, -STRONG, STRONG);
  }

  /** After a factorial or an orthogonal array, a column with no levels of its own was measured, however noisy it is. */
  private followsPlan(j: number): boolean {
    const { fields, probe } = this;
    const factors = range(j).find((i) => !this.look(i).hasLevels) ?? j;
    const { hasLevels, isBalanced } = this.look(j);
    if (factors < 2 || hasLevels || isBalanced || startOfSum(fields.slice(0, j + 1), probe) !== undefined) return false;
    return (
      isOrthogonal(fields.slice(0, factors), probe) && 4 * probe.settings(fields.slice(0, factors)) >= probe.rows.length
    );
  }

  /** Where the earlier columns repeat, this one does too, though the last one changes. */
  private holdsInReplicates(j: number): boolean {
    const count = (end: number): number => this.probe.settings(this.fields.slice(0, end));
    const settings = count(j + 1);
    return settings <= 0.9 * this.probe.rows.length && settings === count(j) && settings <= 0.9 * count(Infinity);
  }

  /** Where rows come in clumps, any column tells the clump and so seems to explain the others; but not within a clump. */
  private followsClumpsOnly(j: number): boolean {
    const { fields, probe } = this;
    if (
      range(j + 1).some((i) => this.look(i).hasLevels) ||
      probe.settings(fields.slice(0, j)) < 0.9 * probe.rows.length
    )
      return false;
    this.values ??= fields.map(({ values }) => Float64Array.from(probe.sample, (row) => values[row]));
    const clumps = (this.clumps ??= clumpsIn(this.values));
    if (clumps.length === 0) return false;
    const steps = this.values.slice(0, j + 1).map((values) => withinClumps(values, clumps));
    return explain(steps[j], steps.slice(0, j)).share < EXPLAINED;
  }

  /**
   * Inputs may depend on each other too, and then the outputs do not start here: the columns before it explain each other
   * nearly as well, as in clusters, or it follows just one of them with a scatter, as a thickness follows a diameter.
   */
  private mayBeDependentInput(j: number): boolean {
    const { fields, probe } = this;
    const loose = range(j).filter((i) => !this.look(i).hasLevels);
    if (this.hints.has(fields[j]) || probe.isTooSmall || loose.length === 0) return false;
    if (this.followsClumpsOnly(j)) return true;
    const unexplained = 1 - this.share(j);
    const dependence = mean(loose.slice(-2).map((i) => this.share(i)));
    if (dependence > STEP) return unexplained > (1 - dependence) / 5;
    if (unexplained < SCATTER) return false;
    if (j <= 2 && loose.some((i) => this.look(i).unevenness > UNEVEN)) return true;
    const { drivers, residuals } = this.explained[j];
    return drivers.length === 1 && probe.likeness(residuals, drivers) < ALIKE;
  }
}

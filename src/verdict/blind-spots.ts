import type { ScaledInput } from '../dataset/scaling';
import { columnsOf, pairsOf } from '../domain/settings';
import { pointAt, type Points } from '../numerics/points';
import type { Sites } from '../numerics/sites';
import { dot, leastBy, mean, multiplied, range, shifted } from '../numerics/vectors';

// A term such as xⱼ² or xⱼxₖ may equal a sum of simpler terms on the rows, though not over the domain. Then no residual
// can show it. Only the simpler terms of its own inputs count, since having fewer rows than terms is not blindness.
// Each input runs from −1 to 1 over the rows, so a term's full size is 1.

export interface BlindSpot {
  /** `curvature`: xⱼ², with two values of xⱼ. `interaction`: xⱼxₖ. `together`: xₖ itself follows xⱼ. */
  term: 'curvature' | 'interaction' | 'together';
  inputs: number[];
  /** How far the term is from its simpler ones at a point: 0 on the rows, and about 1 where a run shows it best. */
  shownAt(point: ArrayLike<number>): number;
}

/** A measured level may stray by a few per cent of the range, which leaves this much of xⱼ². */
const BETWEEN = 0.15;
/** What the rows may leave of a term of two inputs. Tighter, since skewed inputs leave little of their product too. */
const HIDDEN = 0.02;
/** A term matters if it shows at this share of the domain. */
const LEAST_SHARE = 0.1;
/** Any three settings fit a plane, and four nearly do too often. */
const LEAST_POINTS = 5;

/** The terms that the distinct rows hide, and the inputs with only one setting between their ends. */
export function blindSpotsOf(
  inputs: ScaledInput[],
  settings: Points,
  { points, weights }: Sites,
): { spots: BlindSpot[]; barelySeen: number[] } {
  const raw = columnsOf(settings);
  const coders = raw.map((column, j) => coderOf(column, inputs[j]));
  const columns = raw.map((column, j) => column.map(coders[j]));
  const varying = range(inputs.length).filter((j) => columns[j].some((x) => x !== columns[j][0]));
  const matters = ({ shownAt }: BlindSpot): boolean =>
    dot(
      weights,
      weights.map((_, i) => Number(shownAt(pointAt(points, i)) > BETWEEN)),
    ) >= LEAST_SHARE;

  const spots: BlindSpot[] = [];
  const barelySeen: number[] = [];
  for (const j of varying.filter((at) => !inputs[at].labels)) {
    const between = columns[j].filter((x) => 1 - x * x > BETWEEN).length;
    const spot: BlindSpot = {
      term: 'curvature',
      inputs: [j],
      shownAt: (point) => Math.abs(1 - coders[j](point[j]) ** 2),
    };
    if (between > 1 || !matters(spot)) continue;
    if (between === 0) spots.push(spot);
    else barelySeen.push(j);
  }
  for (const [j, k] of settings.count < LEAST_POINTS ? [] : pairsOf(varying)) {
    const [a, b] = [columns[j], columns[k]];
    const line = exactFit(b, a);
    const plane = line ? undefined : exactFit(multiplied(a, b), a, b);
    if (!line && !plane) continue;
    const shownAt = (point: ArrayLike<number>): number => {
      const [x, y] = [coders[j](point[j]), coders[k](point[k])];
      return Math.abs(line ? y - line(x, 0) : x * y - plane!(x, y));
    };
    const spot: BlindSpot = { term: line ? 'together' : 'interaction', inputs: [j, k], shownAt };
    if (matters(spot)) spots.push(spot);
  }
  return { spots, barelySeen };
}

/** A number from −1 to 1; a label as −1 for the commonest one, which is the baseline, and 1 for any other. */
function coderOf(column: Float64Array, { labels }: ScaledInput): (value: number) => number {
  if (labels) {
    const baseline = leastBy(range(labels.length), (label) => -column.filter((value) => value === label).length);
    return (value) => (value === baseline ? -1 : 1);
  }
  const [low, high] = [Math.min(...column), Math.max(...column)];
  return (value) => (2 * value - low - high) / (high - low || 1);
}

/** The least-squares plane of the target on a and b, if it passes through every row. */
function exactFit(
  target: Float64Array,
  a: Float64Array,
  b?: Float64Array,
): ((x: number, y: number) => number) | undefined {
  const [meanA, meanB, meanTarget] = [mean(a), b ? mean(b) : 0, mean(target)];
  const [u, v] = [shifted(a, -meanA), b && shifted(b, -meanB)];
  const [uu, ut] = [dot(u, u), dot(u, target)];
  const [uv, vv, vt] = v ? [dot(u, v), dot(v, v), dot(v, target)] : [0, 1, 0];
  const [alongA, alongB] = [ut * vv - vt * uv, vt * uu - ut * uv].map((value) => value / (uu * vv - uv * uv));
  const plane = (x: number, y: number): number => meanTarget + alongA * (x - meanA) + alongB * (y - meanB);
  return target.every((value, i) => Math.abs(value - plane(a[i], b?.[i] ?? 0)) <= HIDDEN) ? plane : undefined;
}

import type { ScaledInput } from '../dataset/scaling';
import { boundsOf, pointsFrom, type Points } from '../numerics/points';
import { leastBy, range, sum } from '../numerics/vectors';
import { thinned } from './clusters';
import { hullArea, hullOfRows, hullTest, type Pair } from './hull';
import { evenMargin, within, type Bounds } from './margins';
import type { Rule } from './rule';
import { columnsOf, distinctRows } from './settings';

// Three ways to say what part of their box some inputs occupy. `rows` are scaled, and hold every input.

/**
 * The hull of two numbers, without its bays: the places whose empty disc is twice as large as any that chance would
 * leave among as many rows. `xs` and `ys` are the two over some of the rows, from 0 to 1. An area also loses the shallow
 * bays of its shore; among many pairs those small cuts would add up.
 */
export function hullRule([j, k]: Pair, rows: Points, [xs, ys]: Float64Array[], isArea: boolean): Rule {
  const corners = hullOfRows(rows, j, k);
  const [[left, right], [bottom, top]] = boundsOf(pointsFrom(corners));
  const toUnit = ([x, y]: Pair): Pair => [(x - left) / (right - left), (y - bottom) / (top - bottom)];
  const hull = corners.map(toUnit);
  const places = [...hull, ...range(xs.length).map((i): Pair => [xs[i], ys[i]])];
  const anchors = thinned(places);
  const reachSquared = Math.max((2 * hullArea(hull) * Math.log(anchors.length)) / (Math.PI * anchors.length), 0.01);
  const inHull = hullTest(hull);
  const halfSpacing = Math.sqrt(hullArea(hull) / anchors.length) / 2;
  const bays = isArea ? emptyDiscs(places, Math.sqrt(reachSquared), halfSpacing) : [];
  return {
    inputs: [j, k],
    holds(point) {
      const at = toUnit([point[j], point[k]]);
      const isNear = ([a, b]: Pair, squared: number): boolean => (at[0] - a) ** 2 + (at[1] - b) ** 2 <= squared;
      return (
        inHull(at) &&
        anchors.some((anchor) => isNear(anchor, reachSquared)) &&
        !bays.some(({ centre, radius }) => isNear(centre, radius ** 2))
      );
    },
  };
}

/** Where a disc of the radius `reach` goes as it rolls around the places, less a margin that stays with them. */
function emptyDiscs(places: Pair[], reach: number, margin: number): { centre: Pair; radius: number }[] {
  const step = reach / 4;
  const ticks = range(Math.ceil((1 + 2 * reach) / step) + 2).map((i) => (i - 0.5) * step - reach);
  return ticks
    .flatMap((x) => ticks.map((y): Pair => [x, y]))
    .flatMap((centre) => {
      const squared = places.reduce(
        (least, [a, b]) => Math.min(least, (centre[0] - a) ** 2 + (centre[1] - b) ** 2),
        Infinity,
      );
      const clear = Math.sqrt(squared);
      return clear > Math.max(reach, margin) && clear < reach + 2 * step ? [{ centre, radius: clear - margin }] : [];
    });
}

/** For each label, the range of a number that was run with it. */
export function rangesRule(label: number, number: number, rows: Points, inputs: ScaledInput[]): Rule {
  const ranges: Bounds[] = [];
  for (let at = 0; at < rows.values.length; at += rows.dimension) {
    const value = rows.values[at + number];
    const ends = (ranges[rows.values[at + label]] ??= [value, value]);
    [ends[0], ends[1]] = [Math.min(ends[0], value), Math.max(ends[1], value)];
  }
  const margins = ranges.map((ends) => evenMargin(inputs[number], ends));
  return {
    inputs: [label, number],
    holds: (point) => point[label] in ranges && within(ranges[point[label]], point[number]),
    draw: (point, unit) => void (point[number] = margins[point[label]]?.quantile(unit[number]) ?? NaN),
  };
}

/** Only the combinations that occur, each as likely as the others. */
export function combinationsRule(own: number[], rows: Points): Rule {
  const [all, bounds] = [columnsOf(rows), boundsOf(rows)];
  const combinations = distinctRows(own.map((j) => all[j])).map((i) => own.map((j) => all[j][i]));
  const gapsTo = (point: ArrayLike<number>, combination: number[]): number[] =>
    own.map((j, k) => Math.abs(point[j] - combination[k]) / (bounds[j][1] - bounds[j][0]));
  const set = (point: number[] | Float64Array, combination: number[], held: number[] = []): void =>
    own.forEach((j, k) => held.includes(j) || (point[j] = combination[k]));
  return {
    inputs: own,
    steps: own.map((_, k) => [...new Set(combinations.map((each) => each[k]))].sort((a, b) => a - b)),
    // A value that was rounded for the table is still the same one.
    holds: (point) =>
      combinations.some((each) =>
        own.every((j, k) => Math.abs(point[j] - each[k]) <= 1e-4 * (bounds[j][1] - bounds[j][0])),
      ),
    draw: (point, unit) => set(point, combinations[Math.floor(unit[own[0]] * combinations.length)]),
    settle(point, held) {
      const cost = (each: number[]): number =>
        sum(gapsTo(point, each).map((gap, k) => (held.includes(own[k]) ? 1e6 * gap : gap)));
      set(point, leastBy(combinations, cost), held);
    },
  };
}

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bent, bentByStrength, logSlope, unbent, unbentSlope } from '../../src/model/bend';
import { globeCoordinates, levelCoordinates, numberCoordinates, withBends } from '../../src/model/coordinates';
import type { Covariance } from '../../src/model/covariance';
import { parametersOf, slopesOf, withParameters } from '../../src/model/parameters';
import { ProcessOnRows, radialParts, type Model } from '../../src/model/process';
import { KERNELS, type KernelName } from '../../src/numerics/kernel-names';
import { Matrix } from '../../src/numerics/matrix';
import { pointsFrom } from '../../src/numerics/points';
import { withScratch } from '../../src/numerics/routines';
import { addHalfSlope, weighSlope } from '../../src/numerics/slope';
import { dot, range, sum } from '../../src/numerics/vectors';
import { evaluateFormula } from '../../src/predictors/evaluate-formula';
import { modelOf, spellingOf } from '../../src/study/translate';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws } from '../support/designs';
import { PSI, distance } from '../support/literal';
import { frameFor } from '../support/models';

// Every model passes these: its matrices are its literal formula, and its slopes are finite differences of them.

interface Case {
  name: string;
  model: Model;
  /** From a point of the unit cube to the inputs. */
  inputs?(point: number[]): number[];
  literal(a: number[], b: number[]): number;
  noise?: number;
}

const NUMBERS = numberCoordinates([0, 1, 2].map(() => [0, 1]));
const radial = (kernel: KernelName, variance: number, inverseRanges: number[]): Covariance => ({
  kind: 'radial',
  kernel,
  variance,
  inverseRanges,
});
const on = (coordinates: Model['coordinates'], covariance: Covariance): Model => ({
  coordinates,
  covariance,
  trend: 'constant',
  scale: { strength: 0, low: 0, high: 1 },
});
const bend = (x: number, a: number) => (a === 0 ? x : Math.log(1 + (Math.exp(a) - 1) * x) / a);
const BENDS = [2, -1.5, 0];
const bentPoint = (x: number[]) => x.map((value, j) => bend(value, BENDS[j]));

const CASES: Case[] = KERNELS.flatMap((kernel): Case[] => [
  {
    name: `${kernel}, radial`,
    model: on(NUMBERS, radial(kernel, 1.5, [3, 1, 0.4])),
    literal: (a, b) => 1.5 * PSI[kernel](distance(a, b, [3, 1, 0.4])),
  },
  {
    name: `${kernel}, bent and additive with noise`,
    model: on(withBends(NUMBERS, BENDS), {
      kind: 'sum',
      parts: [
        radial(kernel, 1, [3, 1, 0.4]),
        { kind: 'sum', parts: [radial('matern52', 0.5, [2, 0, 0]), radial(kernel, 4, [0, 5, 0])] },
        { kind: 'noise', variance: 0.1 },
      ],
    }),
    noise: 0.1,
    literal(x, z) {
      const [a, b] = [bentPoint(x), bentPoint(z)];
      const alone = 0.5 * PSI.matern52(2 * Math.abs(a[0] - b[0])) + 4 * PSI[kernel](5 * Math.abs(a[1] - b[1]));
      return PSI[kernel](distance(a, b, [3, 1, 0.4])) + alone;
    },
  },
  {
    name: `${kernel}, with a category and a switch`,
    model: on([...levelCoordinates(0, 4), NUMBERS[1], ...levelCoordinates(2, 2)], radial(kernel, 1, [0.7, 2, 0.3])),
    inputs: ([a, b, c]) => [Math.floor(4 * a), b, Math.floor(2 * c)],
    literal: (a, b) =>
      PSI[kernel](Math.hypot(0.7 * Number(a[0] !== b[0]), 2 * (a[1] - b[1]), 0.3 * Number(a[2] !== b[2]))),
  },
  {
    name: `${kernel}, on the globe`,
    model: on(
      [...globeCoordinates({ input: 0, offset: -3, span: 6 }, { input: 1, offset: -1.5, span: 3 }), NUMBERS[2]],
      radial(kernel, 1, [4, 4, 1]),
    ),
    literal(a, b) {
      const [north, otherNorth] = [a, b].map((x) => 3 * x[1] - 1.5);
      const haversine =
        Math.sin((north - otherNorth) / 2) ** 2 +
        Math.cos(north) * Math.cos(otherNorth) * Math.sin(3 * (a[0] - b[0])) ** 2;
      return PSI[kernel](Math.hypot((4 * 2 * Math.sqrt(haversine)) / 3, a[2] - b[2]));
    },
  },
]);

describe.each(CASES)('$name', ({ model, inputs = (point) => point, literal, noise = 0 }) => {
  const [rows, sites] = [13, 6].map((count) => makeDesign('latin', count, 3, count).map(inputs));
  const n = rows.length;
  const symmetric = (lower: Matrix) =>
    range(n * n).map((at) => lower.get(Math.max(Math.floor(at / n), at % n), Math.min(Math.floor(at / n), at % n)));
  const gramOf = (of: Model) =>
    withScratch(() => symmetric(new ProcessOnRows(of, pointsFrom(rows)).fillGram(Matrix.allocate(n, n))));

  it('has the matrices, the diagonal and the formula of its definition', () =>
    withScratch(() => {
      const onRows = new ProcessOnRows(model, pointsFrom(rows));
      expectClose(
        gramOf(model),
        rows.flatMap((a) => rows.map((b) => literal(a, b) + (a === b ? noise : 0))),
        1e-13,
      );
      expectClose(
        onRows.cross(pointsFrom(sites)).toArray(),
        sites.flatMap((a) => rows.map((b) => literal(a, b))),
        1e-13,
      );
      expectClose([onRows.signal, onRows.noise], [literal(rows[0], rows[0]), noise], 1e-15);

      const coefficients = rows.map(normalDraws(1));
      const terms = [{ kind: 'radial' as const, parts: radialParts(model), coefficients }];
      expectClose(
        evaluateFormula(
          { members: [{ weight: 1, coordinates: model.coordinates, terms }] },
          pointsFrom(rows),
          pointsFrom(sites),
        ),
        sites.map((a) =>
          dot(
            coefficients,
            rows.map((b) => literal(a, b)),
          ),
        ),
        1e-12,
      );
    }));

  it('has the slopes of central differences, as matrices and as traces and products', () => {
    const values = parametersOf(model).map(({ value }) => value);
    const alpha = Float64Array.from(rows, normalDraws(2));
    values.forEach((value, wanted) =>
      withScratch(() => {
        const [up, down] = [1e-4, -1e-4].map((step) =>
          gramOf(withParameters(model, values.with(wanted, value + step))),
        );
        const expected = up.map((entry, at) => (entry - down[at]) / 2e-4);
        const m = Matrix.from(Float64Array.from(expected, normalDraws(3)), n, n);
        const [half, product] = [Matrix.zeros(n, n), Matrix.zeros(1, n)];
        const traces: number[] = [];
        slopesOf(
          model,
          pointsFrom(rows),
          () => true,
        )({
          wants: (parameter) => parameter === wanted,
          visit(_, slope) {
            addHalfSlope(slope, half);
            traces.push(weighSlope(slope, m, alpha, product.row(0)));
          },
        });
        const entries = range(n).flatMap((i) => range(n).map((j) => half.get(i, j) + half.get(j, i)));
        expectClose(entries, expected, 1e-6);
        expectClose(sum(traces), dot(symmetric(m), expected), 1e-5);
        expectClose(
          product.row(0),
          range(n).map((i) => dot(expected.slice(i * n, (i + 1) * n), alpha)),
          1e-6,
        );
      }),
    );
  });
});

describe('a bend', () => {
  const bends = fc.record({
    strength: fc.integer({ min: -60, max: 60 }).map((tenths) => tenths / 10),
    low: fc.constant(3),
    high: fc.constant(7),
  });
  const inside = fc.integer({ min: 300, max: 700 }).map((hundredths) => hundredths / 100);
  const slopeOf = (f: (x: number) => number, x: number, step = 1e-6) => (f(x + step) - f(x - step)) / (2 * step);

  it('is its formula, has an inverse, and has the derivatives of finite differences', () => {
    const property = fc.property(bends, inside, (each, x) => {
      const value = bent(each, x);
      expectClose(value, 3 + 4 * bend((x - 3) / 4, each.strength), 1e-12);
      expectClose(unbent(each, value), x, 1e-12);
      expectClose(
        unbentSlope(each, value),
        slopeOf((at) => unbent(each, at), value),
        1e-6,
      );
      expectClose(
        Math.exp(logSlope(each, x).value),
        slopeOf((at) => bent(each, at), x),
        1e-6,
      );
      const byStrength = (f: (of: typeof each) => number) =>
        slopeOf((strength) => f({ ...each, strength }), each.strength, 1e-4);
      expect(bentByStrength(each, x)).toBeCloseTo(
        byStrength((of) => bent(of, x)),
        6,
      );
      expect(logSlope(each, x).byStrength).toBeCloseTo(
        byStrength((of) => logSlope(of, x).value),
        6,
      );
    });
    fc.assert(property, { seed: 1, examples: [[{ strength: 0, low: 3, high: 7 }, 4]] });
  });

  it('rises without a jump or an overflow far outside its range, and so does its inverse', () => {
    const property = fc.property(bends, fc.constantFrom(bent, unbent), (each, f) => {
      const values = range(4001).map((k) => f(each, -15 + k / 100));
      const steepest = (4 * Math.expm1(Math.abs(each.strength))) / Math.abs(each.strength) || 1;
      const rises = values.slice(1).map((value, k) => (value - values[k]) * 100);
      expect(Math.min(...rises)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...rises)).toBeLessThan(1.001 * steepest);
      expect([f(each, -1e200), f(each, 1e200)].every(Number.isFinite)).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });
});

it("a model's spelling comes back from the model", () => {
  const additive = { weights: [0.5, 0], shape: [3, 1] };
  const spelling = {
    kernel: 'matern32' as const,
    theta: 2.5,
    shape: [1.4, 0.2],
    trend: 'linear' as const,
    nugget: 0.01,
    bends: [1, 0],
    additive,
    responseBend: -2,
  };
  expect(spellingOf(modelOf(spelling, frameFor(makeDesign('latin', 5, 2, 1))))).toEqual(spelling);
});

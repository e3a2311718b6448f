import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { DomainEntry } from '../../src/study/domain-types';
import { neighbourDistances } from '../../src/numerics/distances';
import { listedDomain } from '../../src/domain/domain';
import { generatedDomain } from '../../src/domain/generated';
import type { ScaledInput } from '../../src/dataset/scaling';
import { spreadSubset } from '../../src/numerics/spread-subset';
import { pointsFrom, toRows } from '../../src/numerics/points';
import { mean, range, variance } from '../../src/numerics/vectors';
import { expectClose } from '../support/close';
import { makeDesign, sobolRows } from '../support/designs';
import { distance } from '../support/literal';

const INPUTS: ScaledInput[] = ['a', 'b'].map((name) => ({ name, offset: 0, span: 1 }));
const SQUARE = pointsFrom([
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
]);
const grid = (side: number) =>
  range(side * side).map((k) => [Math.floor(k / side) / (side - 1), (k % side) / (side - 1)]);

describe("Sobol' points", () => {
  it('start as published', () => {
    expect(sobolRows(8, 3).slice(4)).toEqual([
      [0.375, 0.375, 0.625],
      [0.875, 0.875, 0.125],
      [0.625, 0.125, 0.875],
      [0.125, 0.625, 0.375],
    ]);
  });

  it("equal SciPy's far into the sequence, in the last inputs", () => {
    expect(
      sobolRows(1001, 50)[1000]
        .slice(46)
        .map((x) => x * 1024),
    ).toEqual([893, 941, 1023, 491]);
  });

  it('put one point in every stratum of every input, shifted or not', () => {
    for (const seed of [undefined, 3]) {
      const points = sobolRows(256, 50, seed);
      for (const j of range(50)) expect(new Set(points.map((point) => Math.floor(point[j] * 256))).size).toBe(256);
    }
  });
});

describe('a generated domain', () => {
  const firstInput = (entry: DomainEntry, inputs = INPUTS) =>
    toRows(generatedDomain(entry, inputs, SQUARE).sites.points).map(([a]) => a);

  it.each([
    [{ type: 'uniform', low: 2, high: 5 }, 3.5, 0.75],
    [{ type: 'log-uniform', low: 1, high: Math.E }, Math.E - 1, (Math.E ** 2 - 1) / 2 - (Math.E - 1) ** 2],
    [{ type: 'normal', mean: 4, sd: 3 }, 4, 9],
    [{ type: 'log-normal', logMean: 1, logSd: 0.3 }, Math.exp(1.045), Math.expm1(0.09) * Math.exp(2.09)],
  ] as const)('has the moments of %j', (a, expectedMean, expectedVariance) => {
    const values = firstInput({ distributions: { a } });
    expectClose(mean(values), expectedMean, 1e-3);
    expectClose(variance(values), expectedVariance, 1e-2);
  });

  it('fills a hull evenly', () => {
    const domain = generatedDomain(
      { hull: true },
      INPUTS,
      pointsFrom([
        [0, 0],
        [2, 0],
        [1, 1],
        [0, 1],
        [0.5, 0.5],
      ]),
    );
    const sites = toRows(domain.sites.points);
    expect(sites.every((site) => domain.contains(site))).toBe(true);
    expect(domain.contains([1.8, 0.8])).toBe(false);
    // A unit square and half of one.
    expectClose(
      [0, 1].map((j) => mean(sites.map((site) => site[j]))),
      [7 / 9, 4 / 9],
      2e-3,
    );
  });

  it('refuses what it cannot integrate over', () => {
    expect(() => firstInput({ bounds: { c: [0, 1] } })).toThrow(/"c".*a, b/);
    expect(() => firstInput({ bounds: { a: [0, 1] } }, [{ ...INPUTS[0], transform: 'log' }, INPUTS[1]])).toThrow(
      'above 0',
    );
    expect(() =>
      generatedDomain(
        { hull: true },
        INPUTS,
        pointsFrom([
          [0, 0],
          [1, 1],
          [2, 2],
        ]),
      ),
    ).toThrow('on a line');
  });
});

describe('a domain from a file', () => {
  it('is sampled evenly and by weight, though its sites are a sorted grid', () => {
    const sites = grid(128);
    const weights = Float64Array.from(sites, ([a]) => 1 + 9 * a);
    const domain = listedDomain(pointsFrom(sites), weights, INPUTS);
    // The second term has the period of a regular subsample.
    const f = ([a, b]: number[]) => a + b * b + 0.2 * Math.cos((127 * a * Math.PI) / 2);
    const exact = sites.reduce((total, site, i) => total + f(site) * domain.sites.weights[i], 0);
    expectClose(mean(toRows(domain.sample(512).points).map(f)), exact, 0.015);
  });

  it('contains only the region that its sites cover', () => {
    const ring = grid(60).filter((site) => Math.abs(distance(site, [0.5, 0.5]) - 0.35) < 0.1);
    const domain = listedDomain(pointsFrom(ring), new Float64Array(ring.length).fill(1), INPUTS);
    expect(
      [
        [0.5, 0.85],
        [0.153, 0.507],
        [0.5, 0.5],
        [0.08, 0.08],
      ].map((point) => domain.contains(point)),
    ).toEqual([true, true, false, false]);
  });
});

it('a spread subset has different points, as many as asked for', () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 200 }),
    fc.integer({ min: 1, max: 50 }),
    fc.integer({ min: 1, max: 300 }),
    (count, dimension, size) => {
      const subset = spreadSubset(pointsFrom(makeDesign('random', count, dimension, size)), size);
      expect(new Set(subset.filter((i) => i >= 0 && i < count)).size).toBe(Math.min(count, size));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('neighbour distances equal a plain sort', () => {
  const [points, centres] = [makeDesign('random', 150, 3, 1), makeDesign('random', 21, 3, 2)];
  const expected = points.map(
    (point) => centres.map((centre) => distance(point, centre, [1, 2, 3])).sort((a, b) => a - b)[4],
  );
  expectClose(neighbourDistances(pointsFrom(points), pointsFrom(centres), 5, [1, 2, 3]), expected, 1e-14);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hullArea, hullOfRows, hullTest } from '../../src/domain/hull';
import { pointsFrom } from '../../src/numerics/points';
import { seededRandom } from '../../src/numerics/random';
import { mean, range, sum, variance } from '../../src/numerics/vectors';
import { expectClose } from '../support/close';
import { DESIGN_KINDS, makeDesign, normalDraws, sobolRows } from '../support/designs';
import { crossed, evenly, mixtures, regionOf, star } from '../support/regions';

const column = (rows: number[][], j: number) => rows.map((row) => row[j]);
const within = (count: number, inputs: number, isKept: (row: number[]) => boolean) =>
  makeDesign('random', 8 * count, inputs, 3)
    .filter(isKept)
    .slice(0, count);
const correlated = (count: number, inputs: number, correlation: number, normal = normalDraws(1)) =>
  range(count).map(() => {
    const common = Math.sqrt(correlation) * normal();
    return range(inputs).map(() => common + Math.sqrt(1 - correlation) * normal());
  });

describe('inputs that were varied independently keep their box', () => {
  it.each(DESIGN_KINDS)('in a %s design', (kind) => {
    for (const [count, inputs] of [
      [12, 2],
      [30, 2],
      [60, 4],
      [80, 8],
    ])
      for (const seed of [1, 2, 3]) expect(regionOf(makeDesign(kind, count, inputs, seed)).domain.kind).toBe('box');
  });

  it.each([
    ['the first Sobol’ points of many inputs', sobolRows(64, 20, 1)],
    ['more inputs than rows', makeDesign('random', 15, 20, 1)],
    ['normal draws', correlated(200, 3, 0)],
    ['skewed draws', correlated(100, 4, 0).map((row) => row.map(Math.exp))],
    ['boreholes', makeDesign('random', 15, 2, 1).flatMap((hole) => evenly(20).map((depth) => [...hole, depth]))],
    ['a few runs in time', makeDesign('random', 6, 5, 1).flatMap((run) => evenly(20).map((t) => [...run, t]))],
    ['one input at a time', star(3, [-1, -0.6, -0.3, 0.3, 0.6, 1])],
    [
      'a composite design in time',
      [...crossed([-1, 1], [-1, 1]), ...star(2, [-2, 2])].flatMap((run) => evenly(30).map((t) => [...run, t])),
    ],
  ])('in %s', (_, rows) => {
    expect(regionOf(rows).domain).toMatchObject({ kind: 'box', isIndependent: true });
  });
});

describe('a mixture', () => {
  it.each([
    [3, 12],
    [3, 2],
    [3, 1],
    [8, 2],
  ])('of %i parts with %i decimals is judged on its simplex', (parts, decimals) => {
    const rows = mixtures(60, parts, 1, decimals);
    const { domain, sites, contains } = regionOf(rows);
    expect(domain.kind).toBe('simplex');
    expect(Math.max(...sites().map((site) => Math.abs(sum(site) - 1)))).toBeLessThan(1e-8);
    expect(rows.every(contains)).toBe(true);
    expect(contains(rows[0].map(() => 1.3 / parts))).toBe(false);
  });

  it('is filled evenly: each of k shares has the variance (k − 1) / k²(k + 1)', () => {
    const corners = range(6).map((j) => range(6).map((k) => Number(j === k)));
    const sites = regionOf([...corners, ...mixtures(20, 6, 1)]).sites();
    expectClose(
      range(6).map((j) => variance(column(sites, j))),
      range(6).map(() => 5 / (36 * 7)),
      0.02,
    );
  });

  it('within bounds has the means that rejection gives', () => {
    const bounds = { a: [0.1, 0.15], b: [0, 0.5], c: [0.2, 0.9], d: [0, 0.3] };
    const isWithin = (row: number[]) =>
      Object.values(bounds).every(([low, high], j) => low <= row[j] && row[j] <= high);
    const expected = mixtures(100_000, 4, 2).filter(isWithin);
    const { sites, domain } = regionOf(mixtures(30, 4, 1), { bounds });
    expect(domain.description).toBe('the mixtures where a, b, c and d add up to 1, with your bounds');
    expect(sites().every(isWithin)).toBe(true);
    expectClose(
      range(4).map((j) => mean(column(sites(), j))),
      range(4).map((j) => mean(column(expected, j))),
      0.015,
    );
  });

  it('is found beside another and a free input, with a trace among its parts', () => {
    const random = seededRandom(5);
    const rows = mixtures(40, 3, 1, 2).map((first) => {
      const [trace, part] = [0.1 * random(), 50 * random()];
      return [...first, random(), trace, part, 100 - trace - part];
    });
    const found = regionOf(rows).domain.mixtures!.map(({ inputs, total }) => [inputs, total]);
    expect(found.sort()).toEqual([
      [[0, 1, 2], 1],
      [[4, 5, 6], 100],
    ]);
  });

  it('of whole per cents gets whole sites that add up', () => {
    const rows = mixtures(30, 4, 1, 2).map((row) => row.map((share) => Math.round(100 * share)));
    const sites = regionOf(
      rows,
      {},
      range(4).map(() => ({ kind: 'integer' })),
    ).sites();
    expect(sites.every((site) => site.every(Number.isInteger) && sum(site) === 100)).toBe(true);
  });

  it('keeps its sum when one share is held', () => {
    const { settle, contains } = regionOf([[1, 0, 0], [0, 1, 0], [0, 0, 1], ...mixtures(10, 3, 1)]);
    const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
    const property = fc.property(share, share, share, (a, b, c) => {
      const settled = settle([a, b, c], [0]);
      expect([settled[0], contains(settled)]).toEqual([a, true]);
    });
    fc.assert(property, { seed: 1 });
  });

  it('is found despite a mistyped share, which is named', () => {
    const rows = [...mixtures(40, 3, 1, 2), [0.5, 0.45, 0.5]];
    const { domain, review } = regionOf(rows);
    expect(domain.kind).toBe('simplex');
    expect(review().strays).toMatchObject([{ row: 40, meant: 0.05, sum: 1.45 }]);
  });
});

describe('dependent inputs', () => {
  it.each([
    ['a triangle', within(120, 3, ([a, b]) => a < b), [0.8, 0.2, 0.5]],
    ['a disc', within(300, 2, ([a, b]) => Math.hypot(a - 0.5, b - 0.5) < 0.5), [0.1, 0.1]],
    ['an L', within(200, 2, ([a, b]) => a < 0.3 || b < 0.3), [0.55, 0.55]],
    ['a correlation', correlated(60, 2, 0.85), [1.5, -1.5]],
    ['a formula', makeDesign('random', 30, 2, 1).map(([a, b]) => [a, b, 2 * a - b]), [0.5, 0.5, 0.9]],
  ])('are judged within %s', (_, rows, outside) => {
    const { domain, sites, contains, unscaled } = regionOf(rows);
    expect(domain).toMatchObject({ kind: 'rows', isIndependent: false, reason: expect.stringMatching(/a.* b/) });
    expect([...rows, ...sites(), unscaled(domain.centre)].every(contains)).toBe(true);
    expect(contains(outside)).toBe(false);
  });

  it('keep the few combinations that occur, with an input that follows them', () => {
    const shapes = evenly(12).map((size) => [size, 1 / (1 + 2 * size), size < 0.5 ? 3.5 : 7]);
    const sites = regionOf(shapes.flatMap((shape) => evenly(10).map((other) => [...shape, other]))).sites();
    const keys = (rows: number[][]) =>
      new Set(
        rows.map((row) =>
          row
            .slice(0, 3)
            .map((x) => x.toFixed(6))
            .join(),
        ),
      );
    expect(keys(sites)).toEqual(keys(shapes));
    expect(new Set(column(sites, 3)).size).toBeGreaterThan(1000);
  });

  it('keep the pairs of labels that occur', () => {
    const rows = makeDesign('latin', 60, 1, 1).map(([a], i) => [i % 4, i % 2, a]);
    const kinds = ['wxyz', 'pq'].map((labels) => ({ kind: 'category', labels: [...labels] }));
    expect(
      new Set(
        regionOf(rows, {}, kinds)
          .sites()
          .map(([a, b]) => `${a}${b}`),
      ),
    ).toEqual(new Set(['00', '11', '20', '31']));
  });

  it('keep the range that was run with each label', () => {
    const rows = makeDesign('random', 60, 1, 1).map(([a], i) => [i % 2, i % 2 ? a / 3 : 2 / 3 + a / 3]);
    const sites = regionOf(rows, {}, [{ kind: 'category', labels: ['x', 'y'] }]).sites();
    expect(sites.every(([label, b]) => (label ? b <= 1 / 3 : b >= 2 / 3))).toBe(true);
    expectClose(mean(column(sites, 0)), 0.5, 0.01);
  });

  it.each([
    ['a square', makeDesign('random', 50, 2, 1).map(([a, b]) => [a, a * a, b])],
    ['a product', makeDesign('random', 60, 2, 1).map(([a, b]) => [1 + a, 1 + b, (1 + a) * (1 + b)])],
    ['a logarithm of a few doses', [0.8, 1, 1.2, 1.4, 1.6, 2.5].map((dose) => [dose, Math.log(dose)])],
    ['a cloud in many inputs', correlated(100, 6, 0.9)],
  ])('are judged at points like the rows on %s', (_, rows) => {
    const { domain, contains } = regionOf(rows);
    expect(domain.kind).toBe('like-rows');
    expect(rows.every(contains)).toBe(true);
  });
});

describe('the study', () => {
  it('settles the region', () => {
    expect(regionOf(mixtures(30, 3, 1), { region: 'box' }).domain).toMatchObject({ kind: 'box', guessed: false });
    const forced = regionOf(makeDesign('random', 12, 2, 1), { region: 'rows', bounds: { a: [0, 0.5] } });
    expect(forced.domain).toMatchObject({ kind: 'rows', guessed: false, reason: undefined });
    expect(Math.max(...column(forced.sites(), 0))).toBeLessThan(0.5);
    const summed = regionOf(makeDesign('random', 20, 3, 1), { sum: { of: ['a', 'c'], equals: 0.8 } });
    expect(summed.sites().every(([a, , c]) => Math.abs(a + c - 0.8) < 1e-8)).toBe(true);
  });

  it('keeps its bounds whole, and they are named', () => {
    const rows = correlated(60, 2, 0.9);
    expect(regionOf(rows, { bounds: { a: [-1, 1], b: [-1, 1] } }).domain).toMatchObject({
      kind: 'box',
      description: 'your bounds',
    });
    expect(regionOf(rows, { bounds: { b: [-1, 1] } }).domain.description).toBe(
      'the box that the rows span, with your bounds for b',
    );
  });

  it.each([
    [{ sum: { of: ['a', 'b'], equals: 100 } }, /between .* no room for 100/],
    [{ sum: { of: ['a', 'z'], equals: 1 } }, /"z", which is not an input/],
    [{ sum: { of: ['a', 'a'], equals: 1 } }, /twice/],
    [
      { sum: { of: ['a', 'b'], equals: 1 }, distributions: { a: { type: 'normal', mean: 0, sd: 1 } } },
      /"a".*distribution/,
    ],
    [{ bounds: { c: [0, 1] } }, /"c", whose values are not numbers/],
    [{ bounds: { d: [0.2, 0.8] } }, /"d" takes no value/],
  ])('is refused for %j', (entry, message) => {
    const rows = makeDesign('random', 20, 2, 1).map((row, i) => [...row, i % 2, i % 5]);
    expect(() =>
      regionOf(rows, entry, [{}, {}, { kind: 'switch', labels: ['no', 'yes'] }, { kind: 'integer' }]),
    ).toThrow(message);
  });
});

describe('sites take only possible values', () => {
  it('and each equally often', () => {
    const rows = makeDesign('random', 40, 1, 1).map(([a], i) => [
      i % 3,
      1 + (i % 7),
      [1, 2, 50, 100][i % 4],
      20_000 + (i % 5),
      a,
    ]);
    const kinds = [
      { kind: 'category', labels: ['x', 'y', 'z'] },
      { kind: 'integer', transform: undefined },
      { kind: 'levels', levels: [1, 2, 50, 100] },
      { kind: 'date' },
    ];
    const sites = regionOf(rows, {}, kinds).sites();
    for (const j of range(4)) {
      const values = [...new Set(column(rows, j))];
      const shares = values.map((value) => mean(sites.map((site) => Number(site[j] === value))));
      expectClose(
        shares,
        values.map(() => 1 / values.length),
        0.01,
      );
    }
  });

  it('and cover the globe by area: half of it lies within 30° of the equator', () => {
    const sites = regionOf(crossed([-170, -60, 0, 90, 170], [-90, -45, 0, 45, 90]), {}, [], 1).sites();
    expectClose(mean(sites.map(([, latitude]) => Number(Math.abs(latitude) < 30))), 0.5, 0.01);
  });

  it('and when all of those were run, the rows stand for new points', () => {
    const labelled = { kind: 'category', labels: ['x', 'y', 'z'] };
    expect(regionOf(crossed([0, 1, 2], [0, 1, 2]), {}, [labelled, labelled]).domain.kind).toBe('like-rows');
  });
});

it('the hull of many rows holds them all, and has the area of their disc', () => {
  const rows = within(5000, 2, ([a, b]) => Math.hypot(a - 0.5, b - 0.5) < 0.5);
  const hull = hullOfRows(pointsFrom(rows), 0, 1);
  expect(rows.every(hullTest(hull))).toBe(true);
  expectClose(hullArea(hull), Math.PI / 4, 0.02);
});

describe('sweeps at a few levels of another input', () => {
  const speeds = [1450, 1750, 2100, 2500, 2900];
  const sweeps = (flowAt: (speed: number, share: number, line: number) => number, noise = normalDraws(2)) =>
    speeds.flatMap((speed, line) =>
      evenly(10).map((share) => [speed, flowAt(speed, share, line) * (1 + noise() / 100)]),
    );

  it('keep to the ground between them when their ends move with it', () => {
    const { domain, contains } = regionOf(sweeps((speed, share) => ((0.2 + 1.1 * share) * speed) / 29));
    expect(domain.kind).toBe('rows');
    expect([contains([1500, 120]), contains([2300, 60]), contains([2700, 110])]).toEqual([false, true, true]);
  });

  it('keep the box when they are alike, staggered, or short of one run', () => {
    const alike = sweeps((_, share) => 20 + 100 * share);
    const staggered = sweeps((_, share, line) => 20 + 100 * share + 2 * line);
    for (const rows of [alike, staggered, alike.slice(1, -1)]) expect(regionOf(rows).domain.kind).toBe('box');
  });
});

it('an area loses a shallow bay of its edge, and keeps its rows and a straight edge', () => {
  const isLand = ([x, y]: number[]) => Math.abs(x - y) < 0.3 && Math.hypot(x - 0.28, y - 0.72) > 0.24;
  const rows = makeDesign('latin', 400, 2, 1).filter(isLand);
  const { contains } = regionOf(rows);
  expect([contains([0.38, 0.62]), contains([0.62, 0.38]), rows.every(contains)]).toEqual([false, true, true]);
});

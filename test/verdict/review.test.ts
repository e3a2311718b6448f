import { describe, expect, it } from 'vitest';
import { straysIn } from '../../src/domain/strays';
import { seededRandom } from '../../src/numerics/random';
import { range } from '../../src/numerics/vectors';
import { DESIGN_KINDS, makeDesign, normalDraws } from '../support/designs';
import { crossed, evenly, mixtures, regionOf, star } from '../support/regions';

const reviewOf = (...given: Parameters<typeof regionOf>) => regionOf(...given).review();
const spotsOf = (...given: Parameters<typeof regionOf>) =>
  reviewOf(...given).blindSpots.map(({ term, inputs }) => `${term} ${inputs.join()}`);
const CORNERS = crossed([-1, 1], [-1, 1], [-1, 1]);

describe('blind spots', () => {
  it('are the curvature of each input with two values, even as measured', () => {
    const random = seededRandom(1);
    const measured = CORNERS.map((row) => row.map((x) => x + 0.04 * random()));
    for (const rows of [CORNERS, measured])
      expect(spotsOf(rows)).toEqual(['curvature 0', 'curvature 1', 'curvature 2']);
  });

  it('are every interaction when inputs were changed one at a time, from the middle or a corner', () => {
    for (const steps of [
      [-1, -0.5, 0.5, 1],
      [0.3, 0.6, 1],
    ])
      expect(spotsOf(star(3, steps))).toEqual(['interaction 0,1', 'interaction 0,2', 'interaction 1,2']);
  });

  it('are two parts of a mixture that never met', () => {
    const rows = evenly(8)
      .slice(1)
      .flatMap((x) => [
        [1 - x, x, 0],
        [1 - x, 0, x],
      ]);
    expect(spotsOf(rows)).toEqual(['interaction 1,2']);
  });

  it('are inputs that changed together, only if the region parts them', () => {
    const rows = makeDesign('random', 20, 2, 1).map(([a, b]) => [a, 2 * a, b]);
    expect([spotsOf(rows), spotsOf(rows, { region: 'box' })]).toEqual([[], ['together 0,1']]);
  });

  it('are not the two values of an input that has no others', () => {
    const rows = makeDesign('random', 20, 1, 1).map(([a], i) => [i % 2, [30, 70][(i >> 1) % 2], a]);
    expect(spotsOf(rows, {}, [{ kind: 'integer' }, { kind: 'levels', levels: [30, 70] }])).toEqual([]);
    expect(spotsOf(rows, {}, [{ kind: 'integer' }, { kind: 'integer' }])).toEqual(['curvature 1']);
  });

  it('are barely seen from a single centre point', () => {
    expect(reviewOf([...CORNERS, [0, 0, 0], [0, 0, 0]])).toMatchObject({ blindSpots: [], barelySeen: [0, 1, 2] });
  });
});

it.each([
  ...DESIGN_KINDS.map((kind) => [kind, makeDesign(kind, 60, 3, 1)]),
  ['composite', [...CORNERS, ...star(3, [-1.68, 1.68])]],
  ['three-level', crossed(evenly(3), evenly(3), evenly(3))],
  ['five-by-twenty', crossed(evenly(5), evenly(20))],
  ['mixture', mixtures(40, 4, 1, 2)],
  ['wide', makeDesign('latin', 60, 20, 1)],
])('nothing is held against a %s design', (_, rows) => {
  const { layout, ...faults } = reviewOf(rows);
  expect(faults).toEqual({ blindSpots: [], barelySeen: [], coarse: [], loneLabels: [], strays: [] });
  expect(layout.farShare).toBeLessThan(0.1);
  expect(layout.gapShare).toBeLessThan(1 / 3);
});

it('a label with a single row is pointed out', () => {
  const rows = makeDesign('latin', 30, 1, 1).map(([a], i) => [a, i === 0 ? 2 : i % 2]);
  expect(reviewOf(rows, {}, [{}, { kind: 'category', labels: ['x', 'y', 'z'] }]).loneLabels).toEqual([
    { input: 1, labels: [2] },
  ]);
});

it('a sweep is coarse beside a fine one', () => {
  expect(reviewOf(crossed(evenly(30), evenly(3))).coarse).toEqual([{ input: 1, levels: 3 }]);
  expect(reviewOf(crossed(evenly(30), evenly(3)), {}, [{}, { kind: 'levels', levels: evenly(3) }]).coarse).toEqual([]);
});

it('the layout tells even from clustered rows, and measures what is far from them', () => {
  expect(reviewOf(makeDesign('packing', 60, 2, 1)).layout).toMatchObject({ spacing: 'even', farShare: 0 });
  expect(reviewOf(makeDesign('clustered', 60, 2, 1)).layout.spacing).toBe('clustered');
  expect(reviewOf(makeDesign('random', 200, 2, 1)).layout.spacing).toBe('mixed');
  expect(reviewOf(crossed(evenly(10), evenly(10)), { bounds: { a: [0, 3] } }).layout.farShare).toBeCloseTo(0.61, 1);
  expect(reviewOf([...evenly(8).map((x) => [x / 2]), [0.94], [1]]).layout.gapShare).toBeCloseTo(0.44, 1);
});

describe('a stray value', () => {
  const values = (count: number, draw: () => number) => Float64Array.from(range(count), draw);

  it.each([25, 0.25, 250])('such as %d among values from 2 to 3 is found, with what was meant', (typo) => {
    const random = seededRandom(1);
    expect(straysIn(values(30, () => 2 + random()).with(7, typo))).toEqual([{ row: 7, meant: 2.5 }]);
  });

  it('does not stretch the region', () => {
    const rows = makeDesign('latin', 40, 2, 1).with(3, [6, 0.5]);
    expect(
      Math.max(
        ...regionOf(rows)
          .sites()
          .map(([a]) => a),
      ),
    ).toBeLessThan(1);
  });

  it('is seldom seen in a long tail, and never in a sweep by decades', () => {
    const [normal, random] = [normalDraws(1), seededRandom(1)];
    for (const draw of [normal, () => Math.exp(1.5 * normal()), () => 10 ** (4 * random())])
      expect(range(200).filter(() => straysIn(values(40, draw)).length > 0).length).toBeLessThan(5);
    expect(straysIn(Float64Array.from(range(12), (k) => 10 ** k))).toEqual([]);
    expect(straysIn(Float64Array.from(range(24), (k) => 10 ** (k % 4)))).toEqual([]);
  });
});

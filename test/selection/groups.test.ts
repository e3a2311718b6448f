import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { averageLinkage, cutInto } from '../../src/numerics/linkage';
import { mean, range } from '../../src/numerics/vectors';
import type { GaussianProcess } from '../../src/study/model-types';
import type { StudySettings } from '../../src/study/types';
import { resultOf, unitCube } from '../support/analyse';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { distance, krigingWeights, literalEstimates, refitResiduals } from '../support/literal';

it('average linkage joins what the naive method joins', () => {
  const property = fc.property(fc.nat(999), fc.integer({ min: 2, max: 18 }), (seed, count) => {
    const points = makeDesign('random', count, 2, seed);
    const merges = averageLinkage(points.map((a) => Float64Array.from(points, (b) => distance(a, b))));
    let clusters = range(count).map((i) => [i]);
    const gap = ([a, b]: number[][]) => mean(a.flatMap((i) => b.map((j) => distance(points[i], points[j]))));
    while (clusters.length > 1) {
      const [pair] = clusters
        .flatMap((a, k) => clusters.slice(0, k).map((b) => [a, b]))
        .sort((p, q) => gap(p) - gap(q));
      clusters = [...clusters.filter((cluster) => !pair.includes(cluster)), pair.flat()];
      const labels = cutInto(merges, clusters.length);
      expect(new Set(labels).size).toBe(clusters.length);
      for (const cluster of clusters) expect(new Set(cluster.map((i) => labels[i])).size).toBe(1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

it("with a column of groups, the estimates are the paper's on real refits without each group, and LOO stays plain", async () => {
  const rows = makeDesign('latin', 24, 2, 3);
  const [y, sites] = [rows.map(([a, b]) => Math.sin(5 * a) + b), sobolRows(100, 2, 1)];
  const process: GaussianProcess = { kernel: 'matern52', theta: 3, shape: [1, 1], trend: 'linear', nugget: 0.01 };
  const assumed: GaussianProcess = { ...process, kernel: 'matern32', trend: 'constant' };
  const groupOf = (i: number) => Math.min(i % 9, 6);
  const r = Matrix.eye(rows.length);
  rows.forEach((row, j) => {
    const kept = range(rows.length).filter((i) => groupOf(i) !== groupOf(j));
    const weights = krigingWeights(
      process,
      kept.map((i) => rows[i]),
      [row],
    );
    kept.forEach((i, k) => r.set(i, j, -weights.get(k, 0)));
  });
  const known = {
    rows,
    y,
    sites,
    mu: sites.map(() => 0.01),
    w: krigingWeights(process, rows, sites),
    assumed: [assumed],
    shrinkage: 5,
  };
  const grouped = literalEstimates({ ...known, r });
  const { loo } = literalEstimates({
    ...known,
    r: refitResiduals((kept, at) => krigingWeights(process, kept, at), rows),
  });

  const text = `hole,x1,x2,y\n${rows.map((row, i) => `H${groupOf(i)},${row.join()},${y[i]}\n`).join('')}`;
  const settings: StudySettings = {
    ...{ groups: 'hole', inputs: ['x1', 'x2'], scaling: 'none', domain: { file: 's' } },
    ...{ predictors: [{ family: 'kriging', ...process }], assumed },
  };
  const { ranking, groups } = await resultOf(text, settings, { s: toCsv(sites) });
  expect(groups).toEqual({ count: 7, column: 'hole' });
  const [row] = ranking;
  expectClose([row.loo, row.blp, row.blup, row.stable], [loo, grouped.blp, grouped.blup, grouped.stable], 1e-8);
});

describe('rows along survey lines, across which the field is rougher than along them', () => {
  const normal = normalDraws(3);
  const waves = range(60).map(() => [28 * normal(), 2 * normal(), 6.3 * normal()]);
  const f = ([a, b]: number[]) =>
    Math.sin(4 * a + 3 * b) + waves.reduce((total, [p, q, r]) => total + Math.cos(p * a + q * b + r), 0) / 12;
  const lines = range(9 * 16).map((k) => [Math.floor(k / 16) / 8, (k % 16) / 15]);
  const sites = sobolRows(1000, 2, 5);
  const plain: StudySettings = {
    ...unitCube(2),
    inputs: ['x1', 'x2'],
    test: 't',
    search: { bend: false, additive: false },
  };
  const judged = (rows: number[][], more: StudySettings = {}) =>
    resultOf(toCsv(rows, rows.map(f)), { ...plain, ...more }, { t: toCsv(sites, sites.map(f)) });

  it('are left out a line at a time, which brings the truth into the interval', async () => {
    const { groups, ranking } = await judged(lines);
    const [{ interval, loo, testMse = NaN }] = ranking;
    expect(groups).toEqual({ count: 9 });
    expect(loo).toBeLessThan(testMse / 100);
    expect([interval[0], testMse, interval[1]]).toEqual([interval[0], testMse, interval[1]].toSorted((a, b) => a - b));
  });

  it('are left out in stretches where the lines wander', async () => {
    const { groups } = await judged(lines.map(([a, b], k) => [a + 1e-3 * Math.sin(k), b]));
    expect(groups?.count).toSatisfy((count: number) => count >= 6 && count <= 36);
  });

  it('are not grouped if the study says so, or lists its predictors without asking', async () => {
    const predictors: StudySettings['predictors'] = [{ family: 'mean' }];
    expect((await judged(lines, { groups: 'none' })).groups).toBeUndefined();
    expect((await judged(lines, { predictors, search: undefined })).groups).toBeUndefined();
    expect((await judged(lines, { predictors, search: undefined, groups: 'auto' })).groups).toBeDefined();
  });

  it('unlike evenly spread rows on the same field', async () => {
    expect((await judged(makeDesign('latin', 80, 2, 1))).groups).toBeUndefined();
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { twoCubes } from '../../src/insight/independent-sites';
import { shapleyShares } from '../../src/insight/shapley-shares';
import { sobolShares } from '../../src/insight/sobol-shares';
import { normalQuantile } from '../../src/numerics/normal';
import { pointsFrom, toRows, type Points } from '../../src/numerics/points';
import { equallyWeighted } from '../../src/numerics/sites';
import { range, sum } from '../../src/numerics/vectors';
import { answer } from '../../src/session/answers';
import { withLeadingAxes } from '../../src/session/importance';
import { analyseText, runInline, unitCube } from '../support/analyse';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { SEED } from '../support/tables';

const at = (f: (x: number[]) => number) => (points: Points) => Float64Array.from(toRows(points), f);
const near = (values: number[], within: number) =>
  values.map((value) => expect.toSatisfy((found: number) => Math.abs(found - value) < within, `${value} ± ${within}`));
const PLAIN = { search: { bend: false, additive: false } };

describe("Sobol' shares", () => {
  it("equal the closed form of Ishigami's function", () => {
    const ishigami = (u: number[]) => {
      const [a, b, c] = u.map((value) => Math.PI * (2 * value - 1));
      return Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2;
    };
    const parts = [(1 + Math.PI ** 4 / 50) ** 2 / 2, 49 / 8, (0.08 * Math.PI ** 8) / 225];
    const [first, second, both] = parts.map((part) => part / sum(parts));
    const { alone, total, pairs } = sobolShares(at(ishigami), twoCubes(2048, 3));
    expect(alone).toEqual(near([first, second, 0], 0.01));
    expect(total).toEqual(near([first + both, second, both], 0.01));
    expect(pairs.map(({ share }) => share)).toEqual(near([0, both, 0], 0.01));
  });

  it("equal those of Sobol's g function, with more inputs than the sequence has room for twice", () => {
    const a = range(30).map((j) => (j < 3 ? j : 99));
    const g = (u: number[]) => u.reduce((product, x, j) => (product * (Math.abs(4 * x - 2) + a[j])) / (1 + a[j]), 1);
    const own = a.map((each) => 1 / 3 / (1 + each) ** 2);
    const whole = own.reduce((product, each) => product * (1 + each), 1);
    const { alone, total } = sobolShares(at(g), twoCubes(2048, 30));
    expect(alone).toEqual(
      near(
        own.map((each) => each / (whole - 1)),
        0.04,
      ),
    );
    expect(total).toEqual(
      near(
        own.map((each) => (each * whole) / (1 + each) / (whole - 1)),
        0.04,
      ),
    );
  });

  it('give a sum of effects no interaction, whatever its offset', () => {
    const slopes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(slopes, fc.constantFrom(0, -1e6), (c, offset) => {
        const found = sobolShares(
          at((u) => offset + sum(u.map((x, j) => c[j] * x))),
          twoCubes(512, c.length),
        );
        expect(found.total).toEqual(
          near(
            c.map((each) => each ** 2 / sum(c.map((other) => other ** 2))),
            0.02,
          ),
        );
        expect(found.alone).toEqual(near(found.total, 1e-8));
        expect(found.pairs.filter(({ share }) => share > 1e-8)).toEqual([]);
      }),
      { ...SEED, numRuns: 20 },
    );
  });
});

describe('Shapley shares', () => {
  const shapley = (rows: number[][], f: (x: number[]) => number, labels = rows[0].map(() => 0)) =>
    shapleyShares({
      sites: equallyWeighted(pointsFrom(rows)),
      values: Float64Array.from(rows, f),
      players: range(labels.length),
      labels,
    });

  it.each([0, 0.5, -0.8])('equal the closed form for a sum of normal inputs, two with correlation %d', (rho) => {
    const rows = sobolRows(4096, 3, 1)
      .map((u) => u.map(normalQuantile))
      .map(([a, b, c]) => [a, b, 2 * (rho * b + Math.sqrt(1 - rho ** 2) * c)]);
    // The first has variance 1. The others have (1 + 2ρ)² and (2 + ρ)² alone, and 5 + 4ρ together.
    const [second, third, both] = [(1 + 2 * rho) ** 2, (2 + rho) ** 2, 5 + 4 * rho];
    const { alone, total } = shapley(rows, sum);
    const ofWhole = (parts: number[]) =>
      near(
        parts.map((part) => part / (1 + both)),
        0.025,
      );
    expect(alone).toEqual(ofWhole([1, second, third]));
    expect(total).toEqual(ofWhole([1, (second + both - third) / 2, (third + both - second) / 2]));
  });

  it('halve an interaction of independent inputs, a category among them', () => {
    const rows = sobolRows(4096, 2, 1).map(([u, v]) => [u, Math.floor(4 * v)]);
    const { total, pairs } = shapley(rows, ([u, level]) => (u - 0.5) * [2, 0, 0, 2][level], [0, 4]);
    expect([...total, pairs[0].share]).toEqual(near([0.75, 0.25, 0.5], 0.01));
  });

  it('hold on a simplex, where each part follows from the others', () => {
    const rows = sobolRows(4096, 2, 1).map(([u, v]) => [Math.min(u, v), Math.abs(u - v), 1 - Math.max(u, v)]);
    // For f = x₁, another part alone explains 1/4, and any two explain all.
    expect(shapley(rows, ([first]) => first).total).toEqual(near([7 / 12, 5 / 24, 5 / 24], 0.01));
  });
});

describe('what matters in a table', () => {
  const importanceOf = async (...given: Parameters<typeof analyseText>) =>
    answer(await analyseText(...given), 'importance', { predictorId: '1' }, runInline);
  const rows = makeDesign('latin', 40, 3, 1);

  it('ranks the inputs, names the idle one and the pair, and opens maps on the leaders', async () => {
    const table = toCsv(
      rows,
      rows.map(([, b, c]) => (b - 0.5) * (c - 0.5) * 6 + c),
    );
    const analysis = await analyseText(table, { ...unitCube(3), ...PLAIN });
    const { inputs, pairs, idle, method, sentences } = await answer(
      analysis,
      'importance',
      { predictorId: '1' },
      runInline,
    );
    expect([method, idle, inputs.map(({ name }) => name)]).toEqual(['sobol', ['x1'], ['x3', 'x2', 'x1']]);
    expect(inputs.map(({ total }) => total)).toEqual(near([1, 0.75, 0], 0.02));
    expect(pairs).toEqual([{ names: ['x2', 'x3'], share: near([0.75], 0.02)[0] }]);
    expect(sentences).toContain('x1 does next to nothing.');
    expect((await withLeadingAxes(analysis, runInline)).snapshot.axes).toEqual([2, 1, 0]);
  });

  it('counts a category as one input', async () => {
    const lines = rows.map(([u, v], i) => [['brass', 'steel', 'zinc'][i % 3], u, v, [0, 2, 1][i % 3] + 2 * u].join());
    const { inputs } = await importanceOf(['metal,u,v,y', ...lines].join('\n'), PLAIN);
    expect(inputs.map(({ name }) => name)).toEqual(['metal', 'u', 'v']);
    expect(inputs.map(({ alone }) => alone)).toEqual(near([2 / 3, 1 / 3, 0], 0.02));
  });

  it('turns to Shapley effects over dependent sites, and credits no input that the model ignores', async () => {
    const tie = ([u, v, w]: number[]) => [u, 0.8 * u + 0.2 * v, w];
    const [runs, sites] = [rows.map(tie), sobolRows(1024, 3, 2).map(tie)];
    const settings = { domain: { file: 'sites.csv' }, predictors: [{ family: 'polynomial' as const, degree: 1 }] };
    const found = await importanceOf(
      toCsv(
        runs,
        runs.map(([a, , c]) => 2 * a + c),
      ),
      settings,
      { 'sites.csv': toCsv(sites) },
    );
    expect([found.method, found.idle]).toEqual(['shapley', ['x2']]);
    expect(found.inputs.map(({ total }) => total)).toEqual(near([0.8, 0.2, 0], 0.03));
    expect(found.sentences.join(' ')).toMatch(/depend on each other.*Shapley/);
  });

  it('warns against reading a poor model, and finds nothing in a constant one', async () => {
    const noise = normalDraws(3);
    const table = toCsv(
      rows,
      rows.map(([a]) => a + 0.4 * noise()),
    );
    const poor = await importanceOf(table, PLAIN);
    expect(poor.unexplained).toBeGreaterThan(0.4);
    expect(poor.sentences.join(' ')).toContain('read these shares as hints');
    const flat = await importanceOf(table, { predictors: [{ family: 'mean' }] });
    expect(flat.inputs.map(({ total }) => total)).toEqual([0, 0, 0]);
    expect(flat.sentences[0]).toContain('the same value everywhere');
  });
});

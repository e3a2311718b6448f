import fc from 'fast-check';
import { CholeskyDecomposition, Matrix as Plain, inverse, solve as plainSolve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import {
  cholesky,
  choleskyWithJitter,
  inverseFrom,
  invertTransposed,
  logDeterminant,
  solve,
  solveRows,
} from '../../src/numerics/cholesky';
import { KERNELS } from '../../src/numerics/kernel-names';
import { weighSlope } from '../../src/numerics/slope';
import { KernelRows, kernelValue } from '../../src/numerics/kernel-rows';
import { Matrix } from '../../src/numerics/matrix';
import { orthonormalise } from '../../src/numerics/orthonormal';
import { pointsFrom } from '../../src/numerics/points';
import { addProduct, product, rowSquares, times, transposeTimes, weighSquares } from '../../src/numerics/products';
import { seededRandom } from '../../src/numerics/random';
import { allocate, setInterrupt, withScratch } from '../../src/numerics/routines';
import { expectClose } from '../support/close';
import { makeDesign } from '../support/designs';
import { PSI, cross } from '../support/literal';

const random = seededRandom(1);
const noise = (rows: number, columns: number) => Plain.rand(rows, columns, { random: () => random() - 0.5 });
const load = (plain: Plain) => Matrix.fromRows(plain.to2DArray());
const triangle = (plain: Plain, part?: 'lower' | 'upper') =>
  new Plain(
    plain
      .to2DArray()
      .map((row, i) => row.map((x, j) => ((part === 'lower' && j > i) || (part === 'upper' && j < i) ? 0 : x))),
  );
const unload = (matrix: Matrix) => Plain.from1DArray(matrix.rows, matrix.columns, [...matrix.toArray()]);
const positiveDefinite = (n: number) => ((a) => a.mmul(a.transpose()).add(Plain.eye(n)))(noise(n, n));

/** Runs with stale NaNs in the scratch memory, so that reading an uninitialised entry shows. */
function dirty(work: () => void) {
  withScratch(() => allocate(1_000_000).fill(NaN));
  withScratch(work);
}

// Around the sizes of a register tile (4), a small block (12, 16, 32) and a cache block (256).
const SIZES = [1, 2, 3, 4, 5, 7, 12, 13, 17, 31, 33, 65, 130, 257, 301];

describe('the matrix product', () => {
  it('equals ml-matrix for any size, transposition and triangular structure', () => {
    const size = fc.constantFrom(...SIZES);
    const part = fc.constantFrom(undefined, 'lower' as const, 'upper' as const);
    const options = fc.record({
      transposeLeft: fc.boolean(),
      transposeRight: fc.boolean(),
      left: part,
      right: part,
      lowerOnly: fc.boolean(),
    });
    const property = fc.property(size, size, size, options, (m, k, n, how) =>
      dirty(() => {
        const [a, b, c] = [triangle(noise(m, k), how.left), triangle(noise(k, n), how.right), noise(m, n)];
        const result = addProduct(
          load(c),
          load(how.transposeLeft ? a.transpose() : a),
          load(how.transposeRight ? b.transpose() : b),
          { ...how, factor: -0.7 },
        );
        const wanted = (plain: Plain) => triangle(plain, how.lowerOnly ? 'lower' : undefined).to1DArray();
        expectClose(wanted(unload(result)), wanted(a.mmul(b).mul(-0.7).add(c)), 1e-13);
      }),
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('writes nothing outside a block', () =>
    dirty(() => {
      const whole = Matrix.zeros(9, 9);
      addProduct(whole.block(1, 1, 5, 7), load(Plain.ones(5, 3)), load(Plain.ones(3, 7)));
      expect([...whole.toArray()]).toEqual(Plain.zeros(9, 9).setSubMatrix(Plain.ones(5, 7).mul(3), 1, 1).to1DArray());
    }));

  it('can be interrupted, and works afterwards', () =>
    dirty(() => {
      const a = Matrix.identity(5);
      setInterrupt(() => {
        throw new Error('stop');
      });
      expect(() => product(a, a)).toThrow('stop');
      setInterrupt(undefined);
      expect(product(a, a).toArray()).toEqual(a.toArray());
    }));
});

describe.each(SIZES)('at size %i', (n) => {
  it('Cholesky, solves and the inverse equal ml-matrix', () =>
    dirty(() => {
      const [a, b] = [positiveDefinite(n), noise(11, n)];
      const expected = new CholeskyDecomposition(a).lowerTriangularMatrix;
      const lower = load(triangle(a, 'lower'));
      expect(cholesky(lower)).toBe(true);
      expectClose(lower.toArray(), expected.to1DArray(), 1e-12);
      expectClose(logDeterminant(lower), 2 * expected.diag().reduce((total, x) => total + Math.log(x), 0), 1e-12);
      expectClose(
        solveRows(load(b), lower).toArray(),
        plainSolve(expected, b.transpose()).transpose().to1DArray(),
        1e-11,
      );
      expectClose(solve(lower, b.getRow(0)), plainSolve(a, b.getRowVector(0).transpose()).to1DArray(), 1e-11);
      expectClose(
        triangle(unload(inverseFrom(invertTransposed(lower))), 'lower').to1DArray(),
        triangle(inverse(a), 'lower').to1DArray(),
        1e-11,
      );
    }));

  it('the row operations equal ml-matrix', () =>
    dirty(() => {
      const [g, c, mu] = [noise(7, n), noise(4, n), noise(1, 7)];
      const squares = g.clone().mul(g);
      const totals = Matrix.zeros(1, n);
      expectClose(times(load(g), c.getRow(0)), g.mmul(c.transpose()).getColumn(0), 1e-13);
      expectClose(transposeTimes(load(g), mu.getRow(0)), mu.mmul(g).getRow(0), 1e-13);
      expectClose(rowSquares(load(g)), squares.sum('row'), 1e-13);
      expectClose(weighSquares(load(g), load(c), mu.getRow(0), totals), squares.mmul(c.transpose()).to1DArray(), 1e-13);
      expectClose(totals.row(0), mu.mmul(squares).getRow(0), 1e-13);
    }));
});

describe('jitter', () => {
  const jitterFor = (rows: number[][]) =>
    withScratch(() => {
      const target = Matrix.allocate(2, 2);
      return choleskyWithJitter(target, () => target.data.set(rows.flat()));
    });

  it('is added only when needed, and no more than needed', () => {
    expect(
      jitterFor([
        [1, 0],
        [1 - 1e-10, 1],
      ]),
    ).toBe(0);
    expect(
      jitterFor([
        [1, 0],
        [1, 1],
      ]),
    ).toBe(1e-12);
    expect(
      jitterFor([
        [1, 0],
        [1 + 5e-9, 1],
      ]),
    ).toBe(1e-8);
  });

  it('does not hide a matrix that is not positive definite', () => {
    expect(() =>
      jitterFor([
        [1, 0],
        [2, 1],
      ]),
    ).toThrow('will not factorise');
    expect(() =>
      jitterFor([
        [1, 0],
        [NaN, 1],
      ]),
    ).toThrow('will not factorise');
  });
});

describe.each(KERNELS)('the %s kernel', (kernel) => {
  it('is exact to rounding from 0 to where it vanishes', () => {
    for (let s = 0; s < 500; s = s * 1.07 + 1e-3) {
      const expected = PSI[kernel](s);
      expect(Math.abs(kernelValue(kernel, s) - expected)).toBeLessThanOrEqual(1e-15 * (1 + s * s) * expected + 1e-31);
    }
  });

  it('fills matrices of awkward sizes', () =>
    dirty(() => {
      for (const [m, n, d] of [
        [1, 1, 1],
        [3, 5, 2],
        [70, 33, 7],
        [2, 515, 3],
      ]) {
        const [sites, rows] = [makeDesign('random', m, d, 1), makeDesign('random', n, d, 2)];
        const shape = rows[0].map((x) => 1 + x);
        const expected = cross({ kernel, theta: 1, shape, trend: 'none', nugget: 0 }, sites, rows);
        expectClose(
          new KernelRows(kernel, shape, pointsFrom(rows)).at(pointsFrom(sites)).toArray(),
          expected.to1DArray(),
          1e-14,
        );
      }
    }));

  it('gives the slopes that central differences do, on rows longer than a chunk', () =>
    dirty(() => {
      const [rows, shape, step] = [makeDesign('random', 261, 2, 3), [2, 5], 1e-5];
      const [m, alpha] = [positiveDefinite(261), noise(261, 1)];
      const gram = (stretch: number) =>
        cross({ kernel, theta: 1, shape: [2, 5 * Math.exp(stretch)], trend: 'none', nugget: 0 }, rows, rows);
      const slope = gram(step)
        .sub(gram(-step))
        .div(2 * step);
      const entries = new KernelRows(kernel, shape, pointsFrom(rows))
        .addTo(Matrix.zeros(261, 261), pointsFrom(rows), { lowerOnly: true, slope: true })
        .setDiagonal(0);
      const [scaled, product] = [Float64Array.from(rows, (row) => 5 * row[1]), Matrix.zeros(1, 261).row(0)];
      const trace = weighSlope(
        { entries, gaps: [scaled, scaled], diagonal: 0 },
        load(m),
        Float64Array.from(alpha.to1DArray()),
        product,
      );
      expectClose(product, slope.mmul(alpha).to1DArray(), 1e-7);
      expectClose(trace, slope.mul(m).sum(), 1e-6);
    }));
});

it('orthonormalising drops dependent rows and records how it combined the others', () =>
  dirty(() => {
    const rows = noise(4, 9);
    rows.setRow(2, rows.getRowVector(0).mul(3).sub(rows.getRowVector(1)).getRow(0));
    const { basis, transform } = orthonormalise(load(rows));
    expectClose(unload(basis).mmul(unload(basis).transpose()).to1DArray(), Plain.eye(3).to1DArray(), 1e-14);
    expectClose(unload(transform).mmul(rows).to1DArray(), basis.toArray(), 1e-13);
  }));

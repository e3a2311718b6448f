import { slopesOf } from '../model/parameters';
import type { Model } from '../model/process';
import { rowsOfSettings } from '../model/replicates';
import { groupsOf } from '../model/sample';
import { Matrix } from '../numerics/matrix';
import { addProduct, product } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { addHalfSlope } from '../numerics/slope';
import { invertSymmetric } from '../numerics/small';
import { dot, pick, plus, range } from '../numerics/vectors';
import { atRows, responseBendOwner, type Expansion, type Owners } from './likelihood';

/** Rows I that are left out together: their residuals e = (M_II)⁻¹α_I, the diagonal of (M_II)⁻¹, and eᵀM_II e. */
export interface Fold {
  rows: number[];
  residuals: Float64Array;
  variances: Float64Array;
  quadratic: number;
  /** For each free parameter: the derivative of the residuals, and of log det (M_II)⁻¹ and eᵀM_II e. */
  slopes: { residuals: Float64Array; logDeterminant: number; quadratic: number }[];
}

/** (M_II)⁻¹ and α_I, and for each free parameter (M_II)⁻¹ times −Ṁ_II and times α̇_I. */
interface Block {
  inverse: Float64Array[];
  alpha: Float64Array;
  slopes: { lost: Float64Array[]; alpha: Float64Array }[];
}

/** Without `groups`, each row is its own fold. */
export function foldsOf(model: Model, owners: Owners, expansion: Expansion, groups?: number[]): Fold[] {
  const { within, withinSlopes } = expansion;
  const { settings, noise, deviations } = within;
  const { of, counts, firstRows } = settings;
  const members = groupsOf(groups ? [...pick(groups, firstRows)] : range(counts.length));
  const blocks = blocksOf(model, owners, expansion, members);
  const bend = responseBendOwner(model, owners);
  const deviationSlope = (j: number, row: number): number =>
    j === bend ? -(withinSlopes[j].products?.[row] ?? 0) / 2 : 0;
  const noiseSlopes = withinSlopes.map((slope) => slope.noise / noise);

  if (!groups) {
    const diagonal = blocks.map(({ inverse }) => 1 / inverse[0][0]);
    const { precisions, alpha } = atRows(within, diagonal, expansion.alpha);
    return Array.from(of, (s, row) => {
      const [count, share] = [counts[s], diagonal[s] / counts[s]];
      const slopes = blocks[s].slopes.map((own, j) => {
        const lost = (own.lost[0][0] * share) / count + ((1 - 1 / count) * noiseSlopes[j]) / noise;
        const moved = own.alpha[0] * share + (deviationSlope(j, row) - deviations[row] * noiseSlopes[j]) / noise;
        return { lost: [Float64Array.of(lost / precisions[row])], alpha: Float64Array.of(moved / precisions[row]) };
      });
      const inverse = [Float64Array.of(1 / precisions[row])];
      return { rows: [row], ...foldOf({ inverse, alpha: Float64Array.of(alpha[row]), slopes }) };
    });
  }
  // With its whole setting left out, a row's residual is the setting's plus its own deviation, which is noise alone.
  return members.map((own, t): Fold => {
    const fold = foldOf(blocks[t]);
    const rows = rowsOfSettings(settings, own);
    const places = own.flatMap((s, k) => range(counts[s]).map(() => k));
    const apart = pick(deviations, rows);
    const scatter = dot(apart, apart) / noise;
    return {
      rows,
      residuals: plus(pick(fold.residuals, places), apart),
      variances: pick(fold.variances, places).map((value, k) => value + noise * (1 - 1 / counts[of[rows[k]]])),
      quadratic: fold.quadratic + scatter,
      slopes: fold.slopes.map((slope, j) => {
        const moved = rows.map((row) => deviationSlope(j, row));
        return {
          residuals: plus(pick(slope.residuals, places), moved),
          logDeterminant: slope.logDeterminant + (rows.length - own.length) * noiseSlopes[j],
          quadratic: slope.quadratic + (2 * dot(apart, moved)) / noise - scatter * noiseSlopes[j],
        };
      }),
    };
  });
}

/** The residuals move by ė = (M_II)⁻¹(α̇_I − Ṁ_II e). */
function foldOf({ inverse, alpha, slopes }: Block): Omit<Fold, 'rows'> {
  const apply = (matrix: Float64Array[], right: Float64Array): Float64Array =>
    right.map((_, a) => dot(matrix[a], right));
  const residuals = apply(inverse, alpha);
  return {
    residuals,
    variances: alpha.map((_, k) => inverse[k][k]),
    quadratic: dot(residuals, alpha),
    slopes: slopes.map(({ lost, alpha: moved }) => {
      const total = plus(moved, apply(lost, residuals));
      return {
        residuals: total,
        logDeterminant: lost.reduce((trace, row, a) => trace + row[a], 0),
        quadratic: dot(alpha, moved) + dot(alpha, total),
      };
    }),
  };
}

/**
 * For each list of settings, with Ṁ = −M K̇ M and α̇ = −M K̇α. M may be huge where (M_II)⁻¹M_I and M K̇ are not, so those
 * two are formed first: Ṁ itself would lose every digit for a group of close rows.
 */
function blocksOf(model: Model, owners: Owners, expansion: Expansion, members: number[][]): Block[] {
  const { alpha, products, within } = expansion;
  const m = expansion.precision.mirrorLower();
  const weights = Matrix.allocate(m.rows, m.rows);
  const blocks = members.map((own): Block => {
    const inverse = invertSymmetric(own.map((i) => pick(m.row(i), own)));
    withScratch(() => {
      const rows = product(Matrix.fromRows(inverse), Matrix.fromRows(own.map((i) => m.row(i))));
      own.forEach((i, k) => weights.row(i).set(rows.row(k)));
    });
    return { inverse, alpha: pick(alpha, own), slopes: [] };
  });
  const alphaSlopes = product(products, weights, { factor: -1, transposeRight: true });
  const bend = responseBendOwner(model, owners);
  const visitSlopes = slopesOf(model, within.settings.points, (own) => owners[own] >= 0);
  const [slope, pushed] = [Matrix.allocate(m.rows, m.rows), Matrix.allocate(m.rows, m.rows)];
  for (let j = 0; j < products.rows; j++) {
    slope.clear();
    visitSlopes({
      wants: (own) => owners[own] === j,
      visit: (_, part) => addHalfSlope(part, slope, within.settings.counts),
    });
    for (let i = 0; i < m.rows; i++) slope.set(i, i, 2 * slope.get(i, i));
    addProduct(pushed.clear(), m, slope.mirrorLower());
    const moved = alphaSlopes.row(j).map((value) => (j === bend ? value / 2 : value));
    members.forEach((own, t) =>
      blocks[t].slopes.push({ lost: crossRows(weights, pushed, own), alpha: pick(moved, own) }),
    );
  }
  return blocks;
}

/** A_I B_Iᵀ */
function crossRows(a: Matrix, b: Matrix, rows: number[]): Float64Array[] {
  if (rows.length === 1) return [Float64Array.of(dot(a.row(rows[0]), b.row(rows[0])))];
  return withScratch(() => {
    const [left, right] = [a, b].map((matrix) => Matrix.fromRows(rows.map((i) => matrix.row(i))));
    const result = product(left, right, { transposeRight: true });
    return rows.map((_, k) => result.row(k).slice());
  });
}

import { slopesOf } from '../model/parameters';
import type { Model } from '../model/process';
import { rowsOfSettings } from '../model/replicates';
import { groupsOf } from '../model/sample';
import { Matrix } from '../numerics/matrix';
import { addProduct, product } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { addHalfSlope } from '../numerics/slope';
import { invertSymmetric } from '../numerics/small';
import { dot, pick, plus, range, sum } from '../numerics/vectors';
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

/** M_II and α_I, and for each free parameter −Ṁ_II and α̇_I. */
interface Block {
  precision: Float64Array[];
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
    const diagonal = blocks.map(({ precision }) => precision[0][0]);
    const { precisions, alpha } = atRows(within, diagonal, expansion.alpha);
    return Array.from(of, (s, row) => {
      const slopes = blocks[s].slopes.map((own, j) => ({
        lost: [Float64Array.of(own.lost[0][0] / counts[s] ** 2 + ((1 - 1 / counts[s]) * noiseSlopes[j]) / noise)],
        alpha: Float64Array.of(
          own.alpha[0] / counts[s] + (deviationSlope(j, row) - deviations[row] * noiseSlopes[j]) / noise,
        ),
      }));
      return {
        rows: [row],
        ...foldOf({ precision: [Float64Array.of(precisions[row])], alpha: Float64Array.of(alpha[row]), slopes }),
      };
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
function foldOf({ precision, alpha, slopes }: Block): Omit<Fold, 'rows'> {
  const apply = (matrix: Float64Array[], right: Float64Array): Float64Array =>
    right.map((_, a) => dot(matrix[a], right));
  const inverse = invertSymmetric(precision);
  const residuals = apply(inverse, alpha);
  return {
    residuals,
    variances: alpha.map((_, k) => inverse[k][k]),
    quadratic: dot(residuals, alpha),
    slopes: slopes.map(({ lost, alpha: moved }) => {
      const drift = apply(lost, residuals);
      return {
        residuals: apply(inverse, plus(moved, drift)),
        logDeterminant: sum(inverse.map((row, a) => dot(row, lost[a]))),
        quadratic: 2 * dot(residuals, moved) + dot(residuals, drift),
      };
    }),
  };
}

/** For each list of settings, with Ṁ = −M K̇ M and α̇ = −M K̇α. */
function blocksOf(model: Model, owners: Owners, expansion: Expansion, members: number[][]): Block[] {
  const {
    alpha,
    products,
    within: { settings },
  } = expansion;
  const m = expansion.precision.mirrorLower();
  const blocks = members.map((own): Block => ({
    precision: own.map((i) => pick(m.row(i), own)),
    alpha: pick(alpha, own),
    slopes: [],
  }));
  const alphaSlopes = product(products, m, { factor: -1 });
  const bend = responseBendOwner(model, owners);
  const visitSlopes = slopesOf(model, settings.points, (own) => owners[own] >= 0);
  const [half, pushed] = [Matrix.allocate(m.rows, m.rows), Matrix.allocate(m.rows, m.rows)];
  for (let j = 0; j < products.rows; j++) {
    half.clear();
    visitSlopes({
      wants: (own) => owners[own] === j,
      visit: (_, slope) => addHalfSlope(slope, half, settings.counts),
    });
    addProduct(pushed.clear(), m, half, { right: 'lower' });
    members.forEach((own, t) => {
      const cross = crossRows(pushed, m, own);
      blocks[t].slopes.push({
        lost: cross.map((row, a) => row.map((value, b) => value + cross[b][a])),
        alpha: pick(alphaSlopes.row(j), own).map((value) => (j === bend ? value / 2 : value)),
      });
    });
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

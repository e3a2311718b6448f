import { LRUCache } from 'lru-cache';
import { place } from '../model/coordinates';
import type { FormulaMember, FormulaTerm } from '../model/formula';
import { evaluateBasis, trendBasis } from '../model/legendre';
import { addParts, localProcessOf, signalOf } from '../model/local';
import { addNoise, type Process } from '../model/process';
import { settingMeans, settingsOf, type Settings } from '../model/replicates';
import { choleskyWithJitter, inverseDiagonal, solveBackward, solveRows } from '../numerics/cholesky';
import { keyed } from '../numerics/keyed';
import { Matrix } from '../numerics/matrix';
import { orthonormalise } from '../numerics/orthonormal';
import { pickPoints, type Points } from '../numerics/points';
import { times, transposeTimes } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { spreadSubset } from '../numerics/spread-subset';
import { mean, multiplied, pick, plus, range, shifted } from '../numerics/vectors';

/** Kriging from at most `rows` settings, spread like all of them. It holds one square matrix, and gives no W or R. */
export type SubsetKrigingModel = Process & { rows: number };

export interface SubsetFit {
  member: FormulaMember;
  /** The settings that it rests on. */
  used: number[];
  /** For each of those, if asked for: its prediction from the others, and noise's share in that error's variance. */
  leftOut?: { predictions: Float64Array; noiseShares: Float64Array };
}

/** A factorisation takes seconds, and every map needs one. This changes the time taken, never a result. */
const fits = new LRUCache<string, SubsetFit>({ max: 4 });

export function usedSettings({ points }: Settings, { rows }: SubsetKrigingModel): number[] {
  return spreadSubset(points, rows);
}

export function fitSubset(rows: Points, values: Float64Array, model: SubsetKrigingModel, leaveOut = false): SubsetFit {
  const key = keyed({}, rows.values, values).key + JSON.stringify(model);
  const kept = fits.get(key);
  const fit = kept && (kept.leftOut || !leaveOut) ? kept : withScratch(() => fitAnew(rows, values, model, leaveOut));
  fits.set(key, fit);
  return fit;
}

function fitAnew(rows: Points, values: Float64Array, model: SubsetKrigingModel, leaveOut: boolean): SubsetFit {
  const { parts, noise } = localProcessOf(model);
  const settings = settingsOf(rows);
  const used = usedSettings(settings, model);
  const centres = place(model.coordinates, pickPoints(settings.points, used));
  const means = pick(settingMeans(settings, values), used);
  const counts = pick(settings.counts, used);

  const lower = Matrix.allocate(used.length, used.length);
  const fill = (): Matrix => addNoise(addParts(parts, lower.clear(), centres, centres), noise, counts);
  choleskyWithJitter(lower, fill, signalOf(parts));

  // With Q an orthonormal basis of the whitened trend, M = L⁻ᵀ(I − QᵀQ)L⁻¹. Centring keeps an offset from costing digits.
  const basisOfTrend = trendBasis(centres, model.trend);
  const offset = model.trend === 'none' ? 0 : mean(means);
  const { basis, transform } = orthonormalise(solveRows(evaluateBasis(basisOfTrend, centres).transposed(), lower));
  const whitened = solveRows(Matrix.fromRows([shifted(means, -offset)]), lower).row(0);
  const overlap = times(basis, whitened);
  const alpha = solveBackward(lower, plus(whitened, transposeTimes(basis, overlap), -1));

  const coefficients = new Array<number>(rows.count).fill(0);
  used.forEach((setting, k) => (coefficients[settings.firstRows[setting]] = alpha[k]));
  const terms: FormulaTerm[] = [{ kind: 'radial', parts, coefficients }];
  const [constant, ...slopes] = transposeTimes(transform, overlap);
  if (model.trend !== 'none')
    terms.push({ kind: 'legendre', ...basisOfTrend, coefficients: [constant + offset, ...slopes] });
  const member = { weight: 1, coordinates: model.coordinates, terms };
  if (!leaveOut) return { member, used };

  const precisions = range(basis.rows)
    .map((k) => solveBackward(lower, basis.row(k)))
    .reduce((total, image) => plus(total, multiplied(image, image), -1), inverseDiagonal(lower));
  const predictions = means.map((value, k) => value - alpha[k] / precisions[k]);
  return { member, used, leftOut: { predictions, noiseShares: precisions.map((own, k) => (own * noise) / counts[k]) } };
}

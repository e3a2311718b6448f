import { STEEPENING } from '../../../model/bend';
import { PURPOSES } from '../layout';
import type { Maths } from '../scope';

function basisFunction(name: string, formula: string): string {
  return `function ${name}(s: number): number {\n  return ${formula};\n}`;
}

export const MATHS: Record<Maths, string> = {
  radial: `/** ${PURPOSES.radial} */
function radial(
  point: number[], rows: number[][], weights: number[], scales: number[][], shares: number[], basis: (s: number) => number,
): number {
  const distance = (row: number[], scale: number[]): number =>
    Math.sqrt(row.reduce((sum, v, j) => sum + ((v - point[j]!) * scale[j]!) ** 2, 0));
  const kernel = (row: number[]): number => scales.reduce((sum, scale, k) => sum + shares[k]! * basis(distance(row, scale)), 0);
  return rows.reduce((sum, row, i) => sum + weights[i]! * kernel(row), 0);
}`,
  'legendre-sum': `/** ${PURPOSES.legendre} */
function legendreSum(point: number[], centre: number[], halfWidth: number[], degrees: number[][], coefficients: number[]): number {
  const factor = (degree: number, j: number): number => {
    const t = (point[j]! - centre[j]!) / halfWidth[j]!;
    let [previous, p] = [0, 1];
    for (let k = 0; k < degree; k++) [previous, p] = [p, ((2 * k + 1) * t * p - k * previous) / (k + 1)];
    return p;
  };
  return degrees.reduce((sum, term, k) => sum + term.map(factor).reduce((a, b) => a * b, coefficients[k]!), 0);
}`,
  shepard: `/** ${PURPOSES.shepard} */
function shepard(point: number[], rows: number[][], values: number[], power: number): number {
  const distances = rows.map((row) => Math.sqrt(row.reduce((sum, v, j) => sum + (v - point[j]!) ** 2, 0)));
  const nearest = distances.reduce((a, b) => Math.min(a, b));
  const weights = distances.map((distance) => (nearest === 0 ? Number(distance === 0) : (nearest / distance) ** power));
  return weights.reduce((sum, weight, i) => sum + weight * values[i]!, 0) / weights.reduce((a, b) => a + b);
}`,
  'local-kriging': `/** ${PURPOSES.local} */
function localKriging(
  point: number[], rows: number[][], values: number[], counts: number[], metric: number[], neighbours: number,
  noise: number, terms: number, scales: number[][], shares: number[], basis: (s: number) => number,
): number {
  if (point.some(Number.isNaN)) return NaN;
  const dot = (a: number[], b: number[]): number => a.reduce((sum, v, i) => sum + v * b[i]!, 0);
  const kernel = (a: number[], b: number[]): number =>
    dot(shares, scales.map((scale) => basis(Math.hypot(...a.map((v, j) => (v - b[j]!) * scale[j]!)))));
  const chosen: { i: number; square: number }[] = [];
  rows.forEach((row, i) => {
    const square = row.reduce((sum, v, j) => sum + (v * metric[j]! - point[j]! * metric[j]!) ** 2, 0);
    let place = chosen.length;
    while (place > 0 && chosen[place - 1]!.square > square) place--;
    if (place < neighbours) chosen.splice(place, 0, { i, square });
    if (chosen.length > neighbours) chosen.pop();
  });
  const near = chosen.map(({ i }) => rows[i]!);
  // The Cholesky factor grows by a row at a time.
  const lower: number[][] = [];
  const solved = (right: number[]): number[] =>
    lower.reduce((x, row, k) => [...x, (right[k]! - dot(x, row)) / row[k]!], [] as number[]);
  near.forEach((row, k) => {
    const own = solved(near.slice(0, k).map((other) => kernel(row, other)));
    lower.push([...own, Math.sqrt(kernel(row, row) + noise / counts[chosen[k]!.i]! - dot(own, own))]);
  });
  const [z, v] = [solved(near.map((row) => kernel(row, point))), solved(chosen.map(({ i }) => values[i]!))];
  // ${PURPOSES.trend}
  let value = dot(v, z);
  const known: { h: number[]; missed: number }[] = [];
  for (let k = 0; k < terms; k++) {
    const term = (at: number[]): number => (k === 0 ? 1 : at[k - 1]! - near[0]![k - 1]!);
    let h = solved(near.map(term));
    let missed = term(point) - dot(h, z);
    const size = dot(h, h);
    for (const q of [...known, ...known]) {
      const overlap = dot(q.h, h);
      [h, missed] = [h.map((each, i) => each - overlap * q.h[i]!), missed - overlap * q.missed];
    }
    if (dot(h, h) <= 1e-18 * size) continue;
    const norm = Math.sqrt(dot(h, h));
    known.push({ h: h.map((each) => each / norm), missed: missed / norm });
    value += (dot(v, h) * missed) / norm ** 2;
  }
  return value;
}`,
  bend: `/** ${PURPOSES.bend} */
function bend(u: number, a: number, low: number, high: number): number {
  const growth = (Math.expm1(a) * (u - low)) / (high - low);
  const held = Math.max(growth, Math.min(1, Math.exp(a)) / ${STEEPENING} - 1);
  return low + ((high - low) * (Math.log1p(held) + (growth - held) / (1 + held))) / a;
}`,
  unbend: `/** ${PURPOSES.unbend} */
function unbend(z: number, a: number, low: number, high: number): number {
  const power = (a * (z - low)) / (high - low);
  const held = Math.min(power, Math.max(a, 0) + Math.log(${STEEPENING}));
  return low + ((high - low) * (Math.expm1(held) + Math.exp(held) * (power - held))) / Math.expm1(a);
}`,
  indicator: `function indicator(u: number, level: number, height: number): number {
  return u === level ? height : 0;
}`,
  globe: `/** ${PURPOSES.globe} */
function globe(axis: number, radius: number, longitude: number, latitude: number): number {
  const ring = Math.cos(latitude);
  return radius * [ring * Math.cos(longitude), ring * Math.sin(longitude), Math.sin(latitude)][axis]!;
}`,
  matern12: basisFunction('matern12', 'Math.exp(-s)'),
  matern32: basisFunction('matern32', '(1 + Math.sqrt(3) * s) * Math.exp(-Math.sqrt(3) * s)'),
  matern52: basisFunction('matern52', '(1 + Math.sqrt(5) * s + (5 * s * s) / 3) * Math.exp(-Math.sqrt(5) * s)'),
  gaussian: basisFunction('gaussian', 'Math.exp(-s * s)'),
  'inverse-multiquadric': basisFunction('inverseMultiquadric', '1 / (1 + s * s)'),
  'thin-plate': basisFunction('thinPlate', 's === 0 ? 0 : s * s * Math.log(s)'),
  cubic: basisFunction('cubic', 's ** 3'),
};

import { block, bracketed, commented, isMatrix, listLines, summands } from './layout';
import type { Helper, Program } from './program';

function basisFunction(name: string, formula: string): string {
  return `function ${name}(s: number): number {\n  return ${formula};\n}`;
}

const HELPERS: Record<Helper, string> = {
  radial: `/** A weighted sum of the basis function at the scaled distances to the rows. */
function radial(u: number[], rows: number[][], scale: number[], weights: number[], basis: (s: number) => number): number {
  const distance = (row: number[]): number => Math.sqrt(row.reduce((sum, v, j) => sum + ((v - u[j]) * scale[j]) ** 2, 0));
  return rows.reduce((sum, row, i) => sum + weights[i] * basis(distance(row)), 0);
}`,
  legendre: `/** A weighted sum of products of Legendre polynomials, one factor for each input. */
function legendre(u: number[], centre: number[], halfWidth: number[], degrees: number[][], coefficients: number[]): number {
  const factor = (degree: number, j: number): number => {
    const t = (u[j] - centre[j]) / halfWidth[j];
    let [previous, p] = [0, 1];
    for (let k = 0; k < degree; k++) [previous, p] = [p, ((2 * k + 1) * t * p - k * previous) / (k + 1)];
    return p;
  };
  return degrees.reduce((sum, term, k) => sum + term.map(factor).reduce((a, b) => a * b, coefficients[k]), 0);
}`,
  shepard: `/** The mean of the values, weighted by inverse distance. */
function shepard(u: number[], rows: number[][], values: number[], power: number): number {
  const distances = rows.map((row) => Math.sqrt(row.reduce((sum, v, j) => sum + (v - u[j]) ** 2, 0)));
  const nearest = Math.min(...distances);
  const weights = distances.map((distance) => (nearest === 0 ? Number(distance === 0) : (nearest / distance) ** power));
  return weights.reduce((sum, weight, i) => sum + weight * values[i], 0) / weights.reduce((a, b) => a + b);
}`,
  matern12: basisFunction('matern12', 'Math.exp(-s)'),
  matern32: basisFunction('matern32', '(1 + Math.sqrt(3) * s) * Math.exp(-Math.sqrt(3) * s)'),
  matern52: basisFunction('matern52', '(1 + Math.sqrt(5) * s + (5 * s * s) / 3) * Math.exp(-Math.sqrt(5) * s)'),
  gaussian: basisFunction('gaussian', 'Math.exp(-s * s)'),
  'inverse-multiquadric': basisFunction('inverseMultiquadric', '1 / (1 + s * s)'),
  'thin-plate': basisFunction('thinPlate', 's === 0 ? 0 : s * s * Math.log(s)'),
  cubic: basisFunction('cubic', 's ** 3'),
};

function camelCase(helper: string): string {
  return helper.replace(/-(.)/, (_, letter: string) => letter.toUpperCase());
}

export function writeTypeScript(program: Program): string {
  const { logInputs } = program;
  const d = program.inputNames.length;
  const value = logInputs.length > 0 ? `([${logInputs.join(', ')}].includes(j) ? Math.log(value) : value)` : 'value';
  const predict = block(
    '/** One prediction for each row of x. */',
    'export function predict(x: readonly (readonly number[])[]): number[] {',
    '  return x.map((row) => {',
    `    if (row.length !== ${d}) throw new RangeError('Each row of x needs ${d} inputs.');`,
    `    const u = row.map((value, j) => (${value} - OFFSET[j]) / SPAN[j]);`,
    `    const y =\n      ${summands(program, camelCase).join(' +\n      ')};`,
    program.isLogResponse ? '    return Math.exp(y);' : '    return y;',
    '  });',
    '}',
  );
  const constants = program.constants.map(
    ({ name, value }) =>
      `const ${name}: ${isMatrix(value) ? 'number[][]' : 'number[]'} = ${bracketed('[', listLines(value), ']', '  ')};`,
  );
  const parts = [
    commented('//', program.about),
    predict,
    ...program.helpers.map((helper) => HELPERS[helper]),
    constants.join('\n'),
  ];
  return `${parts.join('\n\n')}\n`;
}

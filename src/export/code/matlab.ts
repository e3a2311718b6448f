import { block, commented, isMatrix, snakeCase, summands, wrapped } from './layout';
import type { Helper, Program } from './program';

function basisFunction(name: string, formula: string): string {
  return `function value = ${name}(s)\n  value = ${formula};\nend`;
}

const HELPERS: Record<Helper, string> = {
  radial: `function value = radial(u, rows, scale, weights, basis)
  % A weighted sum of the basis function at the scaled distances to the rows.
  value = weights * basis(sqrt(sum(((rows - u) .* scale) .^ 2, 2)));
end`,
  legendre: `function value = legendre_sum(u, centre, half_width, degrees, coefficients)
  % A weighted sum of products of Legendre polynomials, one factor for each input.
  t = (u - centre) ./ half_width;
  p = [ones(size(t)); t];
  for k = 1:max(degrees(:)) - 1
    p(k + 2, :) = ((2 * k + 1) * t .* p(k + 1, :) - k * p(k, :)) / (k + 1);
  end
  terms = ones(size(degrees, 1), 1);
  for j = 1:numel(u)
    terms = terms .* p(degrees(:, j) + 1, j);
  end
  value = coefficients * terms;
end`,
  shepard: `function value = shepard(u, rows, values, power)
  % The mean of the values, weighted by inverse distance.
  distance = sqrt(sum((rows - u) .^ 2, 2));
  if min(distance) == 0
    weights = double(distance == 0);
  else
    weights = (min(distance) ./ distance) .^ power;
  end
  value = values * weights / sum(weights);
end`,
  matern12: basisFunction('matern12', 'exp(-s)'),
  matern32: basisFunction('matern32', '(1 + sqrt(3) * s) .* exp(-sqrt(3) * s)'),
  matern52: basisFunction('matern52', '(1 + sqrt(5) * s + 5 * s .^ 2 / 3) .* exp(-sqrt(5) * s)'),
  gaussian: basisFunction('gaussian', 'exp(-s .^ 2)'),
  'inverse-multiquadric': basisFunction('inverse_multiquadric', '1 ./ (1 + s .^ 2)'),
  'thin-plate': basisFunction('thin_plate', 's .^ 2 .* log(s + (s == 0))'),
  cubic: basisFunction('cubic', 's .^ 3'),
};

/** A line break starts a new row, unless three dots come before it. */
function literal(value: number[] | number[][]): string {
  if (isMatrix(value)) return `[\n${value.map((row) => `    ${row.join(', ')}\n`).join('')}  ]`;
  return `[${wrapped(value).join(', ...\n    ')}]`;
}

/** A function file, which MATLAB and Octave call by the file's name. */
export function writeMatlab(program: Program): string {
  const { logInputs, constants } = program;
  const d = program.inputNames.length;
  const logs = `x(:, [${logInputs.map((index) => index + 1).join(', ')}])`;
  const names = constants.map(({ name }) => name).join(', ');
  // `legendre` is a function of MATLAB's own.
  const nameOf = (helper: string): string => (helper === 'legendre' ? 'legendre_sum' : snakeCase(helper));
  const predict = block(
    'function y = predict(x)',
    commented('%', [...program.about, '', 'Save this file as predict.m. The predictions come as a column.']),
    '',
    '  x = double(x);',
    `  if isvector(x), x = ${d === 1 ? 'x(:)' : "x(:).'"}; end`,
    `  if size(x, 2) ~= ${d}, error('Each row of x needs ${d} inputs.'); end`,
    logInputs.length > 0 && `  if any(any(${logs} <= 0)), error('The inputs marked "above 0" must be so.'); end`,
    logInputs.length > 0 && `  ${logs} = log(${logs});`,
    `  [${names}] = constants();`,
    '  y = zeros(size(x, 1), 1);',
    '  for i = 1:size(x, 1)',
    '    u = (x(i, :) - OFFSET) ./ SPAN;',
    `    y(i) = ${summands(program, nameOf, (basis) => `@${nameOf(basis)}`).join(' ...\n      + ')};`,
    '  end',
    program.isLogResponse && '  y = exp(y);',
    'end',
  );
  const data = block(
    `function [${names}] = constants()`,
    ...constants.map(({ name, value }) => `  ${name} = ${literal(value)};`),
    'end',
  );
  return `${[predict, ...program.helpers.map((helper) => HELPERS[helper]), data].join('\n\n')}\n`;
}

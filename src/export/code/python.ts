import { block, bracketed, commented, listLines, snakeCase, stringLiteral, summands } from './layout';
import type { Helper, Program } from './program';

const HELPERS: Record<Helper, string> = {
  radial: `def _radial(u, rows, scale, weights, basis):
    """A weighted sum of the basis function at the scaled distances to the rows."""
    return weights @ basis(np.linalg.norm((rows - u) * scale, axis=1))`,
  legendre: `def _legendre(u, centre, half_width, degrees, coefficients):
    """A weighted sum of products of Legendre polynomials, one factor for each input."""
    table = np.polynomial.legendre.legvander((u - centre) / half_width, degrees.max())
    return coefficients @ table[np.arange(len(u)), degrees].prod(axis=1)`,
  shepard: `def _shepard(u, rows, values, power):
    """The mean of the values, weighted by inverse distance."""
    distance = np.linalg.norm(rows - u, axis=1)
    nearest = distance.min()
    weights = (distance == 0) * 1.0 if nearest == 0 else (nearest / distance) ** power
    return weights @ values / weights.sum()`,
  matern12: `def _matern12(s):
    return np.exp(-s)`,
  matern32: `def _matern32(s):
    t = np.sqrt(3) * s
    return (1 + t) * np.exp(-t)`,
  matern52: `def _matern52(s):
    t = np.sqrt(5) * s
    return (1 + t + t**2 / 3) * np.exp(-t)`,
  gaussian: `def _gaussian(s):
    return np.exp(-(s**2))`,
  'inverse-multiquadric': `def _inverse_multiquadric(s):
    return 1 / (1 + s**2)`,
  'thin-plate': `def _thin_plate(s):
    return s**2 * np.log(s + (s == 0))`,
  cubic: `def _cubic(s):
    return s**3`,
};

export function writePython(program: Program): string {
  const { logInputs, isLogResponse } = program;
  const logs = `x[:, [${logInputs.join(', ')}]]`;
  const predict = block(
    'def predict(x):',
    '    """One prediction for each row of x. A data frame\'s columns are taken by name."""',
    '    if set(INPUTS) <= set(getattr(x, "columns", [])):',
    '        x = x[INPUTS]',
    '    x = np.array(x, dtype=float)',
    '    if x.ndim < 2:',
    program.inputNames.length === 1 ? '        x = x.reshape(-1, 1)' : '        x = x.reshape(1, -1)',
    '    if x.ndim != 2 or x.shape[1] != len(INPUTS):',
    '        raise ValueError(f"Each row of x needs {len(INPUTS)} inputs.")',
    logInputs.length > 0 && `    ${logs} = np.log(${logs})`,
    '    y = np.array([_predict_scaled(u) for u in (x - OFFSET) / SPAN], dtype=float)',
    isLogResponse ? '    return np.exp(y)' : '    return y',
  );
  const terms = summands(program, (helper) => `_${snakeCase(helper)}`);
  const sum = terms.length > 1 ? `(\n        ${terms.join('\n        + ')}\n    )` : terms[0];
  const parts = [
    `${commented('#', program.about)}\n\nimport numpy as np\n\nINPUTS = [${program.inputNames.map(stringLiteral).join(', ')}]`,
    predict,
    `def _predict_scaled(u):\n    return ${sum}`,
    ...program.helpers.map((helper) => HELPERS[helper]),
    program.constants
      .map(({ name, value }) => `${name} = ${bracketed('np.array([', listLines(value), '])', '    ')}`)
      .join('\n'),
  ];
  return `${parts.join('\n\n\n')}\n`;
}

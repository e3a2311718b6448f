import { block, bracketed, commented, isMatrix, snakeCase, stringLiteral, summands, wrapped } from './layout';
import type { Helper, Program } from './program';

const HELPERS: Record<Helper, string> = {
  radial: `# A weighted sum of the basis function at the scaled distances to the rows.
radial <- function(u, rows, scale, weights, basis) {
  sum(weights * basis(sqrt(colSums(((t(rows) - u) * scale)^2))))
}`,
  legendre: `# A weighted sum of products of Legendre polynomials, one factor for each input.
legendre <- function(u, centre, half_width, degrees, coefficients) {
  z <- (u - centre) / half_width
  p <- cbind(1, z)
  for (k in seq_len(max(degrees))) p <- cbind(p, ((2 * k + 1) * z * p[, k + 1] - k * p[, k]) / (k + 1))
  terms <- coefficients
  for (j in seq_along(u)) terms <- terms * p[j, degrees[, j] + 1]
  sum(terms)
}`,
  shepard: `# The mean of the values, weighted by inverse distance.
shepard <- function(u, rows, values, power) {
  distance <- sqrt(colSums((t(rows) - u)^2))
  nearest <- min(distance)
  weights <- if (isTRUE(nearest == 0)) distance == 0 else (nearest / distance)^power
  sum(weights * values) / sum(weights)
}`,
  matern12: 'matern12 <- function(s) exp(-s)',
  matern32: 'matern32 <- function(s) (1 + sqrt(3) * s) * exp(-sqrt(3) * s)',
  matern52: 'matern52 <- function(s) (1 + sqrt(5) * s + 5 * s^2 / 3) * exp(-sqrt(5) * s)',
  gaussian: 'gaussian <- function(s) exp(-s^2)',
  'inverse-multiquadric': 'inverse_multiquadric <- function(s) 1 / (1 + s^2)',
  'thin-plate': 'thin_plate <- function(s) s^2 * log(s + (s == 0))',
  cubic: 'cubic <- function(s) s^3',
};

function literal(value: number[] | number[][]): string {
  if (!isMatrix(value)) return bracketed('c(', wrapped(value), ')', '  ');
  const rows = value.map((row) => row.join(', '));
  return bracketed(`matrix(ncol = ${value[0].length}, byrow = TRUE, c(`, rows, '))', '  ');
}

/** Everything but `predict` is local, so that sourcing the file replaces none of the user's names. */
export function writeR(program: Program): string {
  const { logInputs, isLogResponse } = program;
  const logs = `x[, c(${logInputs.map((index) => index + 1).join(', ')})]`;
  const predict = block(
    '# One prediction for each row of x. Named columns are taken by name.',
    'function(x) {',
    '  if (all(INPUTS %in% colnames(x))) x <- x[, INPUTS, drop = FALSE]',
    `  x <- if (is.null(dim(x))) matrix(x, ${program.inputNames.length === 1 ? 'ncol' : 'nrow'} = 1) else as.matrix(x)`,
    '  if (ncol(x) != length(INPUTS)) stop("Each row of x needs ", length(INPUTS), " inputs.")',
    logInputs.length > 0 && `  ${logs} <- log(${logs})`,
    '  y <- vapply(seq_len(nrow(x)), function(i) predict_scaled((x[i, ] - OFFSET) / SPAN), numeric(1))',
    isLogResponse ? '  exp(y)' : '  y',
    '}',
  );
  const parts = [
    `INPUTS <- c(${program.inputNames.map(stringLiteral).join(', ')})`,
    `predict_scaled <- function(u) {\n  ${summands(program, snakeCase).join(' +\n    ')}\n}`,
    ...program.helpers.map((helper) => HELPERS[helper]),
    program.constants.map(({ name, value }) => `${name} <- ${literal(value)}`).join('\n'),
    predict,
  ];
  return `${commented('#', program.about)}\n\npredict <- local({\n${parts.join('\n\n').replace(/^(?=.)/gm, '  ')}\n})\n`;
}

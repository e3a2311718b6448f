import { STEEPENING } from '../../../model/bend';
import { PURPOSES } from '../layout';
import type { Maths } from '../scope';

export const MATHS: Record<Maths, string> = {
  radial: `# ${PURPOSES.radial}
radial <- function(point, rows, weights, scales, shares, basis) {
  sum(shares * basis(sqrt(scales^2 %*% (t(rows) - point)^2)) %*% weights)
}`,
  'legendre-sum': `# ${PURPOSES.legendre}
legendre_sum <- function(point, centre, half_width, degrees, coefficients) {
  z <- (point - centre) / half_width
  p <- cbind(1, z)
  for (k in seq_len(max(degrees))) p <- cbind(p, ((2 * k + 1) * z * p[, k + 1] - k * p[, k]) / (k + 1))
  terms <- coefficients
  for (j in seq_along(point)) terms <- terms * p[j, degrees[, j] + 1]
  sum(terms)
}`,
  shepard: `# ${PURPOSES.shepard}
shepard <- function(point, rows, values, power) {
  distance <- sqrt(colSums((t(rows) - point)^2))
  nearest <- min(distance)
  weights <- if (isTRUE(nearest == 0)) distance == 0 else (nearest / distance)^power
  sum(weights * values) / sum(weights)
}`,
  'local-kriging': `# ${PURPOSES.local}
local_kriging <- function(point, rows, values, counts, metric, neighbours, noise, terms, scales, shares, basis) {
  if (anyNA(point)) return(NA_real_)
  square <- 0
  for (j in seq_along(point)) square <- square + (rows[, j] * metric[j] - point[j] * metric[j])^2
  size <- min(neighbours, nrow(rows))
  close <- which(square <= sort(square, partial = size)[size])
  chosen <- close[order(square[close])[seq_len(size)]]
  near <- t(rows[chosen, , drop = FALSE])
  kernel <- function(a) drop(shares %*% basis(sqrt(scales^2 %*% (near - a)^2)))
  upper <- chol(apply(near, 2, kernel) + diag(noise / counts[chosen], size))
  right <- backsolve(upper, cbind(kernel(point), values[chosen], 1, t(near - near[, 1])), transpose = TRUE)
  z <- right[, 1]
  v <- right[, 2]
  wanted <- c(1, point - near[, 1])
  # ${PURPOSES.trend}
  value <- sum(v * z)
  known <- list()
  for (k in seq_len(terms)) {
    h <- right[, 2 + k]
    missed <- wanted[k] - sum(h * z)
    for (q in rep(known, 2)) {
      missed <- missed - sum(q$h * h) * q$missed
      h <- h - sum(q$h * h) * q$h
    }
    norm <- sqrt(sum(h^2))
    if (norm <= 1e-9 * sqrt(sum(right[, 2 + k]^2))) next
    known <- c(known, list(list(h = h / norm, missed = missed / norm)))
    value <- value + sum(v * h) * missed / norm^2
  }
  value
}`,
  bend: `# ${PURPOSES.bend}
bend <- function(u, a, low, high) {
  growth <- expm1(a) * (u - low) / (high - low)
  held <- pmax(growth, min(1, exp(a)) / ${STEEPENING} - 1)
  low + (high - low) * (log1p(held) + (growth - held) / (1 + held)) / a
}`,
  unbend: `# ${PURPOSES.unbend}
unbend <- function(z, a, low, high) {
  power <- a * (z - low) / (high - low)
  held <- pmin(power, max(a, 0) + log(${STEEPENING}))
  low + (high - low) * (expm1(held) + exp(held) * (power - held)) / expm1(a)
}`,
  indicator: 'indicator <- function(u, level, height) height * (u == level)',
  globe: `# ${PURPOSES.globe}
globe <- function(axis, radius, longitude, latitude) {
  radius * switch(axis + 1, cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude))
}`,
  matern12: 'matern12 <- function(s) exp(-s)',
  matern32: 'matern32 <- function(s) (1 + sqrt(3) * s) * exp(-sqrt(3) * s)',
  matern52: 'matern52 <- function(s) (1 + sqrt(5) * s + 5 * s^2 / 3) * exp(-sqrt(5) * s)',
  gaussian: 'gaussian <- function(s) exp(-s^2)',
  'inverse-multiquadric': 'inverse_multiquadric <- function(s) 1 / (1 + s^2)',
  'thin-plate': 'thin_plate <- function(s) s^2 * log(s + (s == 0))',
  cubic: 'cubic <- function(s) s^3',
};

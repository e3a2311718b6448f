import { STEEPENING } from '../../../model/bend';
import { PURPOSES } from '../layout';
import type { Maths } from '../scope';

export const MATHS: Record<Maths, string> = {
  radial: `def _radial(point, rows, weights, scales, shares, basis):
    """${PURPOSES.radial}"""
    return weights @ basis(np.sqrt((rows - point) ** 2 @ scales.T ** 2.0)) @ shares`,
  'legendre-sum': `def _legendre_sum(point, centre, half_width, degrees, coefficients):
    """${PURPOSES.legendre}"""
    table = np.polynomial.legendre.legvander((point - centre) / half_width, degrees.max())
    return coefficients @ table[np.arange(len(point)), degrees].prod(axis=1)`,
  shepard: `def _shepard(point, rows, values, power):
    """${PURPOSES.shepard}"""
    distance = np.linalg.norm(rows - point, axis=1)
    nearest = distance.min()
    weights = (distance == 0) * 1.0 if nearest == 0 else (nearest / distance) ** power
    return weights @ values / weights.sum()`,
  'local-kriging': `def _local_kriging(point, rows, values, counts, metric, neighbours, noise, terms, scales, shares, basis):
    """${PURPOSES.local}"""
    def kernel(a, b):
        return basis(np.sqrt((a - b) ** 2 @ scales.T ** 2.0)) @ shares

    if np.isnan(point).any():
        return np.nan
    square = sum((rows[:, j] * metric[j] - point[j] * metric[j]) ** 2 for j in range(len(point)))
    last = min(neighbours, len(rows)) - 1
    close = np.flatnonzero(square <= np.partition(square, last)[last])
    chosen = close[np.argsort(square[close], kind="stable")[:neighbours]]
    near = rows[chosen]
    lower = np.linalg.cholesky(kernel(near[:, None], near) + np.diag(noise / counts[chosen]))
    right = np.column_stack([kernel(near, point), values[chosen], np.ones(len(near)), near - near[0]])
    z, v, *trend = np.linalg.solve(lower, right).T
    # ${PURPOSES.trend}
    value, known = v @ z, []
    for h, wanted in zip(trend[:terms], [1, *(point - near[0])]):
        size, missed = h @ h, wanted - h @ z
        for q, q_missed in known * 2:
            h, missed = h - (q @ h) * q, missed - (q @ h) * q_missed
        if h @ h > 1e-18 * size:
            known.append((h / np.sqrt(h @ h), missed / np.sqrt(h @ h)))
            value += (v @ h) * missed / (h @ h)
    return value`,
  bend: `def _bend(u, a, low, high):
    """${PURPOSES.bend}"""
    growth = np.expm1(a) * (u - low) / (high - low)
    held = np.maximum(growth, min(1, np.exp(a)) / ${STEEPENING} - 1)
    return low + (high - low) * (np.log1p(held) + (growth - held) / (1 + held)) / a`,
  unbend: `def _unbend(z, a, low, high):
    """${PURPOSES.unbend}"""
    power = a * (z - low) / (high - low)
    held = np.minimum(power, max(a, 0) + np.log(${STEEPENING}))
    return low + (high - low) * (np.expm1(held) + np.exp(held) * (power - held)) / np.expm1(a)`,
  indicator: `def _indicator(u, level, height):
    return height * (u == level)`,
  globe: `def _globe(axis, radius, longitude, latitude):
    """${PURPOSES.globe}"""
    ring = np.cos(latitude)
    return radius * [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)][axis]`,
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

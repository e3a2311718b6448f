import { STEEPENING } from '../../../model/bend';
import { PURPOSES } from '../layout';
import type { Maths } from '../scope';

function basisFunction(name: string, formula: string): string {
  return `function value = ${name}(s)\n  value = ${formula};\nend`;
}

export const MATHS: Record<Maths, string> = {
  radial: `function value = radial(point, rows, weights, scales, shares, basis)
  % ${PURPOSES.radial}
  value = weights * basis(sqrt((rows - point) .^ 2 * (scales .^ 2).')) * shares.';
end`,
  'legendre-sum': `function value = legendre_sum(point, centre, half_width, degrees, coefficients)
  % ${PURPOSES.legendre}
  t = (point - centre) ./ half_width;
  p = [ones(size(t)); t];
  for k = 1:max(degrees(:)) - 1
    p(k + 2, :) = ((2 * k + 1) * t .* p(k + 1, :) - k * p(k, :)) / (k + 1);
  end
  terms = ones(size(degrees, 1), 1);
  for j = 1:numel(point)
    terms = terms .* p(degrees(:, j) + 1, j);
  end
  value = coefficients * terms;
end`,
  shepard: `function value = shepard(point, rows, values, power)
  % ${PURPOSES.shepard}
  distance = sqrt(sum((rows - point) .^ 2, 2));
  if min(distance) == 0
    weights = double(distance == 0);
  else
    weights = (min(distance) ./ distance) .^ power;
  end
  value = values * weights / sum(weights);
end`,
  'local-kriging': `function value = local_kriging(point, rows, values, counts, metric, neighbours, noise, terms, scales, shares, basis)
  % ${PURPOSES.local}
  value = NaN;
  if any(isnan(point)), return; end
  [~, order] = sort(sum((rows .* metric - point .* metric) .^ 2, 2));
  chosen = order(1:min(neighbours, end));
  near = rows(chosen, :);
  kernel = @(a) basis(sqrt((near - a) .^ 2 * (scales .^ 2).')) * shares.';
  covariance = diag(noise ./ counts(chosen));
  for i = 1:numel(chosen)
    covariance(:, i) = covariance(:, i) + kernel(near(i, :));
  end
  right = chol(covariance, 'lower') \\ [kernel(point), values(chosen).', ones(numel(chosen), 1), near - near(1, :)];
  [z, v, wanted] = deal(right(:, 1), right(:, 2), [1, point - near(1, :)]);
  % ${PURPOSES.trend}
  value = v.' * z;
  [known, known_missed] = deal(zeros(numel(chosen), 0), zeros(1, 0));
  for k = 1:terms
    h = right(:, 2 + k);
    missed = wanted(k) - h.' * z;
    for pass = 1:2
      overlap = known.' * h;
      [h, missed] = deal(h - known * overlap, missed - known_missed * overlap);
    end
    if norm(h) <= 1e-9 * norm(right(:, 2 + k)), continue; end
    [known, known_missed] = deal([known, h / norm(h)], [known_missed, missed / norm(h)]);
    value = value + (v.' * h) * missed / (h.' * h);
  end
end`,
  bend: `function value = bend(u, a, low, high)
  % ${PURPOSES.bend}
  growth = expm1(a) * (u - low) / (high - low);
  held = max(growth, min(1, exp(a)) / ${STEEPENING} - 1);
  value = low + (high - low) * (log1p(held) + (growth - held) ./ (1 + held)) / a;
end`,
  unbend: `function value = unbend(z, a, low, high)
  % ${PURPOSES.unbend}
  exponent = a * (z - low) / (high - low);
  held = min(exponent, max(a, 0) + log(${STEEPENING}));
  value = low + (high - low) * (expm1(held) + exp(held) .* (exponent - held)) / expm1(a);
end`,
  indicator: `function value = indicator(u, level, height)
  value = height * (u == level);
end`,
  globe: `function value = globe(axis, radius, longitude, latitude)
  % ${PURPOSES.globe}
  place = [cos(latitude) .* cos(longitude), cos(latitude) .* sin(longitude), sin(latitude)];
  value = radius * place(:, axis + 1);
end`,
  matern12: basisFunction('matern12', 'exp(-s)'),
  matern32: basisFunction('matern32', '(1 + sqrt(3) * s) .* exp(-sqrt(3) * s)'),
  matern52: basisFunction('matern52', '(1 + sqrt(5) * s + 5 * s .^ 2 / 3) .* exp(-sqrt(5) * s)'),
  gaussian: basisFunction('gaussian', 'exp(-s .^ 2)'),
  'inverse-multiquadric': basisFunction('inverse_multiquadric', '1 ./ (1 + s .^ 2)'),
  'thin-plate': basisFunction('thin_plate', 's .^ 2 .* log(s + (s == 0))'),
  cubic: basisFunction('cubic', 's .^ 3'),
};

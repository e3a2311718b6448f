import type { Model } from '../model/process';
import type { Sample } from '../model/sample';
import { minimise } from '../numerics/newton';
import { logDeterminantOf } from '../numerics/small';
import { leastBy, range } from '../numerics/vectors';
import { FreeParameters, type Freedom } from './free-parameters';
import { likelihood } from './likelihood';

export interface FitRequest {
  model: Model;
  freedom: Freedom;
  /** The model is a simpler one's optimum, so the search starts near it. Otherwise its free values mean nothing. */
  isWarm?: boolean;
}

export interface Fit extends Pick<FitRequest, 'model' | 'freedom'> {
  /** Restricted, and including the prior. */
  logLikelihood: number;
  /** The log of its probability given the rows, by Laplace's method: the likelihood, less a price for each parameter. */
  evidence: number;
}

/** Maximises the restricted likelihood times the prior, from the best of a few starts. */
export function fitModel({ sample, model, freedom, isWarm }: FitRequest & { sample: Sample }): Fit {
  const parameters = new FreeParameters(sample, model, freedom);
  if (parameters.start.length === 0) {
    const { logLikelihood } = likelihood({ sample, model });
    return { model, freedom, logLikelihood, evidence: logLikelihood };
  }
  const starts = isWarm ? warmStarts(parameters) : coldStarts(parameters, sample);
  const costs = starts.map((start) => -likelihood({ sample, model: parameters.toModel(start) }).logLikelihood);
  const { point, value, curvature } = minimise(
    (at) => parameters.cost(at),
    starts[leastBy(range(starts.length), (k) => costs[k])],
    {
      bounds: parameters.bounds,
      iterations: 40,
      tolerance: isWarm ? 0.01 : 2e-3,
    },
  );
  const price = (logDeterminantOf(curvature) - logDeterminantOf(parameters.precision)) / 2;
  return { model: parameters.toModel(point), freedom, logLikelihood: -value, evidence: -value - price };
}

/** A coarse scan over equal ranges, with a little noise and with much. */
function coldStarts({ blocks, start }: FreeParameters, { rows: { count, dimension } }: Sample): Float64Array[] {
  const [flattest, shortest] = [0.5 / Math.sqrt(dimension), Math.max(count ** (1 / dimension), 4)];
  const levels = range(blocks.includes('ranges') ? 4 : 1).map((k) => flattest * (shortest / flattest) ** (k / 3));
  return levels.flatMap((level) =>
    (blocks.includes('noise') ? [0.003, 0.3] : [1]).map((noise) =>
      start.map((x, j) => (blocks[j] === 'ranges' ? Math.log(level) : blocks[j] === 'noise' ? Math.log(noise) : x)),
    ),
  );
}

/** A new part takes over some of the radial kernel's work, so that one's ranges may be quite different now. */
function warmStarts({ blocks, start }: FreeParameters): Float64Array[] {
  const shifts = blocks.includes('weights') ? [0, -0.5, 0.5, 1] : [0];
  return shifts.map((shift) => start.map((x, j) => (blocks[j] === 'ranges' ? x + shift : x)));
}

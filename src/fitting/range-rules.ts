import { place } from '../model/coordinates';
import { metricOf, radialParts, type Model } from '../model/process';
import type { Sample } from '../model/sample';
import { neighbourDistances } from '../numerics/distances';
import type { KernelName } from '../numerics/kernel-names';
import { kernelValue } from '../numerics/kernel-rows';
import { minimiseScalar } from '../numerics/newton';
import type { Points } from '../numerics/points';
import { dot } from '../numerics/vectors';
import { FreeParameters } from './free-parameters';
import { looResiduals } from './likelihood';

// The paper's two rules for the assumed model's ranges. Each returns the factor by which to shorten them all.

/** Where kriging with this model has the least LOO error. */
export function shorteningByLoo({ sample, model }: { sample: Sample; model: Model }): number {
  const parameters = new FreeParameters(sample, model, { ranges: 'together' });
  const cost = (level: number): number => {
    const residuals = looResiduals(sample, parameters.toModel([level]));
    return residuals ? dot(residuals, residuals) : Infinity;
  };
  // Flatter than this, the error no longer changes with the ranges and rounding would choose.
  const flattest = Math.log(0.05);
  return Math.exp(minimiseScalar(cost, flattest, parameters.bounds[0][1], 16, 16) - parameters.start[0]);
}

/** Where the correlation is 0.25 at the greatest distance from a site to its fifth-nearest row. */
export function shorteningByCoverage({
  sample,
  sites,
  model,
}: {
  sample: Sample;
  sites: { points: Points };
  model: Model;
}): number {
  const [from, to] = [sites.points, sample.rows].map((points) => place(model.coordinates, points));
  const widest = neighbourDistances(from, to, 5, metricOf(model)).reduce((a, b) => Math.max(a, b));
  const kernel = radialParts(model)[0].basis as KernelName;
  return minimiseScalar((s) => Math.abs(kernelValue(kernel, s) - 0.25), 0, 4, 4, 60) / widest;
}

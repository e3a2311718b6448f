import type { GaussianProcess } from '../study/types';
import { neighbourDistances } from '../numerics/distances';
import { kernelValue } from '../numerics/kernels';
import { minimiseScalar } from '../numerics/newton';
import type { Points } from '../numerics/points';
import { dot } from '../numerics/vectors';
import type { Sample } from '../model/sample';
import { Parameters, rounded } from './fit';
import { looResiduals } from './likelihood';

/** The θ at which kriging with this process has the least LOO error. */
export function thetaByLoo({ sample, process }: { sample: Sample; process: GaussianProcess }): number {
  const parameters = new Parameters({ ...process, theta: 'fitted' }, sample);
  const cost = (logTheta: number): number => {
    const residuals = looResiduals(sample, parameters.toProcess([logTheta]));
    return residuals ? dot(residuals, residuals) : Infinity;
  };
  // Flatter than this, the error no longer changes with θ and rounding would choose.
  const flattest = Math.log(0.05);
  return rounded(parameters.toProcess([minimiseScalar(cost, flattest, parameters.bounds[0][1], 16, 16)]).theta);
}

/** The paper's rule ψ(θ·D) = 0.25, where D is the greatest distance from a site to its fifth-nearest row. */
export function thetaByCoverage({
  sample,
  sites,
  process,
}: {
  sample: Sample;
  sites: { points: Points };
  process: GaussianProcess;
}): number {
  const widest = neighbourDistances(sites.points, sample.rows, 5, process.shape).reduce((a, b) => Math.max(a, b));
  return minimiseScalar((s) => Math.abs(kernelValue(process.kernel, s) - 0.25), 0, 4, 4, 60) / widest;
}

import type { GaussianProcess } from '../../src/study/model-types';
import { estimatorMoments, estimatorWeights, type TheorySetting } from '../../src/library/theory';
import { firstTerms } from '../../src/model/legendre';
import { sobolRows } from './designs';

export function isotropic(
  kernel: GaussianProcess['kernel'],
  theta: number,
  dimension: number,
  nugget = 0,
): GaussianProcess {
  return { kernel, theta, shape: Array.from({ length: dimension }, () => 1), trend: 'none', nugget };
}

/** The paper's 50 terms: all 45 up to degree 8, and five of degree 9. */
const TERMS = [...firstTerms(2, 45), [4, 5], [5, 4], [3, 6], [6, 3], [2, 7]];

/** The two rows of the paper's table of moments: mean and MSE of the ISE itself, of LOO, and of BLP in the independent limit. */
export const MOMENT_CASES: { name: string; predictor: TheorySetting['predictor']; published: number[] }[] = [
  {
    name: 'Bayesian polynomial, 50 terms',
    predictor: { family: 'bayesian-polynomial', terms: TERMS, priorVariance: 1000, decay: 2, noise: 0.1 },
    published: [0.418, 0.181, 3.373, 12.785, 0.672, 0.082],
  },
  {
    name: 'Simple kriging, Matérn 5/2, θ = 5',
    predictor: { family: 'kriging', ...isotropic('matern52', 5, 2) },
    published: [0.187, 0.035, 0.731, 0.338, 0.478, 0.103],
  },
];

export function momentsOfCase(predictor: TheorySetting['predictor']) {
  const rows = Array.from({ length: 100 }, (_, k) => [Math.floor(k / 10) / 9, (k % 10) / 9]);
  const setting = { rows, sites: sobolRows(1024, 2), predictor };
  const [loo, blp] = (['loo', 'blp'] as const).map((name) =>
    estimatorMoments(setting, estimatorWeights(setting, name, 'independent'), isotropic('matern32', 10, 2)),
  );
  return [loo.iseMean, loo.iseMean ** 2 + loo.iseVariance, loo.mean, loo.mse, blp.mean, blp.mse];
}

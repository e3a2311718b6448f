import type { AssumedEntry, AssumedKernel, GaussianProcess, Trend } from '../study/types';
import type { Sites } from '../numerics/sites';
import { singleProcess, type AssumedModel } from '../estimation/assumed-model';
import type { KernelName } from '../numerics/kernel-names';
import { leastBy, sum } from '../numerics/vectors';
import { ones } from './candidates/candidate';
import { requireOnePerInput } from './candidates/plan';
import type { Design } from '../dataset/design';
import type { Keyed } from '../numerics/keyed';
import { isFitted, type FitWish, type Fitter } from '../fitting/fitter';
import type { AssumedSummary } from './summaries';
import type { RunTask } from './tasks';

interface Context {
  design: Design;
  sites: Keyed<Sites>;
  fitter: Fitter;
  run: RunTask;
}

/** Smoother kernels often predict better, but they are too sure of themselves to judge others by. */
const DEFAULT_KERNELS: KernelName[] = ['matern32', 'matern52'];
/** A lighter component of a mixture is not worth its cost. */
const NEGLIGIBLE_WEIGHT = 1e-3;

/** The assumed model of a study, with all that it leaves open taken from the data. */
export async function resolveAssumed(entry: AssumedEntry, context: Context): Promise<AssumedModel> {
  const { trend = 'constant', mixture } = entry;
  if (!mixture) return singleProcess(await resolveProcess(entry, trend, context));

  const processes = await Promise.all(mixture.map((part) => resolveProcess({ ...entry, ...part }, trend, context)));
  let shares = mixture.map(({ weight }) => ({ weight: weight ?? 1, variance: 1 }));
  if (mixture.every(({ weight }) => weight === undefined)) {
    // Bayesian model averaging. Each kernel explains the data with its own σ².
    const evidence = await Promise.all(processes.map((process) => context.fitter.likelihood(process)));
    const best = leastBy(evidence, ({ logLikelihood }) => -logLikelihood);
    shares = evidence.map(({ logLikelihood, variance }) => {
      const weight = logLikelihood === best.logLikelihood ? 1 : Math.exp(logLikelihood - best.logLikelihood);
      return { weight: weight < NEGLIGIBLE_WEIGHT ? 0 : weight, variance: variance / best.variance };
    });
  }
  const total = sum(shares.map(({ weight }) => weight));
  const components = processes.map(({ kernel, theta, shape, nugget }, t) => ({
    kernel,
    theta,
    shape,
    nugget,
    ...shares[t],
    weight: shares[t].weight / total,
  }));
  return { trend, components: components.filter(({ weight }) => weight > 0) };
}

async function resolveProcess(
  entry: AssumedKernel,
  trend: Trend,
  { design, sites, fitter, run }: Context,
): Promise<GaussianProcess> {
  const { inputs, hasReplicates, sample } = design;
  const { kernel, theta } = entry;
  const givenShape = entry.shape ?? (kernel === undefined && theta === undefined ? 'fitted' : ones(inputs.length));
  const shape = givenShape === 'fitted' ? givenShape : requireOnePerInput('shape', givenShape, inputs);
  const nugget = entry.nugget ?? (theta === undefined ? 'auto' : hasReplicates ? 'fitted' : 0);
  const isRule = theta === 'loo' || theta === 'coverage';
  const wish = (name: KernelName): FitWish => ({
    kernel: name,
    trend,
    theta: typeof theta === 'number' ? theta : 'fitted',
    shape,
    nugget,
  });

  let process: GaussianProcess;
  if (kernel && !isFitted({ ...wish(kernel), ...(isRule && { theta: 1 }) })) {
    process = {
      kernel,
      theta: typeof theta === 'number' ? theta : 1,
      shape: shape as number[],
      trend,
      nugget: nugget as number,
    };
  } else {
    const fits = await Promise.all((kernel ? [kernel] : DEFAULT_KERNELS).map((name) => fitter.fit(wish(name))));
    process = leastBy(fits, ({ logLikelihood }) => -logLikelihood).process;
  }
  if (theta === 'loo') return { ...process, theta: await run('thetaByLoo', { sample: fitter.sample, process }) };
  if (theta === 'coverage') return { ...process, theta: await run('thetaByCoverage', { sample, sites, process }) };
  return process;
}

export function summariseAssumed({ trend, components }: AssumedModel, jitter: number): AssumedSummary {
  const mixture = components.map(({ kernel, theta, shape, nugget, weight }) => ({
    kernel,
    theta,
    shape,
    nugget,
    weight,
  }));
  const { kernel, theta, shape, nugget } = leastBy(mixture, ({ weight }) => -weight);
  return { kernel, theta, shape, trend, nugget, ...(jitter > 0 && { jitter }), ...(mixture.length > 1 && { mixture }) };
}

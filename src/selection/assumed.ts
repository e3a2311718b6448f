import type { Design } from '../dataset/design';
import { singleProcess, type AssumedModel } from '../estimation/assumed-model';
import type { Trend } from '../model/names';
import type { Frame } from '../model/process';
import type { KernelName } from '../numerics/kernel-names';
import type { Keyed } from '../numerics/keyed';
import type { Sites } from '../numerics/sites';
import { leastBy, sum } from '../numerics/vectors';
import type { AssumedEntry, AssumedKernel, GaussianProcess, KrigingModel } from '../study/model-types';
import { modelOf, processKeys, rounded } from '../study/translate';
import { ones } from './candidates/candidate';
import { requireFitsInputs } from './candidates/plan';
import { ASSUMED_KERNELS, searchWish, type Structure } from './candidates/rich-fits';
import { isLean } from './cost';
import type { FitWish, Fitter } from './fitter';
import type { AssumedSummary } from './summaries';
import type { RunSelectionTask } from './tasks';

interface Context {
  design: Design;
  sites: Keyed<Sites>;
  fitter: Fitter;
  run: RunSelectionTask;
}

/** A lighter component of a mixture is not worth its cost. */
const NEGLIGIBLE_WEIGHT = 1e-3;

/** The assumed model of a study, with all that it leaves open taken from the data. */
export async function resolveAssumed(entry: AssumedEntry, context: Context): Promise<AssumedSummary> {
  const { trend = 'constant', mixture } = entry;
  if (!mixture) return resolveProcess(entry, trend, context);

  const processes = await Promise.all(mixture.map((part) => resolveProcess({ ...entry, ...part }, trend, context)));
  let shares = mixture.map(({ weight = 1, variance = 1 }) => ({ weight, variance }));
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
  const parts = processes
    .map(({ kernel, theta, shape, nugget, bends, additive }, t) => ({
      ...{ kernel, theta, shape, nugget, ...(bends && { bends }), ...(additive && { additive }) },
      weight: shares[t].weight / total,
      ...(shares[t].variance !== 1 && { variance: shares[t].variance }),
    }))
    .filter(({ weight }) => weight > 0);
  const heaviest = processKeys({ ...leastBy(parts, ({ weight }) => -weight), trend });
  return parts.length > 1 ? { ...heaviest, mixture: parts } : heaviest;
}

async function resolveProcess(entry: AssumedKernel, trend: Trend, context: Context): Promise<GaussianProcess> {
  const { design, sites, fitter, run } = context;
  const { kernel, theta, bends, additive } = requireFitsInputs(entry, design.inputs);
  const isOpen = kernel === undefined && theta === undefined && typeof additive !== 'object';
  const shape = entry.shape ?? (isOpen ? 'fitted' : ones(design.inputs.length));
  const nugget = entry.nugget ?? (theta === undefined ? 'auto' : design.hasReplicates ? 'fitted' : 0);
  const isRule = theta === 'loo' || theta === 'coverage';
  // A rule replaces θ, so a fit is needed only if something else is open.
  const needsFit = !isRule || !kernel || [shape, nugget, bends, additive].includes('fitted');
  const wish: Omit<FitWish, 'kernel'> = {
    ...{ trend, shape, nugget, bends, additive },
    theta: typeof theta === 'number' ? theta : needsFit ? 'fitted' : 1,
  };
  const { spelling } = kernel
    ? await fitter.resolve({ ...wish, kernel })
    : leastBy(
        await Promise.all(ASSUMED_KERNELS.map((name) => fitter.fit({ ...wish, kernel: name }))),
        ({ logLikelihood }) => -logLikelihood,
      );
  const process = processKeys(spelling);
  if (!isRule) return process;
  const model = modelOf({ ...process, theta: 1 }, design.frame);
  return theta === 'loo'
    ? { ...process, theta: rounded(await run('shorteningByLoo', { sample: fitter.sample, model })) }
    : { ...process, theta: await run('shorteningByCoverage', { sample: design.sample, sites, model }) };
}

/** The default of the automatic search: the likelier Matérn kernel, in the richest structure that the search tries. */
export async function searchAssumed(structure: Structure, fitter: Fitter): Promise<AssumedSummary> {
  const likelier = async (kernels: KernelName[], own: Structure): Promise<KrigingModel> => {
    const fits = await Promise.all(kernels.map((kernel) => fitter.fit(searchWish(kernel, own))));
    return leastBy(fits, ({ evidence }) => -evidence).spelling;
  };
  const kernels = isLean(fitter.design.size) ? [(await likelier(ASSUMED_KERNELS, {})).kernel] : ASSUMED_KERNELS;
  return processKeys(await likelier(kernels, structure));
}

export function assumedModelOf(summary: AssumedSummary, frame: Frame): AssumedModel {
  const { trend, mixture = [{ ...summary, weight: 1 }] } = summary;
  return mixture.map(({ weight, variance = 1, ...part }) => ({
    ...singleProcess(modelOf({ ...part, trend }, frame))[0],
    weight,
    variance,
  }));
}

import type { Design } from '../../dataset/design';
import type { KernelName } from '../../numerics/kernel-names';
import type { SearchEntry } from '../../study/types';
import { isLean } from '../cost';
import type { FitWish, Fitter, SpelledFit } from '../fitter';

/** What a model has beyond a range for each input. */
export type Structure = Pick<FitWish, 'bends' | 'responseBend' | 'additive'>;

/** Smoother kernels often predict better, but they are too sure of themselves to judge others by. */
export const ASSUMED_KERNELS: KernelName[] = ['matern32', 'matern52'];

/** A bend's likelihood treats the response as continuous, and would pull a few repeated values apart without end. */
const FEWEST_VALUES_TO_BEND = 10;

/** The structures that a search may try, each richer than the one before. The plain one is not among them. */
export function structuresOf({ bend = true, additive = true, theta }: SearchEntry, design: Design): Structure[] {
  // A θ that the user gave is one of the plain kernel.
  if (theta !== undefined) return [];
  const bent: Structure = {
    ...(bend && design.frame.coordinates.some(({ kind }) => kind === 'number') && { bends: 'fitted' }),
    ...(bend && new Set(design.sample.y).size >= FEWEST_VALUES_TO_BEND && { responseBend: 'fitted' }),
  };
  return [
    ...(Object.keys(bent).length > 0 ? [bent] : []),
    ...(additive && design.inputs.length > 1 ? [{ ...bent, additive: 'fitted' as const }] : []),
  ];
}

/** One range for each input, a constant trend, and a nugget if the data asks for one. */
export function searchWish(kernel: KernelName, structure: Structure = {}): FitWish {
  return { kernel, trend: 'constant', theta: 'fitted', shape: 'fitted', nugget: 'auto', ...structure };
}

export interface NamedFit {
  id: string;
  fit: SpelledFit;
}

/** Each kernel in each structure, and for one kernel the two variants that hedge a fit's riskiest choices. */
export async function richFits(kernels: KernelName[], structures: Structure[], fitter: Fitter): Promise<NamedFit[]> {
  const named = async (wish: FitWish): Promise<NamedFit> => ({ id: idOf(wish), fit: await fitter.fit(wish) });
  const wishes = structures.flatMap((structure) =>
    // The roughest kernel suits surveys, whose coordinates have no effects of their own.
    kernels.filter((kernel) => kernel !== 'matern12' || !structure.additive).map((one) => searchWish(one, structure)),
  );
  const hedged = wishes.filter(({ kernel }) => kernel === (kernels.includes('matern52') ? 'matern52' : kernels[0]));
  const risky = hedged.slice(isLean(fitter.design.size) ? -1 : 0);
  // Where responses pile up at one end, the likelihood rewards a strong bend that predicts badly.
  const unbent = risky.flatMap((wish) =>
    wish.responseBend && wish.bends ? [{ ...wish, responseBend: undefined }] : [],
  );
  // Slight noise hides in a plain model's error, and shows only once a richer one has explained the rest.
  const noisy = async (wish: FitWish): Promise<NamedFit[]> => {
    if ((await fitter.fit(searchWish(wish.kernel))).freedom.noise) return [];
    const [exact, other] = await Promise.all([fitter.fit(wish), named({ ...wish, nugget: 'fitted' })]);
    return other.fit.logLikelihood > exact.logLikelihood ? [other] : [];
  };
  const [fits, variants] = await Promise.all([
    Promise.all([...wishes, ...unbent].map(named)),
    Promise.all(risky.map(noisy)),
  ]);
  return [...fits, ...variants.flat()];
}

function idOf({ kernel, bends, responseBend, additive, nugget }: FitWish): string {
  const bent = responseBend ? 'bent' : bends && 'bent-inputs';
  return ['kriging', kernel, bent, additive && 'additive', nugget === 'fitted' && 'noisy'].filter(Boolean).join('/');
}

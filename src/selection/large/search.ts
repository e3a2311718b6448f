import type { Design } from '../../dataset/design';
import { LIMITS } from '../../messages/limits';
import { termCount } from '../../model/legendre';
import type { KernelName } from '../../numerics/kernel-names';
import { leastBy, range } from '../../numerics/vectors';
import { DEFAULT_NEIGHBOURS } from '../../predictors/local-kriging';
import type { KrigingModel } from '../../study/model-types';
import { SEARCH_FAMILIES, type SearchEntry } from '../../study/types';
import { candidateOf, gridValues, listOf, type Candidate } from '../candidates/candidate';
import { structuresOf, type Structure } from '../candidates/rich-fits';
import type { SpelledFit } from '../fitter';
import type { Leaving } from './arrangement';
import { local, onRows, type Tuner, type Variant } from './tuner';

const KERNELS: KernelName[] = ['matern12', 'matern32', 'matern52', 'gaussian'];
const MOST_NEIGHBOURS = 8 * DEFAULT_NEIGHBOURS;
/** What anything richer or dearer must bring the error below, as a share of what it was. */
const WORTHWHILE = 0.98;
/** Kriging from all rows is compared on this many, where it is cheap. */
const TRIAL_ROWS = 1500;
/** Rows times terms, of a polynomial that is tried. */
const MOST_POLYNOMIAL_ENTRIES = 2.5e6;

export interface SearchContext {
  search: SearchEntry;
  design: Design;
  tuner: Tuner;
  leaving: Leaving;
  /** The best plain predictor, long before the rest. */
  onFirst(candidate: Candidate): Promise<void>;
}

/** What is tried on a large table when a study lists no predictors. */
export async function searchLarge(context: SearchContext): Promise<Candidate[]> {
  const { search, design } = context;
  const families = search.families ?? SEARCH_FAMILIES;
  const degrees = [1, 2, 3].filter(
    (degree) => termCount(design.frame.coordinates.length, degree) * design.order.length <= MOST_POLYNOMIAL_ENTRIES,
  );
  return [
    ...(families.includes('kriging') ? await searchKriging(context) : []),
    ...(families.includes('polynomial') ? degrees : []).map((degree) =>
      candidateOf(`polynomial/${degree}`, { family: 'polynomial', degree }, design),
    ),
    ...(families.includes('mean') ? [candidateOf('mean', { family: 'mean' }, design)] : []),
  ];
}

async function searchKriging(context: SearchContext): Promise<Candidate[]> {
  const { search, design, tuner, leaving, onFirst } = context;
  const candidate = (fit: SpelledFit, variant: Variant, model = fit.spelling): Candidate => ({
    ...candidateOf(`${variant(model).family}/${model.kernel}`, variant(model), design, [fit]),
    step: search.theta === undefined ? Math.round(Math.log2(model.theta / fit.spelling.theta)) : undefined,
  });
  const plain = await Promise.all(listOf(search.kernels ?? KERNELS).map((kernel) => tuner.fit(kernel)));
  const [first] = await tuner.ranked(plain, local(DEFAULT_NEIGHBOURS));
  const [neighbours] = await Promise.all([
    neighboursFor(first.spelling, tuner),
    onFirst(candidate(first, local(DEFAULT_NEIGHBOURS))),
  ]);

  // Where far rows still help, kriging from all of them may be far better, and may want another model.
  const isWide = neighbours > 2 * DEFAULT_NEIGHBOURS;
  const triesAll = isWide && !leaving.gap && !leaving.groups;
  const trial = triesAll ? onRows(TRIAL_ROWS) : local(neighbours);
  const leaders = await tuner.ranked(plain, trial);
  const structure = await structureFor(leaders[0].spelling.kernel, trial, context);
  const enriched = await Promise.all(leaders.slice(0, 2).map(({ spelling }) => tuner.fit(spelling.kernel, structure)));

  const thetas = search.theta === undefined ? undefined : gridValues(search.theta);
  const finalists = (fits: SpelledFit[], tunedAs: Variant, variant: Variant): Promise<Candidate>[] =>
    fits.map(async (fit) => candidate(fit, variant, await tuner.tuned(fit, tunedAs, thetas)));
  const cheap = local(Math.min(neighbours, 2 * DEFAULT_NEIGHBOURS));
  return Promise.all([
    ...finalists(triesAll ? enriched : [], trial, onRows(Math.min(design.order.length, LIMITS.denseRows))),
    ...finalists(isWide ? enriched : [...enriched, ...leaders.slice(2)], cheap, local(neighbours)),
  ]);
}

/** Doubled for as long as that is worthwhile. */
async function neighboursFor(model: KrigingModel, tuner: Tuner): Promise<number> {
  let count = DEFAULT_NEIGHBOURS;
  for (; count < MOST_NEIGHBOURS; count *= 2) {
    const [fewer, more] = await Promise.all([count, 2 * count].map((own) => tuner.error(local(own)(model))));
    if (!(more < WORTHWHILE * fewer)) break;
  }
  return count;
}

/** Plain, with bent inputs, with a bent response too, or with an additive part too. */
async function structureFor(
  kernel: KernelName,
  variant: Variant,
  { search, design, tuner }: SearchContext,
): Promise<Structure> {
  const rich = structuresOf(search, design);
  const structures = [{}, ...(rich[0]?.bends && rich[0].responseBend ? [{ bends: rich[0].bends }] : []), ...rich];
  const errors = await Promise.all(
    structures.map(async (own) => tuner.error(variant((await tuner.fit(kernel, own)).spelling))),
  );
  return structures[leastBy(range(structures.length), (k) => errors[k] / WORTHWHILE ** k)];
}

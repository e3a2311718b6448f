import { bareName } from '../../dataset/bare-name';
import type { Design } from '../../dataset/design';
import { DEFAULT_SHRINKAGE } from '../../estimation/estimators';
import { heaviestProcess } from '../../estimation/assumed-model';
import { countOf } from '../../messages/format-number';
import { LIMITS } from '../../messages/limits';
import { keyedSites } from '../../numerics/sites';
import { assumedModelOf, resolveAssumed } from '../assumed';
import { candidateOf, type Candidate } from '../candidates/candidate';
import { listedPlan } from '../candidates/listed';
import { readableNames } from '../candidates/readable-names';
import type { ContestResult } from '../contest';
import { Fitter } from '../fitter';
import { requireStandings } from '../judge';
import { rank, type Namer } from '../ranking';
import { FEW_SITES, type Judging } from '../score';
import type { Selection, SelectionHooks, SelectionJob } from '../select';
import { placingsOf, widened } from './placings';
import { StagedRunner } from './progress';
import { searchLarge } from './search';
import { partOf, trialsOf } from './trials';
import { Tuner } from './tuner';

/** As `select`, with sparse estimates. So many rows need no correction for what was fitted to them. */
export async function selectLarge(job: SelectionJob, hooks: SelectionHooks): Promise<Selection> {
  const { dataset, design, domain, settings } = job;
  const { rankBy = 'stable', shrinkage = DEFAULT_SHRINKAGE } = settings;
  const stages = new StagedRunner(hooks);
  const { run } = stages;

  const sites = keyedSites(domain.sample(FEW_SITES));
  const fitted = partOf(
    design,
    await run('rowsToFit', { sample: design.sample, coordinates: design.frame.coordinates, probes: sites }),
  );
  const fitter = new Fitter(fitted, run);
  const likeliest = await resolveAssumed(settings.assumed ?? {}, { design, sites, fitter, run });
  const trials = await trialsOf(job, heaviestProcess(assumedModelOf(likeliest, design.frame)), run);
  const tuner = new Tuner(fitter, design.frame, trials.quick, likeliest);
  const assumed = settings.assumed ? likeliest : await tuner.assumed();
  const model = assumedModelOf(assumed, design.frame);
  const full = { ...trials.full, assumed: heaviestProcess(model) };
  const judging: Judging = { sample: design.sample, assumed: model, shrinkage, mapOf: 'stable', sparse: full.sparse };
  const judged = partOf(design, full.sparse.rows);

  const groups = dataset.groups && { count: new Set(dataset.groups.of).size, column: dataset.groups.column };
  const response = bareName(dataset.response);
  const nameOf: Namer = (candidate) => {
    const names = settings.predictors ? candidate : readableNames(candidate, response);
    return { ...names, label: names.label + partNote(candidate, design) };
  };
  const selectionOf = ({ placings, failures }: ContestResult): Selection => {
    // An interval counts the groups of the judged rows.
    const counting = { ...judging, groups: dataset.groups && judged.order.map((row) => dataset.groups?.of[row] ?? 0) };
    const ranked = rank(placings, counting, rankBy, nameOf).map(widened);
    return { judging, rankBy, assumed, judged, ranked, failures, ...(groups && { groups }) };
  };

  stages.begin('Comparing models');
  const onFirst = async (candidate: Candidate): Promise<void> => {
    const early = hooks.onPartial && (await placingsOf([candidate], full, rankBy));
    if (early?.placings.length) hooks.onPartial?.(selectionOf(early));
  };
  const candidates = settings.predictors
    ? await listedLarge(job, fitter)
    : await searchLarge({ search: settings.search ?? {}, design, tuner, leaving: full.sparse.leaving, onFirst });
  stages.begin('Scoring predictors');
  const outcome = await placingsOf(candidates, full, rankBy);
  requireStandings(outcome, dataset);
  return selectionOf(outcome);
}

/** Kriging that leaves out some of the table says so. */
function partNote({ recipe }: Candidate, { size }: Design): string {
  const isPart = recipe.family === 'subset-kriging' && recipe.rows < size;
  return isPart ? `, from ${countOf(recipe.rows, 'row')}` : '';
}

/** Kriging rests on as many rows as one matrix can hold, and θ is fitted where a small table would get a grid. */
async function listedLarge(job: SelectionJob, fitter: Fitter): Promise<Candidate[]> {
  const rows = Math.min(job.design.order.length, LIMITS.denseRows);
  const entries = (job.settings.predictors ?? []).map((entry) =>
    entry.family === 'kriging' ? { rows, ...entry } : entry,
  );
  const { candidates, mixtures } = await listedPlan(entries, { ...job, fitter });
  const mixture = candidateOf('optimal-mixture', { family: 'mixture', components: [], weights: [] }, job.design);
  return [...candidates, ...job.custom, ...mixtures.map(() => ({ ...mixture, label: 'The optimal mixture' }))];
}

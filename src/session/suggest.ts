import { asWritten, rounderOf } from '../dataset/digits';
import { scaleValue, unscaleValue } from '../dataset/scaling';
import { readValue, spellValue } from '../dataset/spelling';
import { heaviestProcess } from '../estimation/assumed-model';
import type { Served } from '../insight/next-runs';
import { noteOnRuns } from '../insight/run-note';
import type { Suggestion } from '../insight/views';
import { countOf } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { inputError } from '../messages/problem';
import { mapPoints, pointAt, type Points } from '../numerics/points';
import { dot, multiplied, pick, range, sum } from '../numerics/vectors';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import { evaluateAt } from './maps';
import { candidatesOf, isLarge, mustsOf, nearRows, neutralProcess, plannedRuns, shortlist } from './run-candidates';
import type { RunTask } from './tasks';

/** Each response needs a matrix on the sites, so several share fewer. */
const SITES_BY_RESPONSES = [2048, 1024, 1024, 1024, 512];

export function suggestRuns(analysis: Analysis, predictor: Ranked, count: number, run: RunTask): Promise<Suggestion> {
  return suggest([[analysis, predictor]], count, run);
}

/** Runs within the first one's region that take the largest mean share off the winners' errors. */
export function suggestRunsForAll(analyses: Analysis[], count: number, run: RunTask): Promise<Suggestion> {
  return suggest(
    analyses.map((analysis) => [analysis, analysis.selection.ranked[0]]),
    count,
    run,
  );
}

async function suggest(all: [Analysis, Ranked][], count: number, run: RunTask): Promise<Suggestion> {
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.suggestions)
    throw inputError(
      'count',
      `The count of runs must be a whole number from 1 to ${LIMITS.suggestions}, not ${count}.`,
    );
  const [[lead, { row }]] = all;
  const isNoisy = all.some(([{ dataset }, own]) => dataset.hasReplicates || (own.row.noiseShare ?? 0) > 0.1);
  const candidates = candidatesOf(lead, SITES_BY_RESPONSES[all.length - 1] ?? SITES_BY_RESPONSES.at(-1), isNoisy);
  if (candidates.open.length < count) {
    const cause =
      candidates.open.length > 0
        ? `The region has only ${countOf(candidates.open.length, 'site')} left to choose from. Ask for fewer runs, or give it more sites.`
        : 'Every run that the region allows has been made or planned. Widen it to get more.';
    throw inputError('count', cause);
  }
  const { weights } = candidates;
  const maps = await Promise.all(
    all.map(([each, own]) => mapAt(each, own, asSeenBy(each, lead, candidates.points), run)),
  );
  const { kept, points, open } = all.some(([each]) => isLarge(each))
    ? shortlist(candidates, maps, count)
    : { ...candidates, kept: range(weights.length) };

  const served = all.map(([each], t): Served => {
    const { design, selection, review } = each;
    const [sites, map] = [asSeenBy(each, lead, points), maps[t]];
    const isBlind = review.blindSpots.length > 0;
    return {
      // What was fitted to blind rows says nothing of what they hide.
      process: isBlind ? neutralProcess(each) : heaviestProcess(selection.judging.assumed),
      rows: isLarge(each) ? nearRows(design.sample.rows, sites) : design.sample.rows,
      planned: plannedRuns(each),
      sites,
      errors: map && !isBlind ? pick(multiplied(map, weights), kept) : undefined,
    };
  });
  const chosen = await run('nextRuns', { served, open, musts: mustsOf(lead, points, served[0].planned), count });

  // Of a large table only the brightest sites were weighed, and each stands for more ground than one run informs.
  const [map] = maps;
  const weighed = map ? sum(pick(multiplied(map, weights), kept)) / dot(map, weights) || 1 : 1;
  const reach = Math.min(weights.length / lead.design.order.length, 1);
  const picks = chosen.picks.map((at) => kept[at]);
  const note =
    map &&
    noteOnRuns({
      ...{ weights, map, picks, inputs: points.dimension, responses: all.length },
      isBlind: lead.review.blindSpots.length > 0,
      hasPlanned: lead.dataset.planned.length > 0,
      noiseShare: row.noiseShare ?? 0,
    });
  return {
    predictorId: row.id,
    sites: picks.map((at) => tidySite(lead, pointAt(candidates.points, at))),
    gain: chosen.gain.map((share) => (isLarge(lead) ? share * weighed * reach : share)),
    ...(note && { note }),
  };
}

/** Nothing for a predictor that is known only by its matrices, or that makes no error. */
async function mapAt(
  analysis: Analysis,
  predictor: Ranked,
  points: Points,
  run: RunTask,
): Promise<Float64Array | undefined> {
  if (predictor.candidate.recipe.family === 'matrices') return undefined;
  const map = (await evaluateAt(analysis, predictor, points, run)).squaredError.map((value) => Math.max(value, 0) || 0);
  return sum(map) > 0 ? map : undefined;
}

/** Each response has its own rows, and so its own scaling and labels. */
function asSeenBy({ design: { inputs } }: Analysis, lead: Analysis, points: Points): Points {
  if (inputs === lead.design.inputs) return points;
  return mapPoints(points, (value, j) => {
    const [from, to] = [lead.design.inputs[j], inputs[j]];
    const held = to.labels ? readValue(to, spellValue(from, value)) : unscaleValue(from, value);
    const scaled = scaleValue(to, held);
    return Number.isFinite(scaled) ? scaled : -1;
  });
}

/** In the user's units. A file's site is given as written; a generated one gets the table's digits. */
function tidySite({ dataset, design: { inputs }, domain, snapshot }: Analysis, site: Float64Array): number[] {
  const { bounds } = snapshot.result.domain;
  const exact = (point: ArrayLike<number>, j: number): number =>
    asWritten(unscaleValue(inputs[j], point[j]), inputs[j], bounds[j]);
  if (domain.kind === 'file') return inputs.map((_, j) => exact(site, j));
  let point = [...site];
  return inputs.map((input, j) => {
    if (domain.steps?.[j]) return exact(point, j);
    // What rounding takes from one share of a mixture goes to the later ones.
    const settled = (value: number): number[] => domain.settle(point.with(j, scaleValue(input, value)), range(j + 1));
    const own = exact(point, j);
    const rounded = rounderOf(dataset, j, bounds[j])(own);
    // It may take more digits to stay inside the region, or to complete a sum.
    const finer = input.kind ? [] : range(8).map((more) => Number(own.toPrecision(3 + more)));
    const isNear = (value: number): boolean => Math.abs(value - own) <= Math.abs(rounded - own);
    const fits = (moved: number[]): boolean =>
      domain.contains(moved) && domain.settle(moved).every((at, k) => Math.abs(at - moved[k]) < 1e-9);
    const value = [rounded, ...finer.filter(isNear)].find((each) => fits(settled(each))) ?? rounded;
    point = settled(value);
    return value;
  });
}

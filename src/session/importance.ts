import type { Importance, JudgedOutput, OverviewRow } from '../insight/explanation-views';
import { importanceFrom } from '../insight/importance';
import type { SharesInput } from '../insight/shares';
import { InputError } from '../messages/problem';
import { keyedSites } from '../numerics/sites';
import { knownOnSitesOnly } from '../predictors/external';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import { analysisOf } from './responses';
import type { RunTask } from './tasks';

const [ROUGH_SITES, SITES] = [1024, 4096];

/** Whether it can be asked about any point, and not only about the domain's sites. */
export function isExplainable({ candidate }: Ranked): boolean {
  return candidate.recipe.family !== 'matrices';
}

function sharesInput({ design, domain }: Analysis, { candidate: { recipe } }: Ranked, isRough: boolean): SharesInput {
  return {
    sample: design.sample,
    recipe,
    limits: design.limits,
    sites: keyedSites(domain.sample(isRough ? ROUGH_SITES : SITES)),
    isIndependent: domain.isIndependent,
    labels: design.inputs.map(({ labels }) => labels?.length ?? 0),
    isRough,
  };
}

export async function importanceOf(analysis: Analysis, predictor: Ranked, run: RunTask): Promise<Importance> {
  if (!isExplainable(predictor)) throw knownOnSitesOnly();
  const shares = await run('shares', sharesInput(analysis, predictor, false));
  const method = analysis.domain.isIndependent ? 'sobol' : 'shapley';
  return importanceFrom(shares, method, analysis.snapshot.result, predictor.row.q2);
}

/**
 * The analysis with its maps' axes in the order of the winner's shares, taken roughly so that an edit does not wait for
 * them. A survey's two coordinates stay first, and two inputs alone keep the table's order.
 */
export async function withLeadingAxes(analysis: Analysis, run: RunTask): Promise<Analysis> {
  const { snapshot, selection } = analysis;
  const [winner] = selection.ranked;
  if (snapshot.axes.length <= 2 || !isExplainable(winner)) return analysis;
  const { total } = await run('shares', sharesInput(analysis, winner, true));
  const fixed = snapshot.aspect ? [snapshot.aspect.x, snapshot.aspect.y] : [];
  const axes = [...new Set([...fixed, ...snapshot.axes.toSorted((a, b) => total[b] - total[a])])];
  return { ...analysis, snapshot: { ...snapshot, axes } };
}

export async function overviewRow(analysis: Analysis, run: RunTask): Promise<JudgedOutput> {
  const { data, trust, doubts } = analysis.snapshot.result;
  const [best] = analysis.selection.ranked;
  const { label, estimate, interval, q2 } = best.row;
  return {
    ...{ name: data.response.name, response: data.response, rows: data.rows, trust, doubt: doubts.at(0)?.cause },
    winner: { label, estimate, interval, q2 },
    importance: isExplainable(best) ? await importanceOf(analysis, best, run) : undefined,
  };
}

/** An output that cannot be judged has a row that says why. */
export async function overviewRowOf(analysis: Analysis, name: string, run: RunTask): Promise<OverviewRow> {
  try {
    return await overviewRow(await analysisOf(analysis, name, run), run);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, failure: error.problems[0].message };
  }
}

import type { Domain } from '../domain/domain';
import { sobolPoints } from '../domain/sobol';
import { heaviestProcess } from '../estimation/assumed-model';
import type { Forecast } from '../insight/explanation-views';
import { forecastFrom } from '../insight/forecast';
import { shuffled, toMargins } from '../insight/independent-sites';
import type { LearningCurve } from '../insight/learning-curve';
import { settingsOf } from '../model/replicates';
import { pickPoints, pointRange, type Points } from '../numerics/points';
import { seededRandom } from '../numerics/random';
import { equallyWeighted, keyedSites } from '../numerics/sites';
import { spreadSubset } from '../numerics/spread-subset';
import { clamp, range } from '../numerics/vectors';
import type { Analysis } from './analysis';
import type { RunTask } from './tasks';

const [SITES, POOL] = [512, 4096];
/** The rows and the added sites are factorised together. That takes a second at twice this many. */
const MOST_ROWS = 2000;
const CHEAP_ROWS = 1600;

/** At most `count` sites that fill the domain in their order, apart from those that the error is integrated over. */
function fillingSites(domain: Domain, count: number): Points {
  const { points } = domain.sample(POOL);
  if (domain.isIndependent) return toMargins(points, sobolPoints(count, points.dimension, 6));
  if (domain.kind !== 'file' && points.count > SITES) return pointRange(points, SITES, count);
  // A file's sites come in any order, and a run can only be made at one of them.
  return pickPoints(points, shuffled(range(points.count), seededRandom(count)).slice(0, count));
}

function learningOf({ design: { sample }, domain, selection }: Analysis, run: RunTask): Promise<LearningCurve> {
  const process = heaviestProcess(selection.judging.assumed);
  const { points } = settingsOf(sample.rows);
  const { count } = points;
  // Such a domain's sites lie on lines between the rows, which new runs would fill far faster than they can in truth.
  if (domain.kind === 'like-rows') {
    const sites = keyedSites(equallyWeighted(pickPoints(points, spreadSubset(points, SITES))));
    return run('thinnedCurve', { sample, process, sites });
  }
  const sites = keyedSites(domain.sample(SITES));
  if (count > MOST_ROWS) return run('thinnedCurve', { sample, process, sites });
  const added = keyedSites(equallyWeighted(fillingSites(domain, clamp(CHEAP_ROWS - count, count, 31 * count))));
  return run('learningCurve', { sample, process, sites, added });
}

/** What more rows, spread over the domain, would do to the winner's error. */
export async function forecastOf(analysis: Analysis, run: RunTask): Promise<Forecast> {
  const { data, trust, ranking } = analysis.snapshot.result;
  return { ...forecastFrom(await learningOf(analysis, run), data.rows, ranking[0]), isBlind: trust === 'blind' };
}

import type { Domain } from '../domain/domain';
import { sobolPoints } from '../domain/sobol';
import { heaviestProcess } from '../estimation/assumed-model';
import type { Forecast } from '../insight/explanation-views';
import { forecastFrom } from '../insight/forecast';
import { shuffled, toMargins } from '../insight/independent-sites';
import { pickPoints, pointRange, type Points } from '../numerics/points';
import { seededRandom } from '../numerics/random';
import { equallyWeighted, keyedSites } from '../numerics/sites';
import { clamp, range } from '../numerics/vectors';
import type { Analysis } from './analysis';
import type { RunTask } from './tasks';

const [FEW_SITES, SITES, POOL] = [128, 512, 4096];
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

/** What more rows, spread over the domain, would do to the winner's error. */
export async function forecastOf({ design, domain, selection, snapshot }: Analysis, run: RunTask): Promise<Forecast> {
  const { sample } = design;
  const process = heaviestProcess(selection.judging.assumed);
  const { count } = sample.rows;
  const learning = await (count > MOST_ROWS
    ? run('thinnedCurve', { sample, process, sites: keyedSites(domain.sample(FEW_SITES)) })
    : run('learningCurve', {
        sample,
        process,
        sites: keyedSites(domain.sample(SITES)),
        added: keyedSites(equallyWeighted(fillingSites(domain, clamp(CHEAP_ROWS - count, count, 31 * count)))),
      }));
  // Repeated runs may have been merged into one row of the sample.
  const { data, trust } = snapshot.result;
  const rows = learning.rows.map((own) => own + data.rows - count);
  return { ...forecastFrom({ ...learning, rows }, data.rows, selection.ranked[0].row), isBlind: trust === 'blind' };
}

import type { ReportData } from '../export/report-data';
import type { OverviewRow } from '../insight/explanation-views';
import type { Ranked } from '../selection/ranking';
import { judgedAmong } from '../study/by-response';
import type { RunTask } from './tasks';
import type { Analysis } from './analysis';
import { residualsOf, sensitivityOf } from './diagnostics';
import { fixedStudy } from './fixed-study';
import { forecastOf } from './forecast';
import { importanceOf, isExplainable, overviewRowOf, withLeadingAxes } from './importance';
import { domainCentre, sliceOf } from './maps';
import { profileOf } from './profile';
import { coversSeveral } from './responses';
import { testRunsOf } from './test-runs';
import { variogramOf } from './variogram';

async function overviewOf(analysis: Analysis, run: RunTask): Promise<OverviewRow[]> {
  const rows: OverviewRow[] = [];
  for (const name of judgedAmong(analysis.dataset.outputs, analysis.study))
    rows.push(await overviewRowOf(analysis, name, run));
  return rows;
}

export async function reportDataOf(ranked: Analysis, predictor: Ranked, run: RunTask): Promise<ReportData> {
  const analysis = await withLeadingAxes(ranked, run);
  const { snapshot } = analysis;
  const predictorId = predictor.row.id;
  const at = domainCentre(analysis);
  const [a, b, c] = snapshot.axes;
  const planes =
    at.length <= 2
      ? [snapshot.axes]
      : [
          [a, b],
          [a, c],
          [b, c],
        ];
  const resolution = at.length === 1 ? 400 : at.length === 2 ? 96 : 64;
  const isMapped = isExplainable(predictor);
  const [slices, sensitivity, testRuns, variogram, importance, profile, forecast, overview] = await Promise.all([
    Promise.all((isMapped ? planes : []).map((axes) => sliceOf(analysis, { predictorId, axes, at, resolution }, run))),
    sensitivityOf(analysis, predictor, run),
    analysis.test && isMapped ? testRunsOf(analysis, predictor, run) : undefined,
    snapshot.aspect && variogramOf(analysis, predictor, run),
    isMapped ? importanceOf(analysis, predictor, run) : undefined,
    isMapped ? profileOf(analysis, { predictorIds: [predictorId], at }, run) : undefined,
    forecastOf(analysis, run),
    coversSeveral(ranked) ? overviewOf(ranked, run) : undefined,
  ]);
  return {
    snapshot,
    predictorId,
    slices,
    residuals: residualsOf(analysis, predictor),
    sensitivity,
    testRuns,
    variogram,
    ...{ importance, profile, forecast, overview },
    resolvedStudy: fixedStudy(analysis, predictor),
  };
}

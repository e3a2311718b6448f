import type { ReportData } from '../export/report-data';
import type { Ranked } from '../selection/ranking';
import type { RunTask } from './tasks';
import type { Analysis } from './analysis';
import { residualsOf, sensitivityOf } from './diagnostics';
import { fixedStudy } from './fixed-study';
import { domainCentre, sliceOf } from './maps';
import { testRunsOf } from './test-runs';
import { variogramOf } from './variogram';

export async function reportDataOf(analysis: Analysis, predictor: Ranked, run: RunTask): Promise<ReportData> {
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
  const isMapped = predictor.candidate.recipe.family !== 'matrices';
  const [slices, sensitivity, testRuns, variogram] = await Promise.all([
    Promise.all((isMapped ? planes : []).map((axes) => sliceOf(analysis, { predictorId, axes, at, resolution }, run))),
    sensitivityOf(analysis, predictor, run),
    analysis.test && isMapped ? testRunsOf(analysis, predictor, run) : undefined,
    snapshot.aspect && variogramOf(analysis, predictor, run),
  ]);
  return {
    snapshot,
    predictorId,
    slices,
    residuals: residualsOf(analysis, predictor),
    sensitivity,
    testRuns,
    variogram,
    resolvedStudy: fixedStudy(analysis, predictor),
  };
}

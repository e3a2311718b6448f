import type { Study } from '../study/types';
import type { ReportData } from '../export/report-data';
import { processKeys } from '../study/translate';
import type { Ranked } from '../selection/ranking';
import type { RunTask } from './tasks';
import type { Analysis } from './analysis';
import { residualsOf, sensitivityOf } from './diagnostics';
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
    resolvedStudy: resolvedStudy(analysis, predictor),
  };
}

/** Running this study gives the predictor's LOO, BLP, BLUP and stable values again, with nothing fitted. */
function resolvedStudy({ study, dataset, selection }: Analysis, { row }: Ranked): Study {
  const { trend, mixture } = selection.assumed;
  return {
    ...study,
    inputs: dataset.inputs.map(({ name }) => name),
    response: dataset.response.name,
    scaling: study.scaling ?? 'range',
    responses: undefined,
    byResponse: undefined,
    search: undefined,
    predictors: [row.predictor],
    assumed: mixture ? { trend, mixture } : processKeys(selection.assumed),
    rankBy: selection.rankBy,
    shrinkage: selection.judging.shrinkage,
  };
}

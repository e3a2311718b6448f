import { copiedRuns } from '../dataset/copied-runs';
import { appendRowEdits } from '../dataset/edits';
import { mapCsv, rankingCsv } from '../export/tables';
import { studyText } from '../study/text';
import type { RunTask } from './tasks';
import { modelOf } from './actions';
import { suggestRuns, suggestRunsForAll } from './suggest';
import { codeForAll } from './all-responses';
import type { Analysis } from './analysis';
import { residualsOf, sensitivityOf } from './diagnostics';
import { fixedStudy } from './fixed-study';
import { forecastOf } from './forecast';
import { importanceOf, overviewRowOf } from './importance';
import { findPredictor, sliceOf } from './maps';
import { predictFile, predictFileForAll } from './predict';
import { keepingMaps, predictPoints, profileOf } from './profile';
import type { Queries, QueryName } from './queries';
import { reportDataOf } from './report';
import { analysesOf, failureProblem } from './responses';
import { testRunsOf } from './test-runs';
import { variogramOf } from './variogram';
import { exportCode } from '../export/code';
import { renderReport } from '../export/report';

type Answers = {
  [Name in QueryName]: (
    analysis: Analysis,
    request: Queries[Name]['request'],
    run: RunTask,
  ) => Promise<Queries[Name]['reply']>;
};

const ANSWERS: Answers = {
  slice: sliceOf,
  residuals: async (analysis, { predictorId }) => residualsOf(analysis, findPredictor(analysis, predictorId)),
  sensitivity: async (analysis, { predictorId }, run) =>
    sensitivityOf(analysis, findPredictor(analysis, predictorId), run),
  testRuns: async (analysis, { predictorId }, run) => testRunsOf(analysis, findPredictor(analysis, predictorId), run),
  variogram: async (analysis, { predictorId }, run) => variogramOf(analysis, findPredictor(analysis, predictorId), run),
  importance: async (analysis, { predictorId }, run) =>
    importanceOf(analysis, findPredictor(analysis, predictorId), run),
  profile: (analysis, request, run) => profileOf(analysis, request, keepingMaps(run)),
  forecast: (analysis, _, run) => forecastOf(analysis, run),
  predictPoints: (analysis, { points }, run) => predictPoints(analysis, points, run),
  overview: (analysis, { response }, run) => overviewRowOf(analysis, response, run),
  suggest: async (analysis, { predictorId, count, allResponses }, run) => {
    if (!allResponses) return suggestRuns(analysis, findPredictor(analysis, predictorId), count, run);
    const { analyses } = await analysesOf(analysis, run);
    return suggestRunsForAll([analysis, ...analyses.filter((other) => other !== analysis)], count, run);
  },
  predict: async (analysis, request, run) =>
    predictFile(analysis, findPredictor(analysis, request.predictorId), request, run),
  code: async (analysis, { predictorId, language }, run) =>
    exportCode(await modelOf(analysis, findPredictor(analysis, predictorId), run), language),
  async predictAll(analysis, request, run) {
    const { analyses, failures } = await analysesOf(analysis, run);
    const { csv, problems } = await predictFileForAll(analyses, request, run);
    return { csv, problems: [...failures.map(failureProblem), ...problems] };
  },
  async codeAll(analysis, { language }, run) {
    const { analyses, failures } = await analysesOf(analysis, run);
    return { code: await codeForAll(analyses, language, run), problems: failures.map(failureProblem) };
  },
  report: async (analysis, { predictorId, assets }, run) =>
    renderReport(await reportDataOf(analysis, findPredictor(analysis, predictorId), run), assets),
  study: async (analysis, { predictorId }) => studyText(fixedStudy(analysis, findPredictor(analysis, predictorId))),
  rankingCsv: async ({ snapshot }) => rankingCsv(snapshot.result),
  mapCsv: async (analysis, request, run) => mapCsv(analysis.dataset, await sliceOf(analysis, request, run)),
  copyRuns: ({ dataset, study }, { data, sites }) => copiedRuns(data, study, dataset.inputs, sites),
  appendRows: ({ dataset, study }, { text, sites }) =>
    appendRowEdits({ name: dataset.file, content: text }, study, dataset, sites),
};

export function answer<Name extends QueryName>(
  analysis: Analysis,
  name: Name,
  request: Queries[Name]['request'],
  run: RunTask,
): Promise<Queries[Name]['reply']> {
  return ANSWERS[name](analysis, request, run);
}

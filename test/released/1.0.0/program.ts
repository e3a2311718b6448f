// A user's program, written against release 1.0.0. It prints what must stay equal, and what must keep its shape.
import { estimate, estimatorMoments, estimatorWeights, InputError, inspect, processVariance } from 'ise-lens';
import type {
  CustomPredictor,
  Estimate,
  EstimateOptions,
  GaussianProcess,
  Inspection,
  Prediction,
  PredictorSpec,
  Problem,
  RankedPredictor,
  Result,
  StudySettings,
  SuggestedRun,
  TheorySetting,
} from 'ise-lens';

const nearest: CustomPredictor = {
  name: 'Nearest in span',
  weights: (rows, sites) =>
    sites.map(([span]) => {
      const gaps = rows.map((row) => Math.abs(row[0] - span));
      return gaps.map((_, i) => Number(i === gaps.indexOf(Math.min(...gaps))));
    }),
};

/** By id, which the panel stores for pinned and selected predictors. */
function estimators({ ranking }: Result): object {
  const numbers = ({ predictor, loo, blp, blup, stable, testMse }: RankedPredictor) => ({
    predictor,
    loo,
    blp,
    blup,
    stable,
    testMse,
  });
  return Object.fromEntries(ranking.map((row) => [row.id, numbers(row)]));
}

function theory(): object {
  const process = (theta: number): GaussianProcess => ({
    kernel: 'matern32',
    theta,
    shape: [1],
    trend: 'none',
    nugget: 0,
  });
  const line = (count: number) => Array.from({ length: count }, (_, i) => [(i / (count - 1)) ** 1.2]);
  const setting: TheorySetting = { rows: line(8), sites: line(90), predictor: { family: 'kriging', ...process(4) } };
  const gamma: number[] = estimatorWeights(setting, 'blup', process(9));
  return {
    gamma,
    independent: estimatorWeights(setting, 'stable', 'independent', 0.5),
    moments: estimatorMoments(setting, gamma, process(7)),
    variance: processVariance(
      line(8),
      line(8).map(([x]) => Math.cos(3 * x)),
      process(4),
    ),
  };
}

async function main(): Promise<void> {
  const studies: Record<string, object> = {};
  for (const name of ['box', 'sites', 'logs', 'hull']) {
    const found: Estimate = await estimate('runs.csv', { study: `${name}.ise.json`, threads: 1 });
    const predictor = found.result.ranking.map(({ id }) => id).sort()[0];
    const predictions: Prediction[] = await found.predict([[4.5, 0.3]], { predictor });
    const { kind, sites, bounds } = found.result.domain;
    studies[name] = { ranking: estimators(found.result), predictions, domain: { kind, sites, bounds } };
  }

  const pasted: PredictorSpec = {
    family: 'kriging',
    kernel: 'gaussian',
    theta: 3,
    shape: [1.4, 0.7],
    trend: 'constant',
    nugget: 1e-6,
  };
  const settings: StudySettings = { predictors: [pasted] };
  const fractions: number[] = [];
  const options: EstimateOptions = {
    study: 'box.ise.json',
    settings,
    customPredictors: [nearest],
    threads: 1,
    signal: new AbortController().signal,
    onProgress: ({ fraction }) => void fractions.push(fraction),
  };
  const own = await estimate('runs.csv', options);
  const suggested: SuggestedRun[] = await own.suggest(2, { predictor: 1 });
  const firstRun: number[] = suggested[0].inputs;
  const again: Prediction[] = await own.predict([firstRun]);
  const firstColumns = (csv: string) => csv.split('\n')[0].split(',');

  const inspection: Inspection = await inspect({
    name: 'text.csv',
    content: 'a,y\n1,2\n2,4.5\n3,5\n4,8.5\n5,9\n6,13\n',
  });
  const problems: Problem[] = await estimate('gone.csv').then(
    () => [],
    (error) => (error instanceof InputError ? error.problems : []),
  );
  const { result: searched } = await estimate('runs.csv', { study: 'search.ise.json', threads: 1 });
  const { id, label, group, estimate: ise, interval, rmse, q2, tied, sites } = searched.ranking[0];
  const { kernel, theta, shape, trend, nugget }: GaussianProcess = searched.assumed;

  const equal = {
    studies,
    own: estimators(own.result),
    theory: theory(),
    columns: {
      ranking: { ...firstColumns(await own.rankingCsv()) },
      map: { ...firstColumns(await own.mapCsv({ axes: ['span'], resolution: 3 })) },
    },
    inspected: inspection.columns,
    refusal: problems.map(({ severity, code, file }) => ({ severity, code, file })),
  };
  const alike = {
    result: {
      ...searched,
      problems: [],
      assumed: { kernel, theta, shape, trend, nugget },
      ranking: [{ id, label, group, ise, interval, rmse, q2, tied, sites }],
    },
    inspection: { ...inspection, problems: [] },
    suggested,
    again,
    fractions,
    code: await own.exportModel('python', { predictor: 1 }),
    report: await own.report(),
  };
  console.log(JSON.stringify({ equal, alike }));
}

void main();

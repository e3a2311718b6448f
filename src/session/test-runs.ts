import type { TestRuns } from '../insight/views';
import { inputError } from '../messages/problem';
import { pickSample } from '../model/sample';
import { spreadSubset } from '../numerics/spread-subset';
import type { Ranked } from '../selection/ranking';
import type { Analysis } from './analysis';
import { evaluateAt } from './maps';
import type { RunTask } from './tasks';

/** More than a chart can show apart. */
const MOST_RUNS = 2000;

/** What a predictor says of the test file's runs. */
export async function testRunsOf(analysis: Analysis, predictor: Ranked, run: RunTask): Promise<TestRuns> {
  const { test } = analysis;
  if (!test) throw inputError('no-test-file', 'The study names no test file.');
  const runs = spreadSubset(test.sample.rows, MOST_RUNS);
  const { rows, y } = pickSample(test.sample, runs);
  const { prediction, squaredError } = await evaluateAt(analysis, predictor, rows, run);
  return {
    total: test.lines.length,
    lines: runs.map((index) => test.lines[index]),
    measured: [...y],
    predicted: [...prediction],
    squaredError: [...squaredError],
  };
}

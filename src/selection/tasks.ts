import type { GaussianProcess } from '../study/types';
import { assumedFactors, type AssumedOn } from './assumed-cache';
import type { Sample } from '../model/sample';
import { fitProcess } from '../fitting/fit';
import { likelihood } from '../fitting/likelihood';
import { refitInFolds } from '../fitting/optimism';
import { thetaByCoverage, thetaByLoo } from '../fitting/theta-rules';
import { chooseRuns } from '../insight/next-runs';
import { formulaOf, mapPredictor, scorePredictor, testError } from './score';

/** All the heavy work. Each task is a pure function from plain data to plain data, so any thread may run it. */
const TASKS = {
  fit: fitProcess,
  likelihood: ({ sample, process }: { sample: Sample; process: GaussianProcess }) => likelihood(sample, process),
  refitInFolds,
  thetaByLoo,
  thetaByCoverage,
  assumedJitter: (on: AssumedOn) => Math.max(...assumedFactors(on).components.map(({ jitter }) => jitter)),
  score: scorePredictor,
  testError,
  formula: formulaOf,
  map: mapPredictor,
  nextRuns: chooseRuns,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

/** Runs a task somewhere. It rejects once the work that it belongs to is cancelled. */
export type RunTask = <Name extends TaskName>(name: Name, input: TaskInput<Name>) => Promise<TaskOutput<Name>>;

export function performTask<Name extends TaskName>(name: Name, input: TaskInput<Name>): TaskOutput<Name> {
  return (TASKS[name] as (input: TaskInput<Name>) => TaskOutput<Name>)(input);
}

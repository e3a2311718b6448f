import { parentPort, workerData } from 'node:worker_threads';
import { routines, scratchBytes, setInterrupt, setMemoryLimit } from '../numerics/routines';
import { taskNamed } from '../session/tasks';
import type { ComputeSetup, FromCompute, Reply, ToCompute } from './protocol';
import { toWire } from './wire-error';

const { cancelled, memoryLimit } = workerData as ComputeSetup;
setMemoryLimit(memoryLimit);
setInterrupt(() => {
  if (Atomics.load(cancelled, 0)) throw new Error('Cancelled');
});
routines();

parentPort?.on('message', ({ name, input }: ToCompute) => {
  let outcome: Reply;
  try {
    outcome = { value: taskNamed(name).perform(input) };
  } catch (error) {
    outcome = { error: toWire(error) };
  }
  parentPort?.postMessage({ ...outcome, scratchBytes: scratchBytes() } satisfies FromCompute);
});

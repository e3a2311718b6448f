import fs from 'node:fs';
import path from 'node:path';
import { ThreadPool } from '../../src/workers/pool';
import { printTables } from '../support/built';
import { CASES, tryCase, type Trial } from './cases';
import { derive } from './derive';
import { report } from './report';

const CONSTANTS = 'src/selection/calibration.json';

/** Derives the constants from some functions, writes them, and reports on the others. */
async function main() {
  const run = new ThreadPool(path.resolve('dist/compute.js')).runner();
  const trials: Trial[] = [];
  for (const each of CASES) {
    trials.push(await tryCase(each, run));
    if (process.stderr.isTTY) process.stderr.write(`\r${trials.length} of ${CASES.length} cases`);
  }
  const [fitted, heldOut] = [false, true].map((is) => trials.filter(({ isHeldOut }) => isHeldOut === is));
  const calibration = derive(fitted);
  fs.writeFileSync(CONSTANTS, `${JSON.stringify(calibration, null, 2)}\n`);
  console.log(`\nWrote ${CONSTANTS}:`, calibration);
  await printTables({
    fitted: async () => report(fitted, calibration),
    'held-out': async () => report(heldOut, calibration),
  });
}

void main();

import { execFileSync } from 'node:child_process';
import type { RankedPredictor } from '../../src/selection/summaries';
import type { StudySettings } from '../../src/study/types';
import { LIBRARY_FILE } from '../support/built';
import { makeDesign, toCsv } from '../support/designs';
import { piston } from '../support/functions';

export const HEADER = ['Work', 'Measured', 'Target'];

export async function secondsOf(work: () => unknown) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

export const duration = (seconds: number) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toPrecision(3)} s`;

export function commandLine(...args: string[]) {
  return execFileSync(process.execPath, ['dist/cli.js', ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 2 ** 28,
  });
}

export function pistonTable(count: number) {
  const rows = makeDesign('random', count, 4, 1);
  return toCsv(rows, rows.map(piston));
}

/** One estimate in a process of its own, for its peak memory. */
export function isolatedRun(
  file: string,
  settings: StudySettings = {},
): { seconds: number; megabytes: number; longestSilence: number; forecast?: number; winner: RankedPredictor } {
  const script = `
    let last = 0, longestSilence = 0, forecast;
    const onProgress = ({ expectedSeconds }) => {
      longestSilence = Math.max(longestSilence, process.uptime() - last);
      last = process.uptime();
      forecast ??= expectedSeconds;
    };
    require(${JSON.stringify(LIBRARY_FILE)}).estimate(${JSON.stringify(file)}, { settings: ${JSON.stringify(settings)}, onProgress }).then(({ result }) => {
      // On Linux, maxRSS starts at the size of the parent process.
      const kilobytes = process.platform === 'linux'
        ? parseInt(require('node:fs').readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1])
        : process.resourceUsage().maxRSS;
      const megabytes = Math.round(kilobytes / 1024);
      console.log(JSON.stringify({ seconds: process.uptime(), megabytes, longestSilence, forecast, winner: result.ranking[0] }));
    });`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }));
}

import os from 'node:os';
import { printTables, scratchFile } from '../support/built';
import { sobolRows, toCsv } from '../support/designs';
import { measureEditor } from './editor';
import { cancelLarge, replicates, surveys } from './large';
import { cancel, cold, edits, typing } from './live';
import { HEADER, commandLine, duration, isolatedRun, pistonTable, secondsOf } from './measure';
import { profiler } from './profiler';
import { selection } from './selection';

async function rows(count: number, target: string) {
  const { seconds, megabytes, longestSilence, forecast } = isolatedRun(scratchFile('runs.csv', pistonTable(count)));
  const measured = `${duration(seconds)}${forecast ? ` (forecast ${forecast} s)` : ''}, ${megabytes} MB, progress at least every ${duration(longestSilence)}`;
  return [HEADER, [`Default study, ${count.toLocaleString('en')} rows`, measured, target]];
}

async function sites() {
  const file = scratchFile('runs.csv', pistonTable(200));
  const runs = [10_000, 100_000, 1_000_000].map((size) => isolatedRun(file, { domain: { size } }));
  const at = scratchFile('at.csv', toCsv(sobolRows(100_000, 4, 1)));
  return [
    HEADER,
    [
      '200 rows on 10⁴, 10⁵ and 10⁶ sites',
      runs.map(({ seconds, megabytes }) => `${duration(seconds)}, ${megabytes} MB`).join('; '),
      'at most 10× the time for 10× the sites',
    ],
    ['Predict at 100,000 rows from 200', duration(await secondsOf(() => commandLine('predict', file, '--at', at))), ''],
  ];
}

async function editor() {
  const { activationMs, longestStallMs, baselineStallMs } = await measureEditor();
  return [
    HEADER,
    ['Activation', duration(activationMs / 1000), '100 ms'],
    ['The longest stall of the extension host', duration(longestStallMs / 1000), '50 ms'],
    ['The same, with the extension idle and the cores kept busy', duration(baselineStallMs / 1000), ''],
  ];
}

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}`);
void printTables({
  selection,
  cold,
  typing,
  profiler,
  sites,
  cancel,
  edits,
  editor,
  large: () => rows(2000, '40 s, 1.5 GB'),
  largest: () => rows(5000, '90 s, 1.5 GB'),
  replicates,
  surveys,
  cancelLarge,
});

import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { resourcesFor, thisHost, UNGUARDED } from '../../src/workers/resources';
import { LIBRARY_FILE } from '../support/built';
import { CLI, workFolder } from '../support/cli';
import { hillTable } from '../support/vscode-tables';

const GB = 2 ** 30;
const LARGE = { cores: 64, memory: 256 * GB, addressSpace: Infinity, unguarded: false };

it('starts a thread for each core, up to eight, unless told how many', () => {
  const threads = [resourcesFor({ ...LARGE, cores: 3 }), resourcesFor(LARGE), resourcesFor(LARGE, 20)];
  expect(threads.map(({ threads }) => threads)).toEqual([3, 8, 20]);
});

it("keeps within a container's memory", () => {
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(GB / 2);
  expect(resourcesFor({ ...thisHost(), cores: 64 })).toMatchObject({
    threads: 2,
    taskBytes: GB / 4,
    memoryLimit: { bytes: 0.375 * GB, advice: expect.stringContaining('container has 0.5 GB') },
  });
  expect(resourcesFor(LARGE).memoryLimit).toBeUndefined();
});

it('never plans more memories than the address space holds', () => {
  const property = fc.property(fc.integer({ min: 3, max: 200 }), fc.integer({ min: 1, max: 256 }), (limit, wanted) => {
    const { threads, memoryLimit, hasSpareThread } = resourcesFor(
      { ...LARGE, addressSpace: limit * GB, unguarded: true },
      wanted,
    );
    expect(threads).toBeLessThanOrEqual(wanted);
    expect((threads + 1 + Number(hasSpareThread)) * (memoryLimit!.bytes + GB / 2)).toBeLessThan(limit * GB);
  });
  fc.assert(property, { seed: 1 });
});

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const { folder, at, run } = workFolder({
    'runs.csv': hillTable(20),
    'runs.ise.json': '{ "version": 1, "predictors": [{ "family": "kriging", "theta": [2, 4] }] }',
    'large.csv': hillTable(4000),
  });
  const limited = (gigabytes: number, ...args: string[]) =>
    spawnSync('sh', ['-c', `ulimit -v ${gigabytes * 2 ** 20}; exec "$@"`, 'sh', process.execPath, ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  const printed = run('estimate', 'runs.csv', '--json').stdout;
  const print = '.then(({ result }) => console.log(JSON.stringify(result)))';
  const compact = `${JSON.stringify(JSON.parse(printed))}\n`;

  it.each([16, 4])('the command line gives the same result and exit code in %i GB', (gigabytes) => {
    const args = [CLI, 'estimate', 'runs.csv', '--json', '--threads', '8', '--min-q2', '1'];
    expect(limited(gigabytes, ...args)).toMatchObject({ status: 1, stdout: printed });
  });

  it('a table that does not fit is refused with the name of the limit', () => {
    const { status, stderr } = limited(2.75, CLI, 'estimate', 'large.csv', '--study', 'runs.ise.json');
    expect([status, stderr]).toEqual([3, expect.stringMatching(/Memory ran out.*ulimit -v.*2\.8 GB/)]);
  });

  it('the library names the option that it needs, and runs with it', () => {
    const job = `require(${JSON.stringify(LIBRARY_FILE)}).estimate('runs.csv')${print}`;
    expect(limited(16, '-e', job).stderr).toMatch(new RegExp(`ulimit -v.*NODE_OPTIONS=${UNGUARDED}`));
    expect(limited(16, UNGUARDED, '-e', job).stdout).toBe(compact);
  });

  it("the editor's engine gives the same result, and ends", () => {
    const bundle = { entryPoints: ['src/workers/engine.ts'], bundle: true, outfile: at('engine.js') };
    buildSync({ ...bundle, platform: 'node' });
    const job = `const engine = new (require('./engine.js').Engine)({ workerFile: ${JSON.stringify(path.resolve('dist/worker.js'))} });
      const read = (name) => ({ name, content: require('fs').readFileSync(name) });
      engine.estimate('key', { data: read('runs.csv'), study: read('runs.ise.json') }, {})${print}.finally(() => engine.dispose())`;
    expect(limited(16, '-e', job)).toMatchObject({ status: 0, stdout: compact });
  });
});

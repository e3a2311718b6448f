import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { scripts } from '../../package.json';

const entries = Object.values(scripts).flatMap((command) => command.match(/(?<=tsx )\S+\.ts/g) ?? []);

// The benchmark, the calibration and their like are too slow to run here, so a renamed module would go unnoticed.
it.each([...new Set(entries)])('%s finds all that it imports', async (entry) => {
  const { errors } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    logLevel: 'silent',
  });
  expect(errors).toEqual([]);
});

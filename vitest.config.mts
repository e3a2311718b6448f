import { defineConfig } from 'vitest/config';

/** These start a VS Code or an npm install, so they run one file at a time, after the unit tests. */
const heavy = (name: string, groupOrder: number) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    fileParallelism: false,
    sequence: { groupOrder },
    testTimeout: 600_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 90_000, interval: 100 } },
  },
});

export default defineConfig({
  test: {
    reporters: ['default', './test/support/count-reporter.ts'],
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{ui,vscode,package}/**'],
          testTimeout: 120_000,
          hookTimeout: 300_000,
        },
      },
      heavy('vscode', 1),
      heavy('ui', 2),
      heavy('package', 3),
    ],
  },
});

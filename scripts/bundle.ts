import { build, type BuildOptions } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { buildWasm } from './build-wasm';
import { writeNotices } from './notices';

// jsonc-parser's `main` entry loads its parts in a way that a bundler cannot follow.
const NODE: BuildOptions = { platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };
const BROWSER: BuildOptions = { platform: 'browser', target: 'es2022', format: 'iife' };

const BUNDLES: Record<string, BuildOptions & { entry: string }> = {
  cli: { ...NODE, entry: 'src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  index: { ...NODE, entry: 'src/index.ts' },
  worker: { ...NODE, entry: 'src/workers/coordinator-thread.ts' },
  compute: { ...NODE, entry: 'src/workers/compute-thread.ts' },
  extension: { ...NODE, entry: 'src/extension.ts', external: ['vscode'] },
  panel: { ...BROWSER, entry: 'webview/panel.ts' },
  sidebar: { ...BROWSER, entry: 'webview/sidebar.ts' },
  report: { ...BROWSER, entry: 'webview/report.ts' },
};

/** Builds the named bundles into `outdir`; with no names, all of them, with the study schema and the notices. */
export async function bundle(outdir: string, only: string[] = []): Promise<void> {
  buildWasm();
  const chosen = Object.entries(BUNDLES).filter(([name]) => only.length === 0 || only.includes(name));
  const common = { outdir, bundle: true, minify: true, sourcemap: 'linked', metafile: true } as const;
  const results = await Promise.all(
    chosen.map(([name, { entry, ...options }]) => build({ ...options, ...common, entryPoints: { [name]: entry } })),
  );
  if (chosen.some(([name]) => name === 'cli')) fs.chmodSync(path.join(outdir, 'cli.js'), 0o755);
  if (only.length > 0) return;
  // Loaded late, since the source that it imports may need the compiled routines.
  const { buildSchema } = await import('./build-schema');
  await buildSchema(outdir);
  writeNotices(
    outdir,
    results.map(({ metafile }) => metafile),
  );
}

import { createVSIX } from '@vscode/vsce';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundle } from './bundle';
import { runScript } from './script';

// Usage: package.ts [file.vsix]
const packagePath = path.resolve(process.argv[2] ?? 'ise-lens.vsix');

/** The manifest serves npm too. These keys mean nothing to VS Code. */
const NPM_KEYS = ['bin', 'exports', 'types', 'scripts', 'devDependencies'];
const FILES = [
  'dist/{extension,worker,compute,panel,sidebar,report}.js',
  'dist/*.{css,json,txt}',
  'media',
  'README.md',
  'LICENSE',
];

runScript(async () => {
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-vsix-'));
  try {
    await bundle(path.join(stage, 'dist'));
    for (const name of ['media', 'README.md', 'LICENSE'].filter((file) => fs.existsSync(file)))
      fs.cpSync(name, path.join(stage, name), { recursive: true });
    const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
    for (const key of NPM_KEYS) delete manifest[key];
    fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify({ ...manifest, files: FILES }, null, 2));
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
});

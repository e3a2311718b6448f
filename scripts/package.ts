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
const BUILT = ['dist/{extension,worker,compute,panel,sidebar,report}.js', 'dist/*.{css,json,txt}'];
const COPIED = ['media', 'README.md', 'LICENSE'];

/** The Extensions view cannot follow a relative address, so such pictures go and such links become plain text. */
function withoutRelativeLinks(markdown: string): string {
  return markdown.replace(/(!?)\[([^\]]*)\]\((?!https:|#)[^)]*\)/g, (_, picture, text) => (picture ? '' : text));
}

runScript(async () => {
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-vsix-'));
  try {
    await bundle(path.join(stage, 'dist'));
    for (const name of COPIED) fs.cpSync(name, path.join(stage, name), { recursive: true });
    const readme = path.join(stage, 'README.md');
    fs.writeFileSync(readme, withoutRelativeLinks(fs.readFileSync(readme, 'utf8')));
    const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
    for (const key of NPM_KEYS) delete manifest[key];
    fs.writeFileSync(
      path.join(stage, 'package.json'),
      JSON.stringify({ ...manifest, files: [...BUILT, ...COPIED] }, null, 2),
    );
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
    });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
});

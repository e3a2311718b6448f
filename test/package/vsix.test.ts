import { strFromU8, unzipSync } from 'fflate';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';

const bytes = fs.readFileSync('ise-lens.vsix');
const files = unzipSync(bytes);

describe('ise-lens.vsix', () => {
  it('is under 2 MB', () => expect(bytes.length).toBeLessThan(2_000_000));

  it('holds what runs and nothing else', () => {
    const names = Object.keys(files).flatMap((name) => /^extension\/(?!media\/)(.*)/.exec(name)?.[1] ?? []);
    expect(names.sort()).toEqual([
      'LICENSE.txt',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/compute.js',
      'dist/extension.js',
      'dist/panel.css',
      'dist/panel.js',
      'dist/report.css',
      'dist/report.js',
      'dist/sidebar.css',
      'dist/sidebar.js',
      'dist/study.schema.json',
      'dist/worker.js',
      'docs/images/panel.png',
      'package.json',
      'readme.md',
    ]);
    expect(strFromU8(files['extension/media/icon.png'].subarray(1, 4))).toBe('PNG');
  });

  it('has a page of its own, which needs no checkout and no network', () => {
    const page = strFromU8(files['extension/readme.md']);
    expect(page).toBe(fs.readFileSync('docs/extension-page.md', 'utf8'));
    expect(page).not.toMatch(/npm |\]\(|https?:/);
    const { commands } = JSON.parse(strFromU8(files['extension/package.json'])).contributes;
    const titles = commands.map(({ title }: { title: string }) => title);
    expect(titles).toEqual(expect.arrayContaining(page.match(/(?<=\*\*ISE Lens: )[^*]+/g)!));
  });

  it('gives notice of what it bundles, and not of the tools that built it', () => {
    const notices = strFromU8(files['extension/dist/THIRD-PARTY-NOTICES.txt']);
    for (const work of ['chart.js', '@vscode/webview-ui-toolkit', '@microsoft/fast-element', 'zod', 'Kuo'])
      expect(notices).toContain(work);
    expect(notices).not.toContain('playwright');
  });

  it('keeps the numerics and the schema out of the extension host', () => {
    expect(strFromU8(files['extension/dist/extension.js'])).not.toMatch(/WebAssembly\.(Module|Instance)|ZodError/);
  });
});

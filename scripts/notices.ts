import type { Metafile } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';

/** The folders of the npm packages that put any bytes into a bundle. */
function bundledPackages(metafiles: Metafile[]): string[] {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  // The compiler puts parts of its standard library into the WebAssembly routines.
  return [...new Set([...folders, 'node_modules/assemblyscript'])].sort();
}

/** For a package that names the MIT licence and leaves out its text. */
function mitLicence(holder: string): string {
  return fs
    .readFileSync('LICENSE', 'utf8')
    .trim()
    .replace(/^Copyright .*/m, `Copyright (c) ${holder}`);
}

function noticeOf(folder: string): string {
  const read = (file: string): string => fs.readFileSync(path.join(folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const texts = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (texts.length === 0 && license !== 'MIT') throw new Error(`${name} is bundled, but holds no copy of its licence.`);
  const terms = texts.length > 0 ? texts.map(read).join('\n\n') : mitLicence(author?.name ?? author ?? name);
  return `${name} ${version} (${license})\n\n${terms}`;
}

/** Writes the licences of everything that the bundles contain. */
export function writeNotices(outdir: string, metafiles: Metafile[]): void {
  const sections = [
    'ISE Lens contains the following work of others.',
    fs.readFileSync(path.join('src', 'domain', 'SOBOL-NOTICE.txt'), 'utf8').trim(),
    ...bundledPackages(metafiles).map(noticeOf),
  ];
  fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

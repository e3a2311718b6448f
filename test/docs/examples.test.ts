import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseStudy } from '../../src/study/parse';
import { pythonWithNumPy } from '../export/interpreters';
import { CLI, workFolder } from '../support/cli';

const PAGES = ['README.md', ...fs.readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const read = (file: string) => fs.readFileSync(file, 'utf8');

/** A page's fenced blocks. A word after the language names the file that the reader is told to save. */
function blocksOf(page: string) {
  return [...read(page).matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, text]) => ({
    language,
    file,
    text,
  }));
}

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksOf(page).filter(({ text }) => !text.startsWith('npm '));
  const { folder, at } = workFolder({
    'runs.csv': read('media/samples/piston-4d.csv'),
    'heat-sink.csv': read('media/samples/heat-sink.csv'),
  });
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

  if (blocks.length > 0) {
    it('has examples that run, and print what it shows', () => {
      fs.mkdirSync(at('node_modules'));
      fs.symlinkSync(process.cwd(), at('node_modules/ise-lens'), 'junction');
      let printed = '';
      for (const { language, file, text } of blocks) {
        if (file) fs.writeFileSync(at(file), text);
        if (language === 'jsonc') expect(parseStudy({ name: page, content: text }).version).toBe(1);
        else if (language === 'text') expect(printed).toContain(text.trimEnd());
        else if (language === 'sh')
          printed = run('sh', '-ec', text.replaceAll(/^ise-lens/gm, `"${process.execPath}" "${CLI}"`));
        else if (language === 'python') printed = run(pythonWithNumPy(), '-c', text);
        else if (language === 'js') {
          printed = run(process.execPath, '--input-type=module', '-e', text);
          expect(printed).toMatch(/\d/);
          expect(printed).not.toMatch(/undefined|NaN/);
        } else expect(file, `a ${language} block that nothing uses`).not.toBe('');
      }
    });
  }

  it('links to files and headings that exist', () => {
    for (const [, target, heading] of read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)) {
      const file = target ? path.join(path.dirname(page), target) : page;
      expect(fs.existsSync(file), file).toBe(true);
      const anchors = [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      if (heading) expect(anchors, file).toContain(heading);
    }
  });
});

import { ESLint, Linter } from 'eslint';
import fs from 'node:fs';
import { expect, it } from 'vitest';

const eslint = new ESLint();
const page = fs.readFileSync('docs/architecture.md', 'utf8');
const layers = [...page.matchAll(/^\| `([a-z]+)`( †)? \|.*\|(.*)\|$/gm)].map(([, name, mark, strangers]) => ({
  name,
  takesTypes: mark !== undefined,
  strangers: [...strangers.matchAll(/`(.+?)`/g)].map(([, folder]) => folder),
}));

/** The linter's rule on imports, as a test of one line in `file`. */
async function refusalsIn(file: string) {
  const { rules, languageOptions } = await eslint.calculateConfigForFile(file);
  const config = {
    languageOptions: { parser: languageOptions.parser },
    rules: { 'no-restricted-imports': rules['no-restricted-imports'] },
  };
  return (source: string, kind = '') =>
    new Linter().verify(`import ${kind} { a } from '${source}';`, config).length > 0;
}

it('the architecture page has a row for each folder of src/', () => {
  const folders = fs.readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(layers.map(({ name }) => name).sort()).toEqual(folders.map(({ name }) => name).sort());
});

it.each(layers)('the linter refuses in $name just what the page says', async ({ name, strangers, takesTypes }) => {
  const refuses = await refusalsIn(`src/${name}/any.ts`);
  const names = layers.map((layer) => layer.name);
  const above = names.slice(0, names.indexOf(name));
  const pathOf = (target: string) => (target.includes('/') ? `../${target}` : `../${target}/any`);
  const targets = [...new Set([...names, ...strangers])].filter((target) => target !== name);
  const refused = (kind?: string) => targets.filter((target) => refuses(pathOf(target), kind)).sort();
  expect(refused()).toEqual([...above, ...strangers].sort());
  expect(refused('type')).toEqual([...above, ...(takesTypes ? [] : strangers)].sort());
  expect([refuses('vscode'), refuses('node:fs')]).toEqual([name !== 'editor', above.includes('workers')]);
});

it('a page takes only types from the layers that compute', async () => {
  const refuses = await refusalsIn('webview/any.ts');
  expect([refuses('../src/session/any'), refuses('../src/session/any', 'type'), refuses('node:fs')]).toEqual([
    true,
    false,
    true,
  ]);
});

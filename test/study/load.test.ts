import { expect, it } from 'vitest';
import { loadStudy } from '../../src/study/load';

const load = (text: string, encoding: BufferEncoding) =>
  loadStudy({ name: 'runs.ise.json', content: Buffer.from(text, encoding) });
const STUDY = '{ "version": 1, "response": "durée [°C]" }';

it.each([
  ['UTF-8', STUDY, 'utf8'],
  ['UTF-8 with a mark', `\ufeff${STUDY}`, 'utf8'],
  ["PowerShell's UTF-16", `\ufeff${STUDY}`, 'utf16le'],
  ['Windows-1252', STUDY, 'latin1'],
] as const)('a study in %s keeps its names', async (_, text, encoding) => {
  expect(await load(text, encoding)).toEqual({ version: 1, response: 'durée [°C]' });
});

it('a fault names the encoding only if that was a guess', async () => {
  await expect(load(STUDY.slice(0, -1), 'latin1')).rejects.toThrow(/not valid JSON.*windows-1252.*save it as UTF-8/);
  await expect(load(STUDY.slice(0, -1), 'utf8')).rejects.toThrow(/close brace expected\.$/);
});

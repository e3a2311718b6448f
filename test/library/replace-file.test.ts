import { execFileSync } from 'node:child_process';
import fs from 'node:fs/promises';
import { afterEach, expect, it, vi } from 'vitest';
import { replaceFile } from '../../src/library/replace-file';
import { isSameFile } from '../../src/library/same-file';
import { workFolder } from '../support/cli';

const { at, folder } = workFolder({ 'scanned.csv': 'old', 'open.csv': 'old', 'real.csv': 'old', 'other.csv': '' });
const read = (name: string) => fs.readFile(at(name), 'utf8');
/** What Windows answers for a rename over an open file. */
const held = Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });
afterEach(() => vi.restoreAllMocks());

it('waits for a file that is held for a moment', async () => {
  vi.spyOn(fs, 'rename').mockRejectedValueOnce(held).mockRejectedValueOnce(held);
  await replaceFile(at('scanned.csv'), 'new');
  expect(await read('scanned.csv')).toBe('new');
});

it('says plainly that a file stays open, and leaves it whole', async () => {
  vi.spyOn(fs, 'rename').mockRejectedValue(held);
  await expect(replaceFile(at('open.csv'), 'new')).rejects.toThrow(/^It is open in another program, such as Excel/);
  expect(await read('open.csv')).toBe('old');
  expect((await fs.readdir(folder)).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

it('writes through a link, and keeps a private file private', async () => {
  await fs.chmod(at('real.csv'), 0o600);
  await fs.symlink('real.csv', at('link.csv'));
  await replaceFile(at('link.csv'), 'new');
  expect([await read('real.csv'), (await fs.stat(at('real.csv'))).mode & 0o777]).toEqual(['new', 0o600]);
});

it('writes into a pipe, and does not replace it', async () => {
  execFileSync('mkfifo', [at('pipe')]);
  const [, text] = await Promise.all([replaceFile(at('pipe'), 'new'), read('pipe')]);
  expect([text, (await fs.stat(at('pipe'))).isFIFO()]).toEqual(['new', true]);
});

it('knows a file under another name', async () => {
  // On a disk that heeds letter case, a second name for the file stands in for one that does not.
  await fs.link(at('other.csv'), at('OTHER.csv')).catch(() => undefined);
  expect(isSameFile(at('other.csv'), at('OTHER.csv'))).toBe(true);
  expect([isSameFile(at('other.csv'), at('open.csv')), isSameFile(at('other.csv'), at('new'))]).toEqual([false, false]);
  expect(isSameFile(at('\u00c9t\u00e9.csv'), at('e\u0301te\u0301.csv'))).toBe(true);
});

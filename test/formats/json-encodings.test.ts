import { expect, test } from 'vitest';
import { load, refusal, RUNS, runsOf } from '../support/tables';

/** Records whose response has a name of the given bytes. */
const records = (name) => RUNS.map(([a, b, y]) => `{"a":${a},"b":${b},"${name}":${y}}`);
const read = (text, study = {}) => load(Buffer.from(text, 'latin1'), study, {}, 'runs.json');

// The second byte of each of these characters is a backslash.
test.each([
  ['Shift JIS', '\x95\x5c', '表'],
  ['Shift JIS, within a name', '\x94\x5c\x97\xcd', '能力'],
  ['Big5', '\xa5\x5c\xb2\x76', '功率'],
  ['Windows-1252', 'Gr\xf6\xdfe', 'Größe'],
])('JSON and JSON Lines in %s are read, and the guess is reported', async (kind, bytes, name) => {
  for (const text of [`[${records(bytes)}]`, records(bytes).join('\n')]) {
    const dataset = await read(text);
    expect(runsOf(dataset)).toEqual(RUNS);
    expect(dataset.problems).toMatchObject([{ code: 'guessed-encoding' }]);
    // Two characters cannot tell Big5 from other code pages.
    const named = kind === 'Big5' ? await read(text, { format: { encoding: 'big5' } }) : dataset;
    expect(named.response.name).toBe(name);
  }
});

test('invalid JSON names its encoding, unless that is plainly UTF-8', async () => {
  const wrong = await refusal(read(`[${records('\x95\x5c')}]`, { format: { encoding: 'windows-1252' } }));
  expect(wrong).toMatchObject({ code: 'invalid-json', message: expect.stringMatching(/windows-1252.*encoding/) });
  expect((await refusal(read(`[${records('\xe9')}`))).message).toContain('"format.encoding"');
  expect((await refusal(read(`[${records('y')}`))).message).not.toContain('encoding');
});

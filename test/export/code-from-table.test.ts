import { beforeAll, expect, test } from 'vitest';
import { LANGUAGES } from '../../src/export/languages';
import { answer } from '../../src/session/answers';
import { analyseText, runInline } from '../support/analyse';
import { sobolRows } from '../support/designs';
import { predictIn } from './interpreters';

const NAMES = ['alloy', 'cooled', 'day', 'load [kN]', 'lon', 'lat'];
const ALLOYS = ['steel', 'Ti-6Al-4V', 'cast iron'];
const STUDY = { inputs: NAMES, response: 'wear', limits: [0.4, null], kinds: { day: 'date' } };

/** A survey across the date line, whose dates have the day first. */
function rowAt([a, b, c, d], i) {
  const [year, month, day] = new Date(Date.UTC(2024, 0, 1 + 300 * a)).toISOString().slice(0, 10).split('-');
  const longitude = ((350 + 20 * c) % 360) - 180;
  return [ALLOYS[i % 3], i % 4 < 2 ? 'yes' : 'no', `${day}/${month}/${year}`, 1 + 99 * b, longitude, 30 * d - 50];
}

function wearAt([a, b, c, d], i) {
  const sum = Math.log(0.05 + b) / 2 + a + Math.sin(3 * c) * d + (i % 3) / 2 + (i % 4 < 2 ? 0.3 : 0);
  return 0.4 + Math.exp(sum + Math.sin(i * i) / 20);
}

const csvOf = (rows) => `${rows.map((row) => row.join(',')).join('\n')}\n`;
/** Within the rows' range, and past both of its ends. */
const X = sobolRows(12, 4, 2).map((u, i) =>
  rowAt(
    [...u].map((value) => (i % 2 ? value : 3 * value - 1)),
    i,
  ),
);
const AT = csvOf([NAMES, ...X].map((row) => row.toReversed()));
const READ = {
  python: `pd.read_csv(io.StringIO(${JSON.stringify(AT)}))`,
  r: `read.csv(text = ${JSON.stringify(AT)})`,
};

let analysis, expected;

beforeAll(async () => {
  const rows = sobolRows(60, 4, 1).map((u, i) => [...rowAt(u, i), wearAt(u, i)]);
  analysis = await analyseText(csvOf([[...NAMES, 'wear'], ...rows]), STUDY);
  const { csv } = await answer(
    analysis,
    'predict',
    { predictorId: '1', at: { name: 'at.csv', content: AT } },
    runInline,
  );
  const [, ...lines] = csv.trim().split('\n');
  expected = lines.map((line) => Number(line.split(',')[NAMES.length]));
}, 120_000);

test.each(Object.keys(LANGUAGES))("%s gives the winner's predictions for a table of every kind", async (language) => {
  const code = await answer(analysis, 'code', { predictorId: '1', language }, runInline);
  for (const part of [/\b_?bend\(u/, /unbend\(z/, /globe\(0/, /indicator\(u/, /read_?dates\(x/i])
    expect(code).toMatch(part);
  const [predicted] = predictIn(language, [{ code, x: READ[language] ?? X }]);
  expect(predicted).toEqual(expected.map((value) => expect.closeTo(value, 6)));
});

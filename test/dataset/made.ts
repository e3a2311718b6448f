import { seededRandom } from '../../src/numerics/random';
import { makeDesign, normalDraws } from '../support/designs';
import { lines, load } from '../support/tables';

/** A CSV text, with numbers of five digits. */
export const csv = (header, rows) =>
  lines(
    header,
    rows.map((row) => row.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(5)) : cell)).join()),
  );

/** A table with a row for each site of a seeded design. `make` gets the site, the row's index and a source of noise. */
export function made(header, count, dimension, make, { seed = 1, kind = 'latin' } = {}) {
  const noise = normalDraws(seed);
  const rows = makeDesign(kind, count, dimension, seed).map((u, i) => make(u, i, noise));
  return csv(header, rows);
}

export const crossed = (...levels) =>
  levels.reduce((rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])), [[]]);

export function shuffled(text, seed) {
  const [header, ...rows] = text.trimEnd().split('\n');
  const random = seededRandom(seed);
  const order = rows.map((row) => [random(), row]).sort((a, b) => a[0] - b[0]);
  return lines(
    header,
    order.map(([, row]) => row),
  );
}

/** "a b > c [d]": the inputs, and the outputs with the response in brackets; and a "?" for a toss-up. */
export async function rolesOf(text, study = {}) {
  const { inputs, outputs, response, problems } = await load(text, study);
  const results = outputs.map((name) => (name === response.name ? `[${name}]` : name));
  const doubt = problems.some(({ code }) => code === 'doubtful-roles') ? ' ?' : '';
  return `${inputs.map(({ name }) => name).join(' ')} > ${results.join(' ')}${doubt}`;
}

export const problemOf = ({ problems }, code) => problems.find((problem) => problem.code === code);
export const guessOf = ({ guesses }, key) => guesses.find((guess) => guess.key === key);

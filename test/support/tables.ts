import { inspectData, loadDataset } from '../../src/dataset/load';
import { InputError, inputError } from '../../src/messages/problem';

export { workbook } from './workbooks';

export const SEED = { seed: 20_240_607 };

/** Six runs that every fixture spells in its own way. */
export const RUNS = [
  [0.1, 12.5, 3.25],
  [0.4, 10.25, -1.5],
  [0.35, 17, 2.75],
  [0.9, 14.5, 0.125],
  [0.65, 11.75, 8],
  [0.2, 19.5, 4.5],
];

export const rowsOf = (separator = ',', write = (value) => String(value), runs = RUNS) =>
  runs.map((run) => run.map((value) => write(value)).join(separator));

export const lines = (...parts) => `${parts.flat().join('\n')}\n`;
export const CSV = lines('a,b,y', rowsOf());

const fileOf = (content, name) => ({ name, content });
const readerOf = (files) => async (path) => {
  if (!(path in files)) throw inputError('unreadable', 'No such file.', { file: path });
  return fileOf(files[path], path);
};

export const load = (content, study = {}, files = {}, name = 'runs.csv') =>
  loadDataset(fileOf(content, name), study, readerOf(files));
export const inspect = (content, study = {}, files = {}, name = 'runs.csv') =>
  inspectData(fileOf(content, name), study, readerOf(files));

export const runsOf = (dataset) => dataset.x.map((row, index) => [...row, dataset.y[index]]);
export const namesOf = (dataset) => [...dataset.inputs, dataset.response].map(({ name }) => name);
export const codesOf = ({ problems }) => problems.map(({ code, line }) => (line ? `${code}@${line}` : code));

/** The cause of the refusal that `attempt` must end in. */
export async function refusal(attempt) {
  try {
    await (typeof attempt === 'function' ? attempt() : attempt);
  } catch (error) {
    if (error instanceof InputError) return error.problems[0];
    throw error;
  }
  throw new Error('It was not refused.');
}

export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

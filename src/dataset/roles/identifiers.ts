import type { Column } from '../../formats/column';
import { tallyOf } from '../tally';

/** Names that mark labels, even when these repeat. */
const LABEL_NAME =
  /(?:[\W_](?:id|code)|^(?:(?:random[\W_]?)?seed|random_state|block|rep|repeat|repetition|replicate|replication|run|trial|fold|zip|code))$/i;
/** Names that mark labels when hardly any repeats: an "ID" may also be an inner diameter. */
const COUNTER_NAME =
  /^(?:#|id|idx|index|no|nr|n°|№|num|number|name|key|unnamed: \d+|\.\.\.1|(?:run|row|case|sample|trial|obs|observation|exp|experiment|eval|iter|iteration|sim|simulation|job|test|point|design|dp|record|serial|station|site|identification|std)(?:[\W_]*(?:id|no|nr|num|number|index|order|#))?)\.?$/i;

/** Whole numbers under a name such as `run` or `station_id`, or under the blank first name of pandas and R. */
export function isIdentifier(column: Column): boolean {
  const { sorted, distinct, areWhole } = tallyOf(column.values);
  if (sorted.length === 0 || !areWhole) return false;
  const { headings } = column.grid;
  const { name } = headings[column.position];
  if (name === '') return column.position === 0 && headings.some((other) => other.name !== '');
  if (LABEL_NAME.test(name) || /[a-z]I[dD]$/.test(name)) return true;
  // NO is nitric oxide.
  return COUNTER_NAME.test(name) && name !== 'NO' && distinct.length >= 0.7 * sorted.length;
}

/** 0 or 1 up to about the number of rows, in any order: a few may have been deleted or repeated. */
function countsRows(column: Column): boolean {
  const { sorted: numbers, counts, areWhole } = tallyOf(column.values);
  const distinct = counts.length;
  const [low, high] = [numbers[0], numbers[numbers.length - 1]];
  const isDense = low >= 0 && low <= 1 + distinct / 10 && high <= 1.1 * distinct + 1;
  return areWhole && isDense && distinct >= 0.9 * numbers.length && distinct > 3;
}

/** The column of row numbers, whatever its name. Several such columns are the levels of a Latin hypercube instead. */
export function rowNumbersAmong<T extends Column>(columns: T[]): T | undefined {
  const counters = columns.filter(countsRows);
  if (counters.length !== 1) return undefined;
  const numbers = counters[0].values.filter((value) => !Number.isNaN(value));
  const isSorted = [1, -1].some((sign) =>
    numbers.every((value, row) => row === 0 || sign * (value - numbers[row - 1]) >= 0),
  );
  const [counter] = counters;
  const isVariable = counter.unit !== undefined || /^(?:x|[xX]_?\d+)$/.test(counter.name) || counter === columns.at(-1);
  return !isVariable && (counter.position === 0 || isSorted) ? counter : undefined;
}

/** Dates stored as numbers: a spreadsheet's serial days, 20240131 or epoch time. */
export function holdsDates(column: Column): boolean {
  return (
    /(?:^|[\W_])(?:day|date|datum|datetime|timestamp)(?:$|[\W_])/i.test(column.name) &&
    !column.values.some((value) => value <= 10_000)
  );
}

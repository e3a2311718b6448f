import { countOf } from '../../messages/format-number';
import { checkExtent, checkRowCount, MOST_COLUMNS, type Grid } from '../grid';
import { quoted } from '../../messages/plain-text';
import { positionsIn } from '../positions';
import { inputError, type Place, type Problem } from '../../messages/problem';
import { appendItems } from './append';
import { eachScalar, findSeries, rowSeries, type Series } from './series';
import { JsonFault, Tree, type Value } from './tree';

const MOST_BROKEN_LINES = 1000;
/** Room for nested records. A file with more lists and objects than that is refused before it is all in memory. */
const SPARE_CONTAINERS = 200_000;

/** Reads JSON or JSON Lines. */
export function jsonGrid(file: string, source: string, mostRows: number): Grid {
  // Spaces stand in for commented-out lines and code fences, so that offsets hold.
  const text = source.replace(/^\ufeff/, ' ').replace(/^[ \t]*(?:#|```).*/gm, (line) => ' '.repeat(line.length));
  const mostContainers = 2 * mostRows + SPARE_CONTAINERS;
  const tree: Tree = new Tree(text, (items, isObject) => {
    // A list of records is the rows, and perhaps their header. Any other long list or object may be one wide row.
    const mayBeRow = isObject || typeof items[0] === 'number';
    if (!mayBeRow || items.length > MOST_COLUMNS) checkRowCount(file, items.length - 1, mostRows);
    if (tree.containers > mostContainers) checkRowCount(file, tree.containers, mostRows);
  });
  const position = positionsIn(text);
  const placeOf = (value: Value): Place => {
    const [start, end] = tree.span(value).map(position);
    return { file, ...start, endColumn: end.line === start.line ? end.column : start.column + 1 };
  };
  const { values, isLines, faults } = parseValues(tree, file, mostRows);
  const problems = faults.map(({ message, offset }): Problem => ({
    severity: 'warning',
    code: 'ragged-row',
    message: `This line is not whole JSON (${message}), so it was skipped.`,
    file,
    line: position(offset).line,
  }));

  const [root] = values;
  const series = isLines ? [rowSeries(tree, values)] : typeof root === 'object' ? findSeries(tree, root) : [];
  const rows = series[0]?.items.length ?? 0;
  if (rows === 0) {
    throw inputError(
      'no-numbers',
      'This JSON holds no rows. Give a list of records, or an object with a list for each column.',
      { file },
    );
  }
  checkRowCount(file, rows, mostRows);
  const uneven = series.find(({ items }) => items.length !== rows);
  if (uneven) {
    const message = `${quoted(uneven.name)} has ${countOf(uneven.items.length, 'value')}, but ${quoted(series[0].name)} has ${rows}.`;
    throw inputError('uneven-columns', message, uneven.items.length > 0 ? placeOf(uneven.items[0]) : { file });
  }

  const columns = scalarsByColumn(file, series, rows);
  if (columns.size === 0) throw inputError('no-numbers', 'The rows of this JSON hold no values.', { file });
  const [names, scalars] = [[...columns.keys()], [...columns.values()]];

  return {
    file,
    reading: { format: isLines ? 'JSON Lines' : 'JSON' },
    headings: names.map((name) => ({ name: /^(?:\[\d+\])?$/.test(name) ? '' : name })),
    rows,
    cell: (row, column) => (scalars[column][row] < 0 ? '' : tree.cell(scalars[column][row])),
    line: (row) => position(tree.span(series[0].items[row])[0]).line,
    place: (row, column) =>
      placeOf(column === undefined || scalars[column][row] < 0 ? series[0].items[row] : scalars[column][row]),
    ragged: raggedRows(series),
    append(added) {
      const columnOf = new Map(
        scalars.flatMap((column, index) => Array.from(column, (scalar) => [scalar, index] as const)),
      );
      return series.map((one) => appendItems(tree, one, isLines, added, columnOf));
    },
    problems,
  };
}

/** One document; or, when its lines are values of their own, those that are whole. */
function parseValues(
  tree: Tree,
  file: string,
  mostRows: number,
): { values: Value[]; isLines: boolean; faults: JsonFault[] } {
  const attempt = (from: number, to: number): Value[] | JsonFault => {
    try {
      return tree.parse(from, to);
    } catch (fault) {
      if (fault instanceof JsonFault) return fault;
      throw fault;
    }
  };
  const { text } = tree;
  const whole = attempt(0, text.length);
  if (Array.isArray(whole)) return { values: whole, isLines: whole.length > 1, faults: [] };

  tree.containers = 0;
  const values: Value[] = [];
  const faults: JsonFault[] = [];
  const looksLikeLines =
    /^[{[].*[}\]][ \t]*[\r\n]+[{[]/m.test(text.slice(0, 20_000)) && !/^\s*[{[]\s*[\r\n]/.test(text);
  for (const line of looksLikeLines ? text.matchAll(/[^\r\n]+/g) : []) {
    const parsed = attempt(line.index, line.index + line[0].length);
    if (parsed instanceof JsonFault) faults.push(parsed);
    else for (const value of parsed) values.push(value);
    checkRowCount(file, values.length - 1, mostRows);
    if (faults.length > MOST_BROKEN_LINES) break;
  }
  if (values.length > faults.length && faults.length <= MOST_BROKEN_LINES) return { values, isLines: true, faults };
  throw inputError('invalid-json', `This is not valid JSON: ${whole.message}.`, {
    file,
    ...positionsIn(text)(whole.offset),
  });
}

/** For each column, the scalar of every row; −1 where a record lacks the key. */
function scalarsByColumn(file: string, series: Series[], rows: number): Map<string, Int32Array> {
  const columns = new Map<string, Int32Array>();
  for (const { name: prefix, items, labels } of series) {
    items.forEach((item, row) =>
      eachScalar(item, prefix, labels, (key, scalar) => {
        let name = key;
        for (let copy = 2; (columns.get(name)?.[row] ?? -1) >= 0; copy++) {
          if (copy > 100)
            throw inputError('invalid-json', `A record repeats the key ${quoted(key)} over and over.`, { file });
          name = `${key}_${copy}`;
        }
        const column = columns.get(name) ?? new Int32Array(rows).fill(-1);
        column[row] = scalar;
        checkExtent(file, rows, columns.set(name, column).size);
      }),
    );
  }
  return columns;
}

function listSize(value: Value): number {
  return typeof value === 'object' && !value.keys ? value.items.length : 0;
}

/** In a row that is a list, only its place says which column a value is in, so every row needs the usual length. */
function raggedRows(series: Series[]): Map<number, string> {
  const ragged = new Map<number, string>();
  for (const { items, labels } of series) {
    const sizes = Int32Array.from(items, listSize);
    const median = sizes.toSorted()[sizes.length >> 1];
    const usual = labels?.length ?? median;
    sizes.forEach((size, row) => {
      if (median > 0 && size !== usual)
        ragged.set(row, `This row has ${countOf(size, 'value')} where the others have ${usual}`);
    });
  }
  return ragged;
}

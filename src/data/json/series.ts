import { kindOf } from '../cells/marks';
import type { Container, Tree, Value } from './tree';

/** A list, or an object keyed by row, with one item for each row. An item is a scalar or a record of them. */
export interface Series {
  /** What the names of its columns begin with. */
  name: string;
  items: Value[];
  keys?: string[];
  /** Names for the places of items that are lists. */
  labels?: string[];
}

function isContainer(value: Value | undefined): value is Container {
  return typeof value === 'object';
}

/** A list of records or of rows; the first row may hold the names. */
export function rowSeries(tree: Tree, items: Value[]): Series {
  const labels = labelsIn(tree, items[0]);
  const isHeader =
    labels?.some((label) => kindOf(label) === 'text') && labels.every((label) => kindOf(label) !== 'number');
  return isHeader ? { name: '', items: items.slice(1), labels } : { name: '', items };
}

function labelsIn(tree: Tree, value: Value | undefined): string[] | undefined {
  if (!isContainer(value) || value.keys || value.items.some(isContainer)) return undefined;
  return value.items.map((item) => tree.cell(item as number));
}

/** Finds the table in a document: records, rows, columns, any of pandas's orientations, or one of these wrapped. */
export function findSeries(tree: Tree, root: Container): Series[] {
  const { keys, items } = root;
  if (!keys) return [rowSeries(tree, items)];
  const members = items.flatMap((item, index) => (isContainer(item) ? [{ ...item, name: keys[index] }] : []));
  if (members.length === 0) return [{ name: '', items: [root] }];
  const member = (name: string): Container | undefined => members.find((other) => other.name === name);

  const [labels, data, index] = [labelsIn(tree, member('columns')), member('data') ?? member('rows'), member('index')];
  if (labels && data)
    return [...(index ? [{ name: 'index', items: index.items }] : []), { name: '', items: data.items, labels }];

  const lists = members.filter((other) => !other.keys);
  const longest = lists.reduce((most, list) => Math.max(most, list.items.length), 0);
  const records = lists.find(
    (list) => list.items.length === longest && isContainer(list.items[0]) && list.items[0].keys,
  );
  if (records) return [{ name: '', items: records.items }];

  const isNumbered = (names: string[] = []): boolean => names.length > 0 && names.every((name) => /^\d+$/.test(name));
  const numbered = members.filter((other) => isNumbered(other.keys));
  if (
    numbered.length > 0 &&
    numbered.length === members.length &&
    !(isNumbered(keys) && keys.length > numbered[0].items.length)
  ) {
    return numbered.map((column) => inOrderOf(numbered[0], column));
  }
  // A list that is far shorter than the others describes the table and is no column of it.
  const columns = lists.filter((list) => 2 * list.items.length > longest);
  const objects = members.filter((other) => other.keys);
  const inner = objects.length > 3 ? [] : objects.map((other) => findSeries(tree, other));
  const wrapped = inner.find((series) => series[0]?.items.length > longest);
  if (wrapped) return wrapped;
  if (columns.length === 1 && isContainer(columns[0].items[0])) return [rowSeries(tree, columns[0].items)];
  if (columns.length > 0) return columns;
  return objects.length > 1 && objects.length === items.length ? [{ name: '', items, keys }] : [];
}

/** Keys, not places, pair the values of columns that are objects. A key that is absent leaves the column short. */
function inOrderOf(first: Container, column: Container & Series): Series {
  const byKey = new Map(column.keys?.map((key, index) => [key, column.items[index]]));
  if (byKey.size < column.items.length || byKey.size !== first.items.length) return column;
  return { name: column.name, keys: first.keys, items: first.keys?.flatMap((key) => byKey.get(key) ?? []) ?? [] };
}

/** Visits the scalars of an item with their columns' names: `a.b` in a nested record, `a[0]` in a nested list. */
export function eachScalar(
  value: Value,
  name: string,
  labels: string[] | undefined,
  visit: (name: string, scalar: number) => void,
): void {
  if (!isContainer(value)) return visit(name, value);
  value.items.forEach((item, index) => {
    const key = value.keys?.[index] ?? labels?.[index];
    eachScalar(item, key === undefined ? `${name}[${index}]` : name === '' ? key : `${name}.${key}`, undefined, visit);
  });
}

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

/** Finds the table in a document: records, rows, columns or any of pandas's orientations, at any depth. */
export function findSeries(tree: Tree, root: Container): Series[] {
  if (root.keys && !root.items.some(isContainer)) return [{ name: '', items: [root] }];
  const found = seriesIn(tree, root, '');
  const longest = found.reduce((most, { items }) => Math.max(most, items.length), 0);
  // A list of fields, or one that is far shorter than the others, describes the table and is no part of it.
  const parts = found.filter(
    ({ name, items }) => 2 * items.length > longest && !/^(?:fields|primaryKey|units)$/.test(name),
  );
  if (parts.length === 1 && isContainer(parts[0].items[0])) return [{ ...parts[0], name: '' }];
  // Records and labelled rows name their own columns.
  return parts.map((part) =>
    part.labels || (isContainer(part.items[0]) && part.items[0].keys) ? { ...part, name: '' } : part,
  );
}

function seriesIn(tree: Tree, { keys, items }: Container, name: string): Series[] {
  if (!keys) return [{ ...rowSeries(tree, items), name }];
  const members = items.flatMap((item, index) => (isContainer(item) ? [{ ...item, name: keys[index] }] : []));
  const member = (names: RegExp): Container | undefined => members.find((other) => names.test(other.name));

  const labels = labelsIn(tree, member(/^(?:columns|names|headers?)$/));
  const [data, index] = [member(/^(?:data|rows|values)$/), member(/^index$/)];
  if (labels && data && isContainer(data.items[0])) {
    return [...(index ? [{ name: 'index', items: index.items }] : []), { name, items: data.items, labels }];
  }

  const isNumbered = (names: string[] = []): boolean => names.length > 0 && names.every((key) => /^\d+$/.test(key));
  const numbered = members.filter((other) => isNumbered(other.keys));
  const areColumns = numbered.length > 0 && !(isNumbered(keys) && keys.length > numbered[0].items.length);
  if (areColumns && numbered.length === members.length) return numbered.map((column) => inOrderOf(numbered[0], column));

  const firstKey = members[0]?.keys?.[0];
  const areRecords =
    members.length > 1 &&
    members.length === items.length &&
    members.every((other) => other.keys?.includes(firstKey ?? ''));
  if (areRecords && (isNumbered(keys) || members.length > 3)) return [{ name, items, keys }];
  return members.flatMap((other) => seriesIn(tree, other, other.name));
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

import type { Edit } from '../grid';
import { lineEndOf } from '../positions';
import type { Series } from './series';
import type { Tree, Value } from './tree';

const JSON_LITERAL = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?|true|false)$/i;

/** Adds an item for each row: a copy of the series' fullest item, with each scalar replaced by its column's cell. */
export function appendItems(
  tree: Tree,
  series: Series,
  isLines: boolean,
  rows: string[][],
  columnOf: Map<number, number>,
): Edit {
  const { text } = tree;
  const { items, keys } = series;
  const scalarsOf = (item: Value): number[] => (typeof item === 'number' ? [item] : item.items.flatMap(scalarsOf));
  const sizes = items.map((item) => scalarsOf(item).length);
  const model = items[sizes.lastIndexOf(Math.max(...sizes))];
  const copyWith = (cells: string[]): string => {
    const [start, end] = tree.span(model);
    let [copy, at] = ['', start];
    for (const scalar of scalarsOf(model)) {
      const [from, to] = tree.span(scalar);
      const cell = cells[columnOf.get(scalar) ?? -1] ?? '';
      copy += text.slice(at, from) + (cell === '' ? 'null' : JSON_LITERAL.test(cell) ? cell : JSON.stringify(cell));
      at = to;
    }
    return copy + text.slice(at, end);
  };

  const spans = items.map((item) => tree.span(item)).sort((a, b) => a[0] - b[0]);
  const [lastStart, lastEnd] = spans[spans.length - 1];
  const between = text.slice(spans.at(-2)?.[1] ?? lastStart, lastStart);
  const indent = /[\r\n]([ \t]*)[^\r\n]*$/.exec(between)?.[1];
  const space = indent === undefined ? (between.includes(', ') ? ' ' : '') : lineEndOf(text) + indent;
  const gap = isLines ? lineEndOf(text) : `,${space}`;
  const nextKey = 1 + Math.max(items.length - 1, ...(keys ?? []).map(Number).filter(Number.isFinite));
  const added = rows.map((cells, row) => gap + (keys ? `"${nextKey + row}":${space && ' '}` : '') + copyWith(cells));
  return { start: lastEnd, end: lastEnd, text: added.join('') };
}

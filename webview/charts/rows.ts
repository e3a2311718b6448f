import { toUserScale } from '../../src/dataset/dataset';
import type { Result } from '../../src/verdict/result';
import { countOf } from '../../src/messages/format-number';
import type { SliceRequest, Snapshot } from '../../src/insight/views';
import { digitsFor, rangeOf } from '../logic/ranges';
import { inputRange } from '../logic/slices';
import { MOST_DRAWN, thinned } from '../logic/thinning';
import { describeValue } from '../logic/units';
import type { Point } from './drawing';

const NAMED_INPUTS = 8;
/** Of a table too long to draw whole. More would hide the colours under them. */
const MOST_ON_A_MAP = 700;

export function describeSite(result: Result, site: number[]): string[] {
  const { inputs } = result.data;
  const named = inputs
    .slice(0, NAMED_INPUTS)
    .map((input, index) => describeValue(input, site[index], 1 + digitsFor(inputRange(result, index))));
  return inputs.length > NAMED_INPUTS ? [...named, '…'] : named;
}

/** An observed or predicted response, given in the user's units. */
export function describeResponse(snapshot: Snapshot, value: number): string {
  const range = rangeOf(
    snapshot.rows.y.map((_, row) => observed(snapshot, row)),
    false,
  );
  return describeValue(snapshot.result.data.response, value, 1 + digitsFor(range));
}

/** A row's response in the user's units. */
export function observed({ result, rows }: Snapshot, row: number): number {
  return toUserScale(result.data.response, rows.y[row]);
}

/** The rows to draw on a slice. Zooming in brings out more of them. */
export function rowsOn({ rows }: Snapshot, { axes, windows }: SliceRequest): number[] {
  const isInView = (row: number): boolean =>
    axes.every((input, axis) => {
      const [low, high] = windows?.[axis] ?? [-Infinity, Infinity];
      return rows.x[row][input] >= low && rows.x[row][input] <= high;
    });
  const all = [...rows.y.keys()];
  return all.length > MOST_DRAWN
    ? thinned(all.filter(isInView), undefined, axes.length > 1 ? MOST_ON_A_MAP : MOST_DRAWN)
    : all;
}

/** "2,000 of 50,000 rows shown", for a table too long to draw whole. */
export function thinningRemark({ result: { data } }: Snapshot, drawn: number): string | undefined {
  return drawn < data.rows ? `${countOf(drawn, 'row').split(' ')[0]} of ${countOf(data.rows, 'row')} shown` : undefined;
}

/** A point that stands for a row: it can be hovered, it leads to its line, and the editor's cursor rings it. */
export function rowPoint(snapshot: Snapshot, row: number, x: number, y: number, more?: () => string[]): Point {
  const { result, rows } = snapshot;
  const line = rows.lines[row];
  const tip = (): string[] => [
    `Line ${line}`,
    ...describeSite(result, rows.x[row]),
    describeResponse(snapshot, observed(snapshot, row)),
    ...(more?.() ?? []),
  ];
  return { x, y, line, tip };
}

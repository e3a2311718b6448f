import { toUserScale } from '../../src/data/dataset';
import type { Result } from '../../src/selection/result';
import type { Snapshot } from '../../src/selection/views';
import { describeValue } from '../logic/units';
import type { Point } from './drawing';

const NAMED_INPUTS = 8;

export function describeSite({ data: { inputs } }: Result, site: number[]): string[] {
  const named = inputs.slice(0, NAMED_INPUTS).map((input, index) => describeValue(input, site[index]));
  return inputs.length > NAMED_INPUTS ? [...named, '…'] : named;
}

/** A row's response in the user's units. */
export function observed({ result, rows }: Snapshot, row: number): number {
  return toUserScale(result.data.response, rows.y[row]);
}

/** A point that stands for a row: it can be hovered, it leads to its line, and the editor's cursor rings it. */
export function rowPoint(snapshot: Snapshot, row: number, x: number, y: number, more?: () => string[]): Point {
  const { result, rows } = snapshot;
  const line = rows.lines[row];
  const tip = (): string[] => [
    `Line ${line}`,
    ...describeSite(result, rows.x[row]),
    describeValue(result.data.response, observed(snapshot, row)),
    ...(more?.() ?? []),
  ];
  return { x, y, line, tip };
}

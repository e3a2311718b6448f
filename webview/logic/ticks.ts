import type { Variable } from '../../src/dataset/dataset';
import { type Range, ticksOf } from './ranges';

const DAY_MS = 86_400_000;
/** In days: seconds, minutes, hours, days and weeks that a clock or a calendar shows as round. */
const SHORT_STEPS = [
  ...[1, 5, 15, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600].map((seconds) => seconds / 86_400),
  ...[1, 2, 7, 14],
];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];

/** Values to mark on an input's axis: its labels or levels, whole numbers, round dates, or else round numbers. */
export function inputTicks({ kind, labels, levels, clock }: Variable, range: Range, most: number): number[] {
  const within = (value: number): boolean => value >= range.min && value <= range.max;
  if (labels) return [...labels.keys()].filter(within);
  if (levels) return levels.filter(within).filter((_, index, { length }) => index % Math.ceil(length / most) === 0);
  if (kind === 'date') return dateTicks(range, most, clock === undefined).filter(within);
  return ticksOf(range, most).filter((tick) => kind !== 'integer' || Number.isInteger(tick));
}

function dateTicks({ min, max }: Range, most: number, wholeDays: boolean): number[] {
  const multiples = (low: number, high: number, step: number): number[] =>
    Array.from(
      { length: Math.floor(high / step) - Math.floor(low / step) + 1 },
      (_, k) => (Math.floor(low / step) + k) * step,
    );
  const short = SHORT_STEPS.find((step) => (max - min) / step < most && (step >= 1 || !wholeDays));
  if (short) return multiples(min, max, short);
  const [first, last] = [min, max].map((days) => {
    const date = new Date(days * DAY_MS);
    return 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth();
  });
  const step = MONTH_STEPS.find((months) => (last - first) / months <= most) ?? last - first;
  return multiples(first, last, step).map((month) => Date.UTC(1970, month) / DAY_MS);
}

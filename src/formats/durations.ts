import { quoted } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import { parseNumber, writeNumber } from './cells/number';
import { splitUnit } from './cells/units';
import type { Grid, Heading } from './grid';
import { spread } from './positions';

/** 26:03:10, or 03:10.5. Without the fraction, 03:10 could be hours or minutes. */
const CLOCK = /^(-?)(?:(\d+):(?=[0-5]\d:)|(?=\d+:\d\d[.,]))(\d+):([0-5]\d(?:[.,]\d+)?)$/;
const NAMES_A_SPAN = /duration|elapsed|(?:run|wall|cpu).?(?:time|clock)/i;
const SECONDS_IN: [RegExp, number][] = [
  [/^ms$/, 0.001],
  [/^s(?:ec(?:ond)?s?)?$/i, 1],
  [/^min(?:ute)?s?$/i, 60],
  [/^h(?:(?:ou)?rs?)?$/i, 3600],
  [/^d(?:ays?)?$/i, 86_400],
];
const SAMPLED_ROWS = 5000;

/** Hours, minutes and seconds, to the microsecond. */
export function writeClock(seconds: number): string {
  const micros = Math.round(Math.abs(seconds) * 1e6);
  const parts = [micros / 3.6e9, (micros / 6e7) % 60, (micros / 1e6) % 60].map(Math.floor);
  const fraction = `.${String(micros % 1e6).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return `${seconds < 0 ? '-' : ''}${parts.map((part) => String(part).padStart(2, '0')).join(':')}${fraction}`;
}

function secondsOf(cell: string): number {
  const match = CLOCK.exec(cell);
  if (!match) return NaN;
  const [, sign, hours = 0, minutes, rest] = match;
  const [whole, fraction = 0] = rest.split(/[.,]/);
  return Number(`${sign}${3600 * Number(hours) + 60 * Number(minutes) + Number(whole)}.${fraction}`);
}

/** The heading's unit of time, and its length in seconds. */
function timeUnitOf({ name, unit = splitUnit(name).unit }: Heading): { unit: string; seconds: number } | undefined {
  const seconds = SECONDS_IN.find(([pattern]) => pattern.test(unit ?? ''))?.[1];
  return unit && seconds ? { unit, seconds } : undefined;
}

/** 14:30:00 may be a time of day. It is a span if the heading says so, or if some cell is one that no clock shows. */
function holdsSpans(grid: Grid, column: number): boolean {
  const isClock = (row: number): boolean => CLOCK.test(grid.cell(row, column));
  if (!spread(grid.rows, 20).some(isClock)) return false;
  const heading = grid.headings[column];
  if (timeUnitOf(heading) || NAMES_A_SPAN.test(heading.name)) return true;
  return spread(grid.rows, SAMPLED_ROWS).some((row) => {
    const seconds = secondsOf(grid.cell(row, column));
    return seconds < 0 || seconds > 86_400;
  });
}

/** Turns durations into numbers, in the heading's unit of time or else in seconds. `known` columns surely hold them. */
export function withDurations(grid: Grid, known = new Set<number>()): Grid {
  const units = grid.headings.map((heading, column) =>
    known.has(column) || holdsSpans(grid, column) ? (timeUnitOf(heading) ?? { unit: 's', seconds: 1 }) : undefined,
  );
  if (!units.some(Boolean)) return grid;
  const { append } = grid;
  const asClock = (cell: string, column: number): string => {
    const seconds = parseNumber(cell) * (units[column]?.seconds ?? NaN);
    return Number.isNaN(seconds) ? cell : writeClock(seconds);
  };
  return {
    ...grid,
    headings: grid.headings.map((heading, column) => ({ ...heading, unit: units[column]?.unit ?? heading.unit })),
    cell(row, column) {
      const [cell, unit] = [grid.cell(row, column), units[column]];
      const value = unit ? secondsOf(cell) / unit.seconds : NaN;
      return Number.isNaN(value) ? cell : writeNumber(value);
    },
    append: append && ((rows) => append(rows.map((cells) => cells.map(asClock)))),
    problems: [...grid.problems, ...units.flatMap((unit, column) => (unit ? plainNumberIn(grid, column) : []))],
  };
}

function plainNumberIn(grid: Grid, column: number): Problem[] {
  const heading = grid.headings[column];
  for (let row = 0; row < grid.rows && !timeUnitOf(heading); row++) {
    const cell = grid.cell(row, column);
    if (!parseNumber(cell)) continue;
    const message = `${quoted(heading.name)} mixes durations and plain numbers: ${quoted(cell)} was read as seconds. Write them all one way.`;
    return [{ severity: 'warning', code: 'mixed-durations', message, ...grid.place(row, column) }];
  }
  return [];
}

import type { Chart, ChartDataset, ChartOptions, Scale } from 'chart.js';
import { formatNumber } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import { type Range, ticksOf } from '../logic/ranges';
import type { Theme } from './theme';

export interface Point {
  x: number;
  /** NaN leaves a gap in a curve. */
  y: number;
  /** A point that has this can be hovered, and reached with the arrow keys. */
  tip?: () => string[];
  /** The line that it stands for: of the dataset, or else of `file`. */
  line?: number;
  file?: string;
  predictorId?: string;
}

export type Series = ChartDataset<'scatter', Point[]>;
export type PlotChart = Chart<'scatter', Point[]>;
export type Axis = NonNullable<NonNullable<ChartOptions<'scatter'>['scales']>[string]>;

/** What a figure shows. */
export interface Drawing {
  title: string;
  /** Follows the title, more quietly. */
  remark?: string;
  /** What the page says around the chart, such as whose it is. A saved image carries it under the title. */
  context?: string;
  /** The text alternative. */
  description: string;
  /** The first lies on top. Those with a label appear in the legend. */
  series: Series[];
  axes: { x: Axis; y: Axis; colour?: Axis };
  /** On-screen width over height of the plotting area, where it matters. */
  aspect?: number;
  /** For the x and the y axis, if it shows an input that can be zoomed: that input's name and its whole range. */
  zoomable?: ({ name: string; whole: Range } | undefined)[];
  paintUnder?(chart: PlotChart): void;
  paintOver?(chart: PlotChart): void;
  /** Hover text for a place that is not near a point. */
  probe?(x: number, y: number): string[] | undefined;
}

export const FONT_SIZE = 11;

/** Dashes and markers tell series apart without their colours. */
const DASHES = [[], [6, 3], [2, 3], [8, 3, 2, 3]];
const MARKERS = ['circle', 'rect', 'triangle', 'rectRot'] as const;

interface AxisOptions {
  /** The distance from the plot to the labels. */
  gap?: number;
  ticks?(shown: Range, most: number): number[];
  text?(tick: number): string;
}

export function axis(theme: Theme, title: string, range: Range, options: AxisOptions = {}): Axis {
  const { gap = 4, ticks = ticksOf, text: formatTick = (tick) => formatNumber(tick, 12) } = options;
  const font = { family: theme.font, size: FONT_SIZE };
  // Chart.js calls a function given for any option, though its types allow only a string for this one.
  const text = (({ scale }: { scale: Scale }) => fitted(title, scale)) as unknown as string;
  return {
    type: range.log ? 'logarithmic' : 'linear',
    min: range.min,
    max: range.max,
    title: { display: title !== '', text, color: theme.text, font, padding: 2 },
    grid: { color: theme.grid, tickLength: gap, tickColor: theme.muted },
    border: { color: theme.muted },
    ticks: { color: theme.muted, font, maxRotation: 0, autoSkipPadding: 2, callback: (value) => formatTick(+value) },
    afterBuildTicks(scale) {
      // A zoom moves the scale's ends.
      const shown = { min: scale.min, max: scale.max, log: range.log };
      const widest = Math.max(0, ...ticks(shown, 7).map((tick) => formatTick(tick).length));
      const room = scale.isHorizontal() ? (scale.maxWidth - 10) / (6.5 * widest + 18) : scale.maxHeight / 30;
      scale.ticks = ticks(shown, clamp(Math.floor(room), 3, 7)).map((value) => ({ value }));
    },
    afterFit(scale) {
      // In a small chart, Chart.js would rather print the title over the labels than narrow the plot.
      if (scale.isHorizontal()) return;
      scale.ctx.font = `${FONT_SIZE}px ${theme.font}`;
      const widths = scale.ticks.map(({ label }) => scale.ctx.measureText(String(label)).width);
      scale.width = gap + Math.max(0, ...widths) + (title === '' ? 6 : 24);
    },
  } as Axis;
}

/** A title cut to the length of its axis. The end is kept, since it holds the unit. */
function fitted(title: string, scale: Scale): string {
  const room = Math.max(20, Math.floor((scale.axis === 'x' ? scale.chart.width - 60 : scale.chart.height - 40) / 5.8));
  return title.length > room ? `${title.slice(0, room - 9)}…${title.slice(-8)}` : title;
}

/** A line in the `style`th colour, dash and marker. */
export function curve(theme: Theme, style: number, data: Point[], options: Partial<Series> = {}): Series {
  const colour = theme.series[style];
  return {
    data,
    showLine: true,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.5,
    // With no tension at all, Chart.js merges points that share a column of pixels, which makes a dense curve ragged.
    tension: 1e-6,
    borderDash: DASHES[style],
    pointStyle: MARKERS[style],
    pointRadius: 0,
    ...options,
  };
}

/** A thin dashed line to read the data against. */
export function guide(theme: Theme, from: [number, number], to: [number, number], label?: string): Series {
  const data = [from, to].map(([x, y]) => ({ x, y }));
  return { label, data, showLine: true, borderColor: theme.muted, borderWidth: 1, borderDash: [4, 3], pointRadius: 0 };
}

/** Smaller markers for more points. */
export function markerRadius(count: number): number {
  return count > 1000 ? 1.3 : count > 300 ? 1.8 : count > 80 ? 2.4 : 3;
}

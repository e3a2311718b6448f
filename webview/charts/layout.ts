import type { ChartOptions, LegendItem } from 'chart.js';
import { type Drawing, FONT_SIZE, type PlotChart, type Series } from './drawing';
import type { Theme } from './theme';

const PADDING = 6;

/** Narrows or flattens the plotting area, about its centre. */
export function padToAspect(chart: PlotChart, aspect: number): void {
  const { left, top } = chart.options.layout!.padding as { left: number; top: number };
  const [width, height] = [chart.chartArea.width + 2 * (left - PADDING), chart.chartArea.height + 2 * (top - PADDING)];
  if (!(width > 0 && height > 0)) return;
  const sides = PADDING + Math.max(0, width - height * aspect) / 2;
  const ends = PADDING + Math.max(0, height - width / aspect) / 2;
  chart.options.layout!.padding = { left: sides, right: sides, top: ends, bottom: ends };
  chart.update('none');
}

export function chartOptions(theme: Theme, { axes, series }: Drawing): ChartOptions<'scatter'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    // Sharp in a saved image and on paper, whatever the screen.
    devicePixelRatio: Math.max(2, window.devicePixelRatio),
    events: [],
    layout: { padding: { left: PADDING, right: PADDING, top: PADDING, bottom: PADDING } },
    scales: axes,
    plugins: {
      legend: {
        display: series.some(({ label }) => label),
        position: 'bottom',
        labels: {
          color: theme.text,
          font: { family: theme.font, size: FONT_SIZE },
          padding: 8,
          boxHeight: 7,
          usePointStyle: true,
          generateLabels: () => series.filter(({ label }) => label).map((entry) => legendItem(theme, entry)),
        },
      },
    },
  };
}

/** A series without markers is keyed by its line, and a filled one by its area. */
function legendItem(theme: Theme, series: Series): LegendItem {
  const marker = series.pointRadius === 0 ? (series.fill ? 'rect' : 'line') : series.pointStyle;
  const colour = (value: unknown): string => (typeof value === 'string' ? value : 'transparent');
  return {
    text: series.label!,
    fontColor: theme.text,
    pointStyle: marker as LegendItem['pointStyle'],
    fillStyle: colour(series.backgroundColor),
    strokeStyle: colour(series.borderColor),
    lineWidth: marker === 'line' ? 2 : 1,
  };
}

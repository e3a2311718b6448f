import type { Variogram } from '../../src/insight/survey-views';
import { countOf, formatNumber } from '../../src/messages/format-number';
import { bareName, type ErrorUnits, modelLabel, variableLabel } from '../logic/units';
import { axis, curve, type Drawing } from './drawing';
import type { Theme } from './theme';

const SOURCES: Record<Variogram['source'], string> = {
  predictor: 'Fitted by this predictor',
  member: 'Fitted by its main member',
  assumed: 'Assumed model',
};

export function variogramNote({ bins, isBent }: Variogram): string {
  if (bins.length === 0) return 'There are too few rows for a variogram.';
  return (
    'How much two rows differ (half their squared difference, on average) against how far apart they are. The curve ' +
    'starts at the scatter between close rows (the nugget), and levels off at the distance where rows say nothing more ' +
    'of each other (the range). It should follow the dots, above all on the left.' +
    (isBent ? ' The response is on the bent scale that the model chose.' : '')
  );
}

export function variogramChart(theme: Theme, variogram: Variogram, { response, squaredUnit }: ErrorUnits): Drawing {
  const { bins, nugget, unit, isBent, source } = variogram;
  const most = Math.max(...bins.map(({ pairs }) => pairs));
  const top = Math.max(...bins.flatMap(({ empirical, fitted }) => [empirical, fitted]));
  const dots = bins.map(({ distance, pairs, empirical, fitted }) => ({
    x: distance,
    y: empirical,
    tip: () => [
      `${countOf(pairs, 'pair')} about ${formatNumber(distance, 2)} ${unit ?? ''} apart`,
      `From the rows: ${formatNumber(empirical)}`,
      `From the model: ${formatNumber(fitted)}`,
    ],
  }));
  const line = [{ x: 0, y: nugget }, ...bins.map(({ distance, fitted }) => ({ x: distance, y: fitted }))];
  return {
    title: `Variogram of ${response.transform ? modelLabel(response) : bareName(response)}`,
    description: `${countOf(bins.length, 'bin')} of distance. The fitted curve rises from ${formatNumber(nugget)} to ${formatNumber(line.at(-1)!.y)}.`,
    series: [
      curve(theme, 0, dots, {
        label: 'From the rows',
        showLine: false,
        pointRadius: bins.map(({ pairs }) => 2 + 3 * Math.sqrt(pairs / most)),
      }),
      curve(theme, 1, line, { label: SOURCES[source], borderWidth: 2, borderDash: [] }),
    ],
    axes: {
      x: axis(theme, variableLabel({ name: 'Distance', unit }), { min: 0, max: 1.04 * line.at(-1)!.x, log: false }),
      y: axis(theme, variableLabel({ name: 'Semivariance', unit: isBent ? undefined : squaredUnit }), {
        min: 0,
        max: 1.08 * top || 1,
        log: false,
      }),
    },
  };
}

import type { Slice, Snapshot } from '../../src/insight/views';
import { formatNumber } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import { digitsFor, valueAt } from '../logic/ranges';
import { nearness } from '../logic/slices';
import { bareName } from '../logic/units';
import { colourOf, type ColourScale, shareOfScale } from './colours';
import { markerRadius, type Series } from './drawing';
import { observed, rowPoint } from './rows';
import { faded } from './theme';

/**
 * The rows on a map, coloured by their responses or else white, with an edge that shows on every colour.
 * They shrink and fade with their distance from a slice.
 */
export function rowMarkers(snapshot: Snapshot, { request }: Slice, scale?: ColourScale): Series {
  const [first, second] = request.axes;
  const sites = snapshot.rows.x;
  const near = sites.map((site) => nearness(snapshot.result, request, site));
  const values = sites.map((_, row) => observed(snapshot, row));
  const edges = values.map((value) => (scale && shareOfScale(scale, value) < 0.5 ? '#ffffff' : '#000000'));
  const radius = markerRadius(sites.length) * (scale ? 1.4 : 1);
  return {
    data: sites.map((site, row) => rowPoint(snapshot, row, site[first], site[second])),
    pointRadius: ({ chart, dataIndex }) => radius * (0.7 + 0.3 * near[dataIndex]) * clamp(chart.width / 420, 0.7, 1.2),
    pointBackgroundColor: values.map((value, row) =>
      faded(scale ? colourOf(scale, value) : '#ffffff', 0.45 + 0.55 * near[row]),
    ),
    pointBorderColor: edges.map((edge, row) => faded(edge, 0.3 + 0.6 * near[row])),
    pointBorderWidth: 0.8,
    clip: radius + 1,
  };
}

/** Entries of a legend for the rows' colours: the lowest response, the middle and the highest. */
export function rowKey({ result }: Snapshot, scale: ColourScale): Series[] {
  const { response } = result.data;
  const name = bareName(response);
  const around = [
    [`Rows, ${name.length > 20 ? `${name.slice(0, 19)}…` : name} `, ''],
    ['', ''],
    ['', ` ${response.unit ?? ''}`],
  ];
  return around.map(([before, after], step) => {
    const value = valueAt(scale.range, step / 2);
    return {
      label: `${before}${formatNumber(value, digitsFor(scale.range) - 1)}${after}`.trim(),
      data: [],
      pointStyle: 'circle',
      backgroundColor: colourOf(scale, value),
      borderColor: '#808080',
    };
  });
}

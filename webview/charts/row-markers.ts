import type { Slice, Snapshot } from '../../src/insight/views';
import { formatNumber } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import { digitsFor, valueAt } from '../logic/ranges';
import { movedInputs, nearness } from '../logic/slices';
import { bareName } from '../logic/units';
import { colourOf, type ColourScale, shareOfScale } from './colours';
import { markerRadius, type Series } from './drawing';
import { observed, rowPoint, rowsOn } from './rows';
import { faded } from './theme';

/** The edges of more rows than this would hide the map. */
const CROWD = 600;

/**
 * The rows on a map, coloured by their responses or else white, with an edge that shows on every colour.
 * They shrink and fade with their distance from a slice.
 */
export function rowMarkers(snapshot: Snapshot, slice: Slice, scale?: ColourScale): Series {
  const { request } = slice;
  const [first, second] = request.axes;
  const rows = rowsOn(snapshot, request);
  const sites = rows.map((row) => snapshot.rows.x[row]);
  const spanned = { ...request, axes: [...request.axes, ...movedInputs(slice)] };
  const near = sites.map((site) => nearness(snapshot.result, spanned, site));
  const values = rows.map((row) => observed(snapshot, row));
  const edges = values.map((value) => (scale && shareOfScale(scale, value) < 0.5 ? '#ffffff' : '#000000'));
  const radius = markerRadius(sites.length) * (scale && sites.length <= CROWD ? 1.15 : 1);
  return {
    data: sites.map((site, k) => rowPoint(snapshot, rows[k], site[first], site[second])),
    pointRadius: ({ chart, dataIndex }) => radius * (0.7 + 0.3 * near[dataIndex]) * clamp(chart.width / 420, 0.8, 1.1),
    pointBackgroundColor: values.map((value, row) =>
      faded(scale ? colourOf(scale, value) : '#ffffff', 0.45 + 0.55 * near[row]),
    ),
    pointBorderColor: edges.map((edge, row) => faded(edge, 0.3 + 0.6 * near[row])),
    pointBorderWidth: sites.length > CROWD ? 0 : 0.8,
    clip: radius + 1,
  };
}

/** Entries of a legend for the rows' colours: the lowest response, the middle and the highest. */
export function rowKey({ result }: Snapshot, scale: ColourScale): Series[] {
  const { response } = result.data;
  const name = bareName(response);
  const heading = `Dots, by ${name.length > 18 ? 'response' : name}:`;
  const dots = [0, 0.5, 1].map((share): Series => {
    const value = valueAt(scale.range, share);
    const unit = share === 1 && response.unit ? ` ${response.unit}` : '';
    return {
      label: `${formatNumber(value, digitsFor(scale.range) - 1)}${unit}`,
      data: [],
      pointStyle: 'circle',
      backgroundColor: colourOf(scale, value),
      borderColor: '#808080',
    };
  });
  return [{ label: heading, data: [] }, ...dots];
}

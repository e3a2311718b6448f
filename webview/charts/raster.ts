import type { Variable } from '../../src/dataset/dataset';
import { h } from '../dom';
import { type Range, valueAt } from '../logic/ranges';
import { nearestIndex } from '../logic/slices';
import type { PlotChart } from './drawing';
import { bandRange, isStepped } from './input-axis';

/** Enough for the edges between bands to look sharp. */
const STEPPED_PIXELS = 360;

/** One axis of a grid. */
interface GridAxis {
  variable: Variable;
  grid: number[];
  range: Range;
}

/** The grid line that each pixel shows: one each, to be blended, or a band of pixels for each step. */
function pixelsAlong({ variable, grid, range }: GridAxis): number[] {
  if (!isStepped(variable, range)) return [...grid.keys()];
  const bands = bandRange(variable, range);
  return Array.from({ length: STEPPED_PIXELS }, (_, pixel) =>
    nearestIndex(grid, range, valueAt(bands, pixel / (STEPPED_PIXELS - 1))),
  );
}

/** Paints a grid of colours under a chart's points, on grey hatching that shows where there is no colour. */
export function rasterPainter(
  axes: GridAxis[],
  colourAt: (index: number) => string | undefined,
): (chart: PlotChart) => void {
  const [width, height] = axes.map(({ grid }) => grid.length);
  const cells = h('canvas', { width, height }).getContext('2d', { willReadFrequently: true })!;
  for (let index = 0; index < width * height; index++) {
    const colour = colourAt(index);
    if (colour === undefined) continue;
    cells.fillStyle = colour;
    cells.fillRect(index % width, Math.floor(index / width), 1, 1);
  }
  const source = new Uint32Array(cells.getImageData(0, 0, width, height).data.buffer);
  const [columns, rows] = axes.map(pixelsAlong);
  const pixels = Uint32Array.from(
    rows.toReversed().flatMap((row) => columns.map((column) => source[row * width + column])),
  );
  const image = h('canvas', { width: columns.length, height: rows.length });
  image.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), columns.length), 0, 0);
  const [across, up] = axes.map(({ variable, range }) => bandRange(variable, range));

  return ({ ctx, chartArea: area, scales: { x, y } }) => {
    const [left, right] = [across.min, across.max].map((value) => x.getPixelForValue(value));
    const [top, bottom] = [up.max, up.min].map((value) => y.getPixelForValue(value));
    ctx.save();
    ctx.beginPath();
    ctx.rect(area.left, area.top, area.width, area.height);
    ctx.clip();
    ctx.fillStyle = ctx.createPattern(hatching(), 'repeat')!;
    ctx.fillRect(left, top, right - left, bottom - top);
    // The grid includes its ends, so the plot runs from the centre of the first pixel to that of the last.
    ctx.drawImage(image, 0.5, 0.5, image.width - 1, image.height - 1, left, top, right - left, bottom - top);
    ctx.restore();
  };
}

function hatching(): HTMLCanvasElement {
  const tile = h('canvas', { width: 8, height: 8 });
  const context = tile.getContext('2d')!;
  context.fillStyle = context.strokeStyle = '#80808030';
  context.fillRect(0, 0, 8, 8);
  context.stroke(new Path2D('M-1 9L9 -1M-1 1L1 -1M7 9L9 7'));
  return tile;
}

import { h } from '../dom';
import type { Drawing, PlotChart } from './drawing';
import type { Theme } from './theme';

const MARGIN = 8;
const LINE_HEIGHT = 17;

/** The chart under its title and context, on the theme's background, in base 64. */
export function toPng({ canvas, currentDevicePixelRatio: scale }: PlotChart, drawing: Drawing, theme: Theme): string {
  const lines = [drawing.title, ...(drawing.context?.split('\n') ?? [])].filter(Boolean);
  const [width, height] = [canvas.width / scale, canvas.height / scale];
  const top = MARGIN + lines.length * LINE_HEIGHT;
  const image = h('canvas', {
    width: Math.ceil((width + 2 * MARGIN) * scale),
    height: Math.ceil((top + height + MARGIN) * scale),
  });
  const context = image.getContext('2d')!;
  context.fillStyle = theme.background;
  context.fillRect(0, 0, image.width, image.height);
  context.scale(scale, scale);
  context.drawImage(canvas, MARGIN, top, width, height);
  context.textBaseline = 'top';
  lines.forEach((line, index) => {
    context.fillStyle = index === 0 ? theme.text : theme.muted;
    context.font = `${index === 0 ? '600 12px' : '11px'} ${theme.font}`;
    context.fillText(line, MARGIN, MARGIN + index * LINE_HEIGHT, width);
  });
  return image.toDataURL('image/png').split(',')[1];
}

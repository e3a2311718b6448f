import { h, setAttributes, stepByKey } from '../dom';
import { hideTooltip, showTooltip } from '../views/tooltip';
import type { Drawing, PlotChart, Point } from './drawing';

/** How near the pointer must come to a point, in pixels. */
const REACH = 7;

const ARROWS: Record<string, string> = { ArrowRight: 'ArrowDown', ArrowLeft: 'ArrowUp' };

interface Placed {
  point: Point;
  left: number;
  top: number;
}

/** Lets the pointer and the keyboard read a chart's points and pick one, and rings the row at the editor's cursor. */
export class Inspector {
  private readonly cursorRing = h('div', { class: 'marker', hidden: true });
  private readonly activeRing = h('div', { class: 'marker active', hidden: true });
  private readonly spoken = h('div', { class: 'unseen', 'aria-live': 'polite' });
  readonly elements = [this.cursorRing, this.activeRing, this.spoken];
  private placed: Placed[] = [];
  private probe?: (left: number, top: number) => string[] | undefined;
  private active = -1;
  private cursorLine?: number;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly pick: (point: Point) => void,
  ) {
    setAttributes(canvas, {
      onpointermove: (event) => this.hover(event),
      onpointerleave: () => this.activate(-1),
      onblur: () => this.activate(-1),
      onclick: (event) => this.choose(this.nearest(event)),
      onkeydown: (event) => this.press(event),
    });
  }

  /** Takes the points' places from a chart that has just been laid out. */
  follow({ scales: { x, y }, chartArea: area }: PlotChart, drawing: Drawing): void {
    const inside = (left: number, top: number): boolean =>
      left > area.left - 1 && left < area.right + 1 && top > area.top - 1 && top < area.bottom + 1;
    this.placed = drawing.series
      .flatMap(({ data }) => data.filter((point) => point.tip))
      .map((point) => ({ point, left: x.getPixelForValue(point.x), top: y.getPixelForValue(point.y) }))
      .filter(({ left, top }) => inside(left, top))
      .sort((a, b) => a.left - b.left);
    this.probe = (left, top) =>
      inside(left, top) ? drawing.probe?.(x.getValueForPixel(left)!, y.getValueForPixel(top)!) : undefined;
    if (this.active >= 0) this.activate(-1);
    this.markLine(this.cursorLine);
  }

  markLine(line: number | undefined): void {
    this.cursorLine = line;
    const row = line === undefined ? undefined : this.placed.find(({ point }) => point.line === line && !point.file);
    ring(this.cursorRing, row);
    setAttributes(this.cursorRing, { 'data-line': row?.point.line });
  }

  private nearest({ offsetX, offsetY }: MouseEvent): number {
    let [best, reach] = [-1, REACH];
    this.placed.forEach(({ left, top }, index) => {
      const distance = Math.hypot(left - offsetX, top - offsetY);
      if (distance < reach) [best, reach] = [index, distance];
    });
    return best;
  }

  private hover(event: PointerEvent): void {
    this.activate(this.nearest(event));
    const lines = this.active < 0 ? this.probe?.(event.offsetX, event.offsetY) : undefined;
    if (lines) showTooltip(lines, new DOMRect(event.clientX + 10, event.clientY - 4, 0, 12));
  }

  private press(event: KeyboardEvent): void {
    const next = stepByKey(ARROWS[event.key] ?? event.key, this.active, this.placed.length);
    if (next !== undefined) {
      this.activate(next);
      this.spoken.textContent = this.placed[next]?.point.tip!().join('. ') ?? '';
    } else if (event.key === 'Enter') this.choose(this.active);
    else return;
    event.preventDefault();
  }

  private activate(index: number): void {
    this.active = index;
    const placed: Placed | undefined = this.placed[index];
    ring(this.activeRing, placed);
    this.canvas.classList.toggle('pickable', (placed?.point.line ?? placed?.point.predictorId) !== undefined);
    if (placed) showTooltip(placed.point.tip!(), this.activeRing.getBoundingClientRect());
    else hideTooltip();
  }

  private choose(index: number): void {
    if (this.placed[index]) this.pick(this.placed[index].point);
  }
}

function ring(element: HTMLElement, placed: Placed | undefined): void {
  element.hidden = !placed;
  if (placed) Object.assign(element.style, { left: `${placed.left}px`, top: `${placed.top}px` });
}

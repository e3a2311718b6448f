import { h, setAttributes } from '../dom';
import type { Range } from '../logic/ranges';
import { moved, type Zoom } from '../logic/zoom';
import { icon } from '../views/icons';
import { explained } from '../views/tooltip';
import type { Drawing, PlotChart } from './drawing';

const STEP = 2;
/** A gesture is over once it has rested this long. */
const REST_MS = 150;
const DRAG_PIXELS = 4;
const PANS: Record<string, number[]> = {
  ArrowLeft: [-0.25, 0],
  ArrowRight: [0.25, 0],
  ArrowDown: [0, -0.25],
  ArrowUp: [0, 0.25],
};

/** Zooms and pans a map. The picture follows at once; `settle` then has that part of it computed in full detail. */
export class Zoomer {
  readonly element: HTMLElement;
  private readonly outward: HTMLElement[];
  private chart?: PlotChart;
  private axes: NonNullable<Drawing['zoomable']> = [];
  private drag?: { x: number; y: number; moved: boolean };
  private rest?: number;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly settle: (zooms: Zoom[]) => void,
  ) {
    const button = (name: 'plus' | 'minus' | 'whole', label: string, tip: string, factor: number): HTMLElement =>
      h(
        'button',
        {
          class: 'icon-button',
          'data-zoom': name,
          'aria-label': label,
          ...explained(tip),
          onclick: () => this.move(factor),
        },
        icon(name),
      );
    this.outward = [
      button('whole', 'Show the whole map', 'Show the whole map (0)', Infinity),
      button('minus', 'Zoom out', 'Zoom out (−)', STEP),
    ];
    const inward = button(
      'plus',
      'Zoom in',
      'Zoom in (+, double click, or Ctrl and the wheel).\nThen drag, or use Shift and the arrows.',
      1 / STEP,
    );
    this.element = h('span', { class: 'zoom', hidden: true }, ...this.outward, inward);
    // These come before the inspector's listeners, and keep from it what they use.
    canvas.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    setAttributes(canvas, {
      ondblclick: (event) => this.move(1 / STEP, this.place(event)),
      onkeydown: (event) => this.press(event),
      onpointerdown: ({ clientX: x, clientY: y }) => (this.drag = this.zoomed ? { x, y, moved: false } : undefined),
      onpointermove: (event) => this.pull(event),
      onclick: (event) => this.drag?.moved && event.stopImmediatePropagation(),
    });
  }

  follow(chart: PlotChart, { zoomable = [] }: Drawing): void {
    this.chart = chart;
    this.axes = zoomable;
    const { zoomed } = this;
    this.element.hidden = !zoomable.some(Boolean);
    this.canvas.classList.toggle('zoomed', zoomed);
    for (const button of this.outward) setAttributes(button, { 'aria-disabled': !zoomed });
  }

  private get views(): Range[] {
    const { x, y } = this.chart!.scales;
    return [x, y].map(({ min, max, type }) => ({ min, max, log: type === 'logarithmic' }));
  }

  private get zoomed(): boolean {
    return this.axes.some((axis, index) => {
      const { min, max } = this.views[index];
      return axis && max - min < 0.999 * (axis.whole.max - axis.whole.min);
    });
  }

  /** As shares of the plot, from its lower left corner. */
  private place({ offsetX, offsetY }: MouseEvent): number[] {
    const { left, bottom, width, height } = this.chart!.chartArea;
    return [(offsetX - left) / width, (bottom - offsetY) / height];
  }

  private move(factor: number, about = [0.5, 0.5], shift = [0, 0]): void {
    if (!this.axes.some(Boolean)) return;
    const { views } = this;
    const zooms = this.axes.flatMap((axis, index): Zoom[] => {
      if (!axis) return [];
      const { min, max } = moved(views[index], axis.whole, factor, about[index], shift[index]);
      Object.assign(this.chart!.options.scales!['xy'[index]]!, { min, max });
      return [[axis.name, min, max]];
    });
    this.chart!.update('none');
    clearTimeout(this.rest);
    this.rest = window.setTimeout(() => this.settle(zooms), REST_MS);
  }

  /** The wheel alone scrolls the page. A pinch comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (this.element.hidden || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    this.move(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 100))), this.place(event));
  }

  private pull(event: PointerEvent): void {
    const { drag } = this;
    if (!drag || event.buttons !== 1) return;
    const [across, down] = [event.clientX - drag.x, event.clientY - drag.y];
    if (!drag.moved && Math.hypot(across, down) < DRAG_PIXELS) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.drag = { x: event.clientX, y: event.clientY, moved: true };
    const { width, height } = this.chart!.chartArea;
    this.move(1, undefined, [-across / width, down / height]);
    event.stopImmediatePropagation();
  }

  private press(event: KeyboardEvent): void {
    const factor = { '+': 1 / STEP, '=': 1 / STEP, '-': STEP, 0: Infinity }[event.key];
    const shift = event.shiftKey ? PANS[event.key] : undefined;
    if (this.element.hidden || event.ctrlKey || event.metaKey || !(factor || shift)) return;
    this.move(factor ?? 1, undefined, shift);
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

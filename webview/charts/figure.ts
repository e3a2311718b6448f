import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
} from 'chart.js';
import { h, Memo } from '../dom';
import type { Zoom } from '../logic/zoom';
import { icon } from '../views/icons';
import { explained } from '../views/tooltip';
import type { Drawing, PlotChart, Point } from './drawing';
import { Inspector } from './inspector';
import { chartOptions, padToAspect } from './layout';
import { toPng } from './png';
import { onThemeChange, readTheme, type Theme } from './theme';
import { Zoomer } from './zoomer';

Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale, Filler, Legend);

/** What a page does with its figures. A report does none of it. */
interface FigureActions {
  pick?(point: Point): void;
  zoom?(zooms: Zoom[]): void;
  save?(name: string, pngBase64: string): void;
}

/** A page's figures. They follow the theme and mark the same row. */
export class Gallery {
  readonly figures: Figure[] = [];

  constructor(private readonly actions: FigureActions = {}) {
    onThemeChange(() => this.figures.forEach((figure) => figure.redraw()));
  }

  add(name: string): Figure {
    const figure = new Figure(name, this.actions);
    this.figures.push(figure);
    return figure;
  }

  markLine(line: number): void {
    for (const figure of this.figures) figure.inspector.markLine(line);
  }
}

/** A titled Chart.js chart that keeps its last drawing until it is given another. */
export class Figure {
  readonly element: HTMLElement;
  readonly inspector: Inspector;
  private readonly canvas = h('canvas', { role: 'img', tabindex: 0 });
  private readonly title = h('span');
  private readonly zoomer?: Zoomer;
  private readonly memo = new Memo();
  private chart?: PlotChart;
  private drawing?: Drawing;
  private fittingAspect = false;
  private build?: (theme: Theme) => Drawing;

  constructor(
    private readonly name: string,
    private readonly actions: FigureActions,
  ) {
    this.zoomer = actions.zoom && new Zoomer(this.canvas, actions.zoom);
    this.inspector = new Inspector(this.canvas, (point) => actions.pick?.(point));
    const saveButton = { class: 'icon-button', 'data-png': name, 'aria-label': 'Save chart as PNG' };
    this.element = h(
      'figure',
      { 'data-chart': name, 'data-drawn': false },
      h(
        'figcaption',
        {},
        this.title,
        this.zoomer?.element,
        actions.save &&
          h('button', { ...saveButton, ...explained('Save as PNG'), onclick: () => this.save() }, icon('save')),
      ),
      h('div', { class: 'plot' }, this.canvas, ...this.inspector.elements),
    );
  }

  /** Draws again only if one of `sources` has changed. */
  show(sources: unknown[], build: (theme: Theme) => Drawing): void {
    if (!this.memo.changed(sources)) return;
    this.build = build;
    this.redraw();
  }

  /** A figure without a drawing is hidden. */
  clear(): void {
    this.memo.changed([]);
    this.build = undefined;
    this.element.dataset.drawn = 'false';
  }

  redraw(): void {
    if (!this.build) return;
    const theme = readTheme();
    const drawing = (this.drawing = this.build(theme));
    this.title.replaceChildren(
      drawing.title,
      ...(drawing.remark ? [' ', h('span', { class: 'note' }, drawing.remark)] : []),
    );
    this.canvas.setAttribute('aria-label', `${drawing.title}. ${drawing.description}`);
    this.element.dataset.drawn = 'true';
    this.chart ??= this.createChart(theme, drawing);
    this.chart.data.datasets = drawing.series;
    this.chart.options = chartOptions(theme, drawing);
    this.chart.update('none');
  }

  save(): void {
    if (this.chart && this.drawing) this.actions.save?.(this.name, toPng(this.chart, this.drawing, readTheme()));
  }

  private createChart(theme: Theme, drawing: Drawing): PlotChart {
    return new Chart<'scatter', Point[]>(this.canvas, {
      type: 'scatter',
      data: { datasets: [] },
      options: chartOptions(theme, drawing),
      plugins: [
        {
          id: 'drawing',
          beforeDatasetsDraw: (chart) => this.drawing?.paintUnder?.(chart as PlotChart),
          afterDatasetsDraw: (chart) => this.drawing?.paintOver?.(chart as PlotChart),
          afterUpdate: (chart) => this.laidOut(chart as PlotChart),
        },
      ],
    });
  }

  /** The room that the axes take is known only after a layout, so a fixed aspect needs a second one. */
  private laidOut(chart: PlotChart): void {
    const { aspect } = this.drawing!;
    if (aspect && !this.fittingAspect) {
      this.fittingAspect = true;
      for (let pass = 0; pass < 2; pass++) padToAspect(chart, aspect);
      this.fittingAspect = false;
    }
    this.inspector.follow(chart, this.drawing!);
    this.zoomer?.follow(chart, this.drawing!);
  }
}

import type { ReportData } from '../../src/export/report-data';
import type { RankedPredictor } from '../../src/selection/summaries';
import type { Drawing } from '../charts/drawing';
import type { Theme } from '../charts/theme';
import { type Child, h } from '../dom';
import type { ErrorUnits } from '../logic/units';

/** What a section of the report is drawn from. */
export interface Report extends ReportData {
  predictor: RankedPredictor;
  units: ErrorUnits;
  /** A chart, which is drawn once the page is laid out. */
  figure(name: string, build: (theme: Theme) => Drawing): HTMLElement;
}

/** Gives nothing where it does not apply. */
export type Section = (report: Report) => Child;

export function section(title: string, ...content: Child[]): HTMLElement {
  return h('section', {}, h('h2', {}, title), ...content);
}

/** Charts side by side. */
export function figures(content: Child[]): HTMLElement {
  return h('div', { class: 'figures' }, ...content);
}

export function note(text: string): HTMLElement {
  return h('p', { class: 'note' }, text);
}

import type { ReportData } from '../../src/export/report-data';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';
import type { Drawing } from '../charts/drawing';
import { SENSITIVITY_NOTE, sensitivityChart, THETA_NOTE, thetaChart } from '../charts/estimates';
import { Gallery } from '../charts/figure';
import { MAP_NOTES, predictorMap, sharedRange } from '../charts/maps';
import { RESIDUAL_CHARTS, RESIDUALS_NOTE } from '../charts/residuals';
import type { Theme } from '../charts/theme';
import { type Child, h } from '../dom';
import { BY_RANK, selectedPredictor, thetaCurve } from '../logic/ranking-groups';
import { describeSlice } from '../logic/slices';
import { ErrorUnits } from '../logic/units';
import { baseName, problemList } from '../views/problems';
import { type Arrangement, RankingTable } from '../views/ranking';
import { rankingNote } from '../views/ranking-cells';
import { predictorFacts, rolesView, verdictView } from '../views/verdict';
import { citation, glossary, provenance } from './appendix';

type AddFigure = (name: string, build: (theme: Theme) => Drawing) => HTMLElement;

export function reportPage(data: ReportData): void {
  const { snapshot, residuals, sensitivity } = data;
  const { result } = snapshot;
  const units = new ErrorUnits(result.data.response, 'typical');
  const predictor = selectedPredictor(result.ranking, data.predictorId);
  const curve = thetaCurve(result.ranking, predictor);
  const gallery = new Gallery();
  // A chart takes its size from the page, so all are drawn once they are in it.
  const drawLater: (() => void)[] = [];
  const figure: AddFigure = (name, build) => {
    const added = gallery.add(name);
    drawLater.push(() => added.show([data], build));
    return added.element;
  };

  document.body.append(
    h(
      'main',
      {},
      h('p', { class: 'muted' }, 'ISE Lens report'),
      h('h1', {}, baseName(result.data.file)),
      h('p', { id: 'roles', class: 'muted' }, ...rolesView(result)),
      h('div', { id: 'verdict' }, ...verdictView(result)),
      result.problems.length > 0 &&
        h(
          'section',
          { id: 'problems' },
          h('h2', {}, 'Warnings and notes'),
          problemList(result.problems, result.data.file),
        ),
      section('Ranking', ranking(result, predictor, units), note(rankingNote(result, units))),
      section(
        `Maps: ${predictor.label}`,
        predictorFacts(predictor, units),
        ...maps(data, units, figure),
        note(
          data.slices.length > 0
            ? MAP_NOTES.error
            : 'This predictor is known only at the domain’s sites, so it has no map.',
        ),
      ),
      section(
        'Residuals',
        figures(
          Object.entries(RESIDUAL_CHARTS).map(([name, draw]) =>
            figure(name, (theme) => draw(theme, snapshot, residuals)),
          ),
        ),
        note(RESIDUALS_NOTE),
      ),
      section(
        'The effect of θ',
        figures([
          curve.length > 0 && figure('theta', (theme) => thetaChart(theme, curve, predictor.id, result.rankBy, units)),
          figure('sensitivity', (theme) => sensitivityChart(theme, sensitivity, result.rankBy, units)),
        ]),
        note(`${THETA_NOTE} ${SENSITIVITY_NOTE}`),
      ),
      section('Terms', glossary(result)),
      section('Data and study', ...provenance(data)),
      section('Method', citation()),
    ),
  );
  for (const draw of drawLater) draw();
}

function section(title: string, ...content: Child[]): HTMLElement {
  return h('section', {}, h('h2', {}, title), ...content);
}

function figures(content: Child[]): HTMLElement {
  return h('div', { class: 'figures' }, ...content);
}

function note(text: string): HTMLElement {
  return h('p', { class: 'note' }, text);
}

function ranking(result: Result, { id }: RankedPredictor, units: ErrorUnits): HTMLElement {
  let arrangement: Arrangement = { sort: BY_RANK, expanded: [] };
  const arrange = (change: Partial<Arrangement>): void => {
    arrangement = { ...arrangement, ...change };
    table.show({ result, units, selectedId: id, pins: [], ...arrangement });
  };
  const table = new RankingTable({ arrange });
  arrange({});
  return table.element;
}

/** Each slice's error beside its prediction. All the slices share their scales. */
function maps({ snapshot, slices }: ReportData, units: ErrorUnits, figure: AddFigure): Child[] {
  return slices.map((slice) => {
    const pair = (['error', 'prediction'] as const).map((quantity) => {
      const style = { snapshot, units, quantity, log: quantity === 'prediction' && units.response.transform === 'log' };
      return figure(`${quantity}-map`, (theme) => predictorMap(theme, style, slice, sharedRange(style, slices)));
    });
    const held = describeSlice(snapshot.result, slice.request);
    return h('div', { class: 'maps' }, figures(pair), held && note(`${held} Fainter rows lie farther from it.`));
  });
}

import { SENSITIVITY_NOTE, sensitivityChart, THETA_NOTE, thetaChart } from '../charts/estimates';
import { mapNote, predictorMap, prefersLog, sharedRange } from '../charts/maps';
import { RESIDUAL_CHARTS, residualsNote } from '../charts/residuals';
import { testChart, testSummary } from '../charts/test-runs';
import { variogramChart, variogramNote } from '../charts/variogram';
import { h } from '../dom';
import { BY_RANK, thetaCurve } from '../logic/ranking-groups';
import { shownGuesses } from '../logic/reading';
import { describeSlice } from '../logic/slices';
import { problemList } from '../views/problems';
import { type Arrangement, RankingTable } from '../views/ranking';
import { ESTIMATORS_NOTE, rankingCaveat } from '../views/ranking-cells';
import { learntView, membersView, predictorFacts } from '../views/verdict';
import { figures, note, type Section, section } from './section';

export const reading: Section = ({ snapshot }) => {
  const cells = (tag: 'th' | 'td', texts: string[]): HTMLElement =>
    h('tr', {}, ...texts.map((text) => h(tag, {}, text)));
  const rows = snapshot.columns.map(({ name, role, reason, values }) => cells('td', [name, role, values, reason]));
  return section(
    'How the table was read',
    h(
      'table',
      { id: 'columns' },
      h('thead', {}, cells('th', ['Column', 'Role', 'Values', 'Why'])),
      h('tbody', {}, ...rows),
    ),
    ...shownGuesses(snapshot).map(({ text }) => h('p', {}, `Guessed: ${text}`)),
  );
};

export const warnings: Section = ({ snapshot: { result } }) =>
  result.problems.length > 0 &&
  h('section', { id: 'problems' }, h('h2', {}, 'Warnings and notes'), problemList(result.problems, result.data.file));

/** Each slice's error beside its prediction. All the slices share their scales. */
export const maps: Section = ({ snapshot, slices, predictor, units, figure }) => {
  const pairs = slices.map((slice) => {
    const pair = (['error', 'prediction'] as const).map((quantity) => {
      const log = quantity === 'prediction' ? units.response.transform === 'log' : prefersLog(slices, quantity);
      const style = { snapshot, units, quantity, log };
      return figure(`${quantity}-map`, (theme) => predictorMap(theme, style, slice, sharedRange(style, slices)));
    });
    const held = describeSlice(snapshot.result, slice.request, slice);
    return h(
      'div',
      { class: 'maps' },
      figures(pair),
      held && note(slice.moved ? held : `${held} Fainter rows lie farther from it.`),
    );
  });
  return section(
    'Where it is most wrong',
    predictor !== snapshot.result.ranking[0] &&
      h('p', {}, 'This report shows ', h('strong', {}, predictor.label), `, ${units.text(predictor.estimate)}.`),
    ...pairs,
    note(
      slices.length > 0
        ? mapNote('error', slices[0], snapshot.result)
        : 'This predictor is known only at the listed sites, so it has no map.',
    ),
  );
};

export const learnt: Section = ({ snapshot: { result } }) =>
  result.learnt?.length ? h('section', { id: 'learnt' }, ...learntView(result.learnt)) : undefined;

export const residuals: Section = ({ snapshot, residuals, figure }) =>
  section(
    'How each row is missed',
    figures(
      Object.entries(RESIDUAL_CHARTS).map(([name, draw]) => figure(name, (theme) => draw(theme, snapshot, residuals))),
    ),
    note(residualsNote(snapshot)),
  );

export const test: Section = ({ snapshot, testRuns, predictor, units, figure }) =>
  testRuns &&
  section(
    'On the test file',
    h('p', {}, testSummary(testRuns, predictor, units)),
    figures([figure('test', (theme) => testChart(theme, snapshot, testRuns, units))]),
  );

export const variogram: Section = ({ variogram, units, figure }) =>
  variogram?.bins.length
    ? section(
        'Variogram',
        figure('variogram', (theme) => variogramChart(theme, variogram, units)),
        note(variogramNote(variogram)),
      )
    : undefined;

export const ranking: Section = ({ snapshot: { result }, predictor, sensitivity, units, figure }) => {
  let arrangement: Arrangement = { sort: BY_RANK, expanded: [] };
  const arrange = (change: Partial<Arrangement>): void => {
    arrangement = { ...arrangement, ...change };
    table.show({ result, units, selectedId: predictor.id, pins: [], detailed: true, ...arrangement });
  };
  const table = new RankingTable({ arrange });
  arrange({});
  const curve = thetaCurve(result.ranking, predictor);
  return section(
    'Ranking',
    note(rankingCaveat(result)),
    table.element,
    note(ESTIMATORS_NOTE),
    h('h3', {}, predictor.label),
    predictorFacts(predictor, units),
    membersView(predictor),
    figures([
      curve.length > 0 && figure('theta', (theme) => thetaChart(theme, curve, predictor, units)),
      figure('sensitivity', (theme) => sensitivityChart(theme, sensitivity, predictor, result.rankBy, units)),
    ]),
    note(`${THETA_NOTE} ${SENSITIVITY_NOTE}`),
  );
};

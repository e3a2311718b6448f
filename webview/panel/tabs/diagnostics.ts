import { SENSITIVITY_NOTE, sensitivityChart } from '../../charts/estimates';
import type { Gallery } from '../../charts/figure';
import { RESIDUAL_CHARTS, residualsNote } from '../../charts/residuals';
import { testChart, testSummary } from '../../charts/test-runs';
import { variogramChart, variogramNote } from '../../charts/variogram';
import { h } from '../../dom';
import type { Tab } from './tab';

export function residualsTab(gallery: Gallery): Tab {
  const charts = Object.entries(RESIDUAL_CHARTS).map(([name, draw]) => ({ figure: gallery.add(name), draw }));
  const note = h('p', { class: 'note' });
  return {
    label: 'Residuals',
    element: h('div', {}, h('div', { class: 'figures' }, ...charts.map(({ figure }) => figure.element)), note),
    show({ snapshot, predictor, ask }) {
      const residuals = ask('residuals', { predictorId: predictor.id });
      if (!residuals) return;
      note.textContent = `${residualsNote(snapshot)} Click a point to go to its line.`;
      for (const { figure, draw } of charts)
        figure.show([residuals], (theme) => ({ ...draw(theme, snapshot, residuals), context: predictor.label }));
    },
  };
}

export function sensitivityTab(gallery: Gallery): Tab {
  const figure = gallery.add('sensitivity');
  return {
    label: 'Assumptions',
    element: h('div', {}, figure.element, h('p', { class: 'note' }, SENSITIVITY_NOTE)),
    show({ snapshot, predictor, units, ask }) {
      const sensitivity = ask('sensitivity', { predictorId: predictor.id });
      if (!sensitivity) return;
      figure.show([sensitivity, units.scale], (theme) => ({
        ...sensitivityChart(theme, sensitivity, predictor, snapshot.result.rankBy, units),
        context: predictor.label,
      }));
    },
  };
}

export function testTab(gallery: Gallery): Tab {
  const figure = gallery.add('test');
  const summary = h('p', { id: 'test-summary' });
  return {
    label: 'Test file',
    element: h('div', {}, figure.element, summary),
    applies: ({ study }) => study.test !== undefined,
    show({ snapshot, predictor, units, ask }) {
      const runs = ask('testRuns', { predictorId: predictor.id });
      if (!runs) return;
      summary.textContent = testSummary(runs, predictor, units);
      figure.show([runs, units.scale], (theme) => ({
        ...testChart(theme, snapshot, runs, units),
        context: predictor.label,
      }));
    },
  };
}

export function variogramTab(gallery: Gallery): Tab {
  const figure = gallery.add('variogram');
  const note = h('p', { class: 'note' });
  return {
    label: 'Variogram',
    element: h('div', {}, figure.element, note),
    applies: ({ aspect }) => aspect !== undefined,
    show({ predictor, units, ask }) {
      const variogram = ask('variogram', { predictorId: predictor.id });
      if (!variogram) return;
      note.textContent = variogramNote(variogram);
      if (variogram.bins.length === 0) figure.clear();
      else
        figure.show([variogram], (theme) => ({ ...variogramChart(theme, variogram, units), context: predictor.label }));
    },
  };
}

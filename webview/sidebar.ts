import './styles/base.css';
import './styles/sidebar.css';
import { historyChart, thetaChart } from './charts/estimates';
import { Gallery } from './charts/figure';
import { h, Region } from './dom';
import { act, connect, markBody, send } from './host';
import { lastChange } from './logic/change';
import { selectedPredictor, thetaCurve } from './logic/ranking-groups';
import { ErrorUnits } from './logic/units';
import type { DatasetState } from './protocol';
import { installTooltip } from './views/tooltip';
import { changeView } from './views/verdict';

const gallery = new Gallery({
  pick: ({ predictorId }) => predictorId && send({ type: 'select', predictorId }),
  save: (name, base64) => send({ type: 'savePng', name, base64 }),
});
const theta = gallery.add('theta');
const history = gallery.add('history');
const status = h('p', { id: 'status', class: 'muted' });
const change = new Region(h('div'));
const open = h(
  'button',
  { class: 'link', 'data-action': 'openPanel', onclick: () => act('openPanel') },
  'Open the panel',
);

function describeStatus(state: DatasetState | undefined): string {
  if (!state) return 'Charts appear here once a dataset has been estimated.';
  const { status, snapshot } = state;
  if (status.kind === 'failed') return status.problems[0].message;
  if (status.kind === 'cancelled') return 'Cancelled.';
  return snapshot ? '' : 'Estimating…';
}

function show(state: DatasetState | undefined): void {
  const sameDataset = state?.uri === document.body.dataset.uri;
  markBody(state);
  status.textContent = describeStatus(state);
  open.hidden = !state;
  if (!state?.snapshot) {
    gallery.figures.forEach((figure) => figure.clear());
    return change.show([], () => []);
  }
  const { result, final } = state.snapshot;
  // An early ranking may lack the curve, and the charts would blink.
  if (!final && sameDataset && state.history.length > 0) return;
  const units = ErrorUnits.of(state.snapshot);
  const selected = selectedPredictor(result.ranking, state.selectedId);
  const curve = thetaCurve(result.ranking, selected);
  const moved = lastChange(state.history, units);
  if (curve.length === 0) theta.clear();
  else theta.show([selected], (theme) => thetaChart(theme, curve, selected, units));
  if (state.history.length === 0) history.clear();
  else history.show([state.uri, state.revision], (theme) => historyChart(theme, state.history, units));
  change.show([JSON.stringify(moved)], () => [moved && changeView(moved)]);
}

document.body.dataset.page = 'sidebar';
document.body.append(status, h('div', { class: 'result' }, theta.element, history.element, change.element), open);
installTooltip();
connect((message) => message.type === 'state' && show(message.state));

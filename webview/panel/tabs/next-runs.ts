import { writeAlike } from '../../../src/formats/cells/number';
import { countOf } from '../../../src/messages/format-number';
import { LIMITS } from '../../../src/messages/limits';
import type { Suggestion } from '../../../src/insight/views';
import type { Figure, Gallery } from '../../charts/figure';
import { nextRunsMap } from '../../charts/maps';
import { type Child, h, Region, setAttributes } from '../../dom';
import { send } from '../../host';
import { parseNumber } from '../../logic/typed';
import { isSuggestCount } from '../../logic/saved-state';
import { wholePercent, roughShare, valueText, variableLabel } from '../../logic/units';
import { explained } from '../../views/tooltip';
import type { Store } from '../store';
import { button, checkbox, labelled, textField } from '../toolkit';
import { ForecastPart } from './forecast';
import { isLogScale, type Scene, type Tab } from './tab';

const APPEND = ['Append to the table', 'Add these rows with an empty response, to fill in later. Undo removes them.'];
const COPY = ['Copy the runs', 'A workbook cannot be edited here. Copy these rows, then paste them into its sheet.'];

/** Where new runs would lower the error most. */
export class NextRunsTab implements Tab {
  readonly label = 'Next runs';
  readonly element: HTMLElement;
  readonly sliceSlot = h('div');
  private readonly count = new Region(h('div'));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly summary = h('p', { id: 'gain' });
  private readonly note = h('p', { id: 'placement', class: 'note' });
  private readonly table = new Region(h('div', { class: 'table-scroller' }));
  private readonly forecast: ForecastPart;
  private readonly map: Figure;
  private readonly append: HTMLElement;
  /** What "Append" would add; nothing while the suggestion on screen is out of date. */
  private sites?: number[][];

  constructor(
    gallery: Gallery,
    private readonly store: Store,
  ) {
    this.forecast = new ForecastPart(gallery, store);
    this.map = gallery.add('next-map');
    this.append = button({
      appearance: 'primary',
      'data-action': 'appendRuns',
      // The second click of a double click would add them twice.
      onclick: ({ detail }) => this.sites && detail < 2 && send({ type: 'appendRuns', sites: this.sites }),
    });
    this.element = h(
      'div',
      {},
      this.forecast.element,
      h('div', { class: 'row' }, this.count.element, this.append),
      this.complaint,
      this.summary,
      this.map.element,
      this.note,
      this.sliceSlot,
      this.table.element,
    );
  }

  show(scene: Scene): void {
    const { snapshot, predictor, units, request, stale, name, ask } = scene;
    const { suggestCount: count, suggestForAll } = this.store.state;
    const hasSeveral = snapshot.result.data.outputs.length > 1;
    const allResponses = hasSeveral && suggestForAll;
    this.forecast.show(scene);
    this.count.show([count, hasSeveral], () => [
      labelled(
        'Runs to add',
        textField({ id: 'suggest-count', size: 3 }, 'Runs to add', String(count), (text) => this.setCount(text)),
      ),
      hasSeveral &&
        checkbox({ id: 'suggest-for-all' }, 'For all outputs', suggestForAll, (checked) =>
          this.store.update({ suggestForAll: checked }),
        ),
    ]);
    const slice = ask('slice', request);
    const suggestion = ask('suggest', { predictorId: predictor.id, count, ...(allResponses && { allResponses }) });
    this.sites = stale || !suggestion?.sites.length ? undefined : suggestion.sites;
    const [label, explanation] = /\.xls[xm]$/i.test(name) ? COPY : APPEND;
    this.append.textContent = label;
    setAttributes(this.append, { disabled: !this.sites, ...explained(explanation) });
    if (!suggestion) return;
    this.summary.textContent = describeGain(scene, suggestion, allResponses);
    this.note.textContent = suggestion.note ?? '';
    this.table.show([suggestion, units.scale], () => [suggestionTable(scene, suggestion)]);
    if (!slice) return;
    const style = { snapshot, units, quantity: 'error' as const, log: isLogScale(this.store.state, 'error', [slice]) };
    this.map.show([slice, suggestion, units.scale, style.log], (theme) =>
      nextRunsMap(theme, style, slice, suggestion.sites),
    );
  }

  private setCount(text: string): void {
    const suggestCount = parseNumber(text);
    const valid = isSuggestCount(suggestCount);
    this.complaint.textContent = valid ? '' : `Enter a whole number from 1 to ${LIMITS.suggestions}.`;
    if (valid) this.store.update({ suggestCount });
  }
}

function describeGain(
  { snapshot, predictor: { estimate }, units }: Scene,
  { gain }: Suggestion,
  isForAll: boolean,
): string {
  const { planned, result } = snapshot;
  const share = gain.at(-1);
  if (share === undefined) return 'No site of the region is left where a run would lower the error.';
  const runs = countOf(gain.length, 'run');
  if (result.trust === 'blind') return `Add these ${runs} to find out the part of the error that the rows hide.`;
  const lower = `should remove ${roughShare(share)} of the squared error`;
  if (isForAll) return `${runs} ${lower}, on average over the outputs.`;
  if (planned.length > 0) return `Beyond the ${countOf(planned.length, 'planned run')}, ${runs} more ${lower}.`;
  const subject = units.scale === 'typical' ? 'the typical error' : 'it';
  // The forecast above is for runs that are spread evenly, and may promise much less.
  return `Placed for the most gain, ${runs} ${lower}, taking ${subject} from ${units.number(estimate)} to ${units.amount(estimate * (1 - share))}.`;
}

function suggestionTable({ snapshot }: Scene, { sites, gain }: Suggestion): Child {
  const columns = snapshot.result.data.inputs.map((input, j) => {
    const values = sites.map((site) => site[j]);
    return input.kind || input.circle ? values.map((value) => valueText(input, value, 12)) : writeAlike(values);
  });
  // A blind design's gains are shares of only the error that it shows.
  const hasGain = snapshot.result.trust !== 'blind';
  const heading = (text: string): HTMLElement => h('th', { scope: 'col' }, text);
  const gainHeading = explained('The share of the squared error that this run and those above it should remove.');
  return (
    sites.length > 0 &&
    h(
      'table',
      { id: 'suggestions', 'aria-label': 'Suggested runs' },
      h(
        'thead',
        {},
        h(
          'tr',
          {},
          heading('#'),
          ...snapshot.result.data.inputs.map((input) => heading(variableLabel(input))),
          hasGain && h('th', { scope: 'col', tabindex: 0, ...gainHeading }, 'Gain so far'),
        ),
      ),
      h(
        'tbody',
        {},
        ...sites.map((site, index) =>
          h(
            'tr',
            { 'data-site': JSON.stringify(site) },
            ...[String(index + 1), ...columns.map((column) => column[index])].map((text) => h('td', {}, text)),
            hasGain && h('td', {}, wholePercent(gain[index])),
          ),
        ),
      ),
    )
  );
}

import type { OverviewRow } from '../../../src/insight/explanation-views';
import type { Snapshot } from '../../../src/insight/views';
import { judgedAmong } from '../../../src/study/by-response';
import { h, Region } from '../../dom';
import { OVERVIEW_NOTE, overviewTable } from '../../explain/overview';
import type { Scene, Tab, TabContext } from './tab';

/** Those that the study judges together, and the one on screen. */
function outputsOf({ result: { data }, study }: Snapshot): string[] {
  const judged = judgedAmong(data.outputs, study);
  return data.outputs.filter((name) => name === data.response.name || judged.includes(name));
}

/** Every output at once. They are judged one at a time, the selected one first, and only while the tab is open. */
export class OverviewTab implements Tab {
  readonly label = 'Outputs';
  readonly element: HTMLElement;
  private readonly table = new Region(h('div', { class: 'overview-scroller' }));
  /** There may be more outputs than the page keeps replies. */
  private found = { about: undefined as Snapshot | undefined, rows: new Map<string, OverviewRow>() };

  constructor(private readonly context: TabContext) {
    const note = h('p', { class: 'note' }, `${OVERVIEW_NOTE} Click an output to open it.`);
    this.element = h('div', {}, this.table.element, note);
  }

  applies(snapshot: Snapshot): boolean {
    return outputsOf(snapshot).length > 1;
  }

  show({ snapshot, units, ask }: Scene): void {
    if (this.found.about !== snapshot) this.found = { about: snapshot, rows: new Map() };
    const { rows } = this.found;
    const { inputs, response } = snapshot.result.data;
    const outputs = outputsOf(snapshot);
    const running = [response.name, ...outputs].find((name) => {
      const row = rows.get(name) ?? ask('overview', { response: name });
      if (row) rows.set(name, row);
      return !row;
    });
    this.table.show([snapshot, rows.size, units.scale], () => [
      overviewTable({
        inputs,
        rows: outputs.map((name) => rows.get(name) ?? { name, waiting: name === running ? 'Estimating…' : 'Waiting' }),
        selected: response.name,
        scale: units.scale,
        open: (name) => this.open(name),
      }),
    ]);
  }

  private open(name: string): void {
    const { settings, store } = this.context;
    settings.chooseResponse(name);
    store.update({ tab: 'error' });
  }
}

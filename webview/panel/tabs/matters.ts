import { h, Region } from '../../dom';
import { sharesView } from '../../explain/shares';
import type { Tab } from './tab';

export function mattersTab(): Tab {
  const view = new Region(h('div', { class: 'answered' }));
  return {
    label: 'What matters',
    element: h('div', {}, view.element),
    show({ snapshot, predictor, ask }) {
      const importance = ask('importance', { predictorId: predictor.id });
      if (importance) view.show([importance], () => sharesView(importance, snapshot.result));
    },
  };
}

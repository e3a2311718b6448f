import type { RankedPredictor } from '../../../src/selection/summaries';
import type { Slice, SliceRequest, Snapshot } from '../../../src/insight/views';
import type { Gallery } from '../../charts/figure';
import { allowsLog, prefersLog } from '../../charts/maps';
import { h, Region } from '../../dom';
import type { Ask } from '../../logic/answers';
import { type SavedState, withItem } from '../../logic/saved-state';
import type { Quantity } from '../../logic/slices';
import type { ErrorUnits } from '../../logic/units';
import { explained } from '../../views/tooltip';
import type { Store } from '../store';
import type { StudyControls } from '../study-controls';
import { checkbox } from '../toolkit';

/** What the open tab draws from. The snapshot is a final one, and `ask` answers about it. */
export interface Scene {
  snapshot: Snapshot;
  predictor: RankedPredictor;
  units: ErrorUnits;
  /** The selected predictor's slice, as the slice controls have it. */
  request: SliceRequest;
  stale: boolean;
  /** The dataset's file name. */
  name: string;
  ask: Ask;
}

/** What a tab is built with. */
export interface TabContext {
  gallery: Gallery;
  store: Store;
  settings: StudyControls;
}

export interface Tab {
  readonly label: string;
  readonly element: HTMLElement;
  /** Where the slice controls go, in a tab that has maps. */
  readonly sliceSlot?: HTMLElement;
  /** A tab that has this is offered only for some datasets. */
  applies?(snapshot: Snapshot): boolean;
  /** Leaves the old drawing in place while an answer is missing. */
  show(scene: Scene): void;
}

/** Whether these slices go on a log scale: as the user chose, or else as suits them. */
export function isLogScale({ logScale, linearScale }: SavedState, quantity: Quantity, slices: Slice[]): boolean {
  return logScale.includes(quantity) || (!linearScale.includes(quantity) && prefersLog(slices, quantity));
}

/** The choice of a linear or a log scale for one quantity. */
export class LogSwitch {
  private readonly region = new Region(h('div'));
  readonly element = this.region.element;

  constructor(private readonly store: Store) {}

  /** Returns whether the scale is logarithmic. */
  show(quantity: Quantity, slices: Slice[], units: ErrorUnits): boolean {
    const allowed = allowsLog(slices, quantity, units);
    const log = allowed && isLogScale(this.store.state, quantity, slices);
    const attributes = {
      'data-log-scale': quantity,
      'data-key': 'log scale',
      disabled: !allowed,
      ...(!allowed && explained('A log scale needs predictions that are all above 0.')),
    };
    this.region.show([quantity, allowed, log], () => [
      checkbox(attributes, 'Log scale', log, (checked) =>
        this.store.update({
          logScale: withItem(this.store.state.logScale, quantity, checked),
          linearScale: withItem(this.store.state.linearScale, quantity, !checked),
        }),
      ),
    ]);
    return log;
  }
}

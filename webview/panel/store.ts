import { host } from '../host';
import { restoreState, type SavedState } from '../logic/saved-state';

/** The user's choices in the panel. VS Code keeps them while the page is hidden or reloaded. */
export class Store {
  state = restoreState(undefined, '');

  constructor(private readonly changed: () => void) {}

  /** Takes up what was saved for this dataset. */
  open(uri: string): void {
    if (uri !== this.state.uri) this.record(restoreState(host.getState(), uri));
  }

  /** Saves a change that is already on screen. */
  record(change: Partial<SavedState>): void {
    this.state = { ...this.state, ...change };
    host.setState(this.state);
  }

  update(change: Partial<SavedState>): void {
    this.record(change);
    this.changed();
  }
}

import { host, send } from '../host';
import { restoreState, type SavedState } from '../logic/saved-state';

/** The user's choices in the panel. VS Code keeps them while the page is hidden or reloaded, and the editor once it is closed. */
export class Store {
  state = restoreState(undefined, '');
  /** What the editor has kept. */
  remembered: unknown;

  constructor(private readonly changed: () => void) {}

  /** Takes up what was saved for this dataset. */
  open(uri: string): void {
    if (uri !== this.state.uri) this.record(restoreState(host.getState() ?? { ...Object(this.remembered), uri }, uri));
  }

  /** Saves a change that is already on screen. */
  record(change: Partial<SavedState>): void {
    this.state = { ...this.state, ...change };
    host.setState(this.state);
    // A new panel starts at its top, with the answer in view.
    const view: SavedState = { ...this.state, scroll: 0, rankingScroll: 0, settingsOpen: false };
    if (JSON.stringify(view) === JSON.stringify(this.remembered)) return;
    this.remembered = view;
    send({ type: 'remember', view });
  }

  update(change: Partial<SavedState>): void {
    this.record(change);
    this.changed();
  }
}

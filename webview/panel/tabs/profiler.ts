import type { Profile, ProfileRequest } from '../../../src/insight/explanation-views';
import { spellBand } from '../../../src/insight/profile-words';
import type { Snapshot } from '../../../src/insight/views';
import { type Child, h, Region } from '../../dom';
import { pointWords, profileNote, profileRange, type ProfileScene } from '../../explain/profile-charts';
import { livePins, PIN_LETTERS } from '../../logic/pins';
import { alongCurve, profilePoint } from '../../logic/profile-point';
import { ProfileCell } from './profile-cell';
import type { Scene, Tab, TabContext } from './tab';

/** A curve for each input, through a point that is dragged or typed. The maps' slices go through the same point. */
export class ProfilerTab implements Tab {
  readonly label = 'Profiler';
  readonly element: HTMLElement;
  private readonly words = new Region(h('div', { id: 'profile-words', class: 'answered', role: 'status' }));
  private readonly below = new Region(h('div', { class: 'answered' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly note = h('span');
  private readonly grid = h('div', { id: 'profiles', class: 'answered' });
  private readonly cells: ProfileCell[] = [];
  private drawn?: { snapshot: Snapshot; profile: Profile; at: number[] };
  /** While the pointer is down: where it is, and the question that is under way. */
  private drag?: { at: number[]; asked?: ProfileRequest };

  constructor(private readonly context: TabContext) {
    const reset = h(
      'button',
      { class: 'link', id: 'profile-reset', onclick: () => this.reset() },
      'Back to the middle',
    );
    const note = h('p', { class: 'note' }, this.note, reset);
    this.element = h('div', {}, this.words.element, this.grid, this.complaint, this.below.element, note);
  }

  show({ snapshot, predictor, request, ask }: Scene): void {
    const { result } = snapshot;
    const { store, gallery } = this.context;
    this.note.textContent = `Drag along a curve, or type a value. ${profileNote(result)} `;
    if (this.drawn?.snapshot !== snapshot) this.drag = undefined;
    const pins = livePins(result.ranking, store.state.pins).filter(
      (pin) => pin.predictor.predictor.family !== 'external',
    );
    const predictorIds = [...new Set([predictor.id, ...pins.map((pin) => pin.predictor.id)])];
    // Rounding could take the centre off a region that is not a box.
    const centre = result.domain.kind === 'box' ? request.at : snapshot.centre;
    const at = this.drag?.at ?? profilePoint(result, centre, store.state.at);

    // A question is seen through before the next is asked, or a quick pointer would outrun every answer.
    const asked = this.drag?.asked ?? { predictorIds, at };
    let profile = ask('profile', asked);
    if (this.drag) {
      this.drag.asked = profile ? { predictorIds, at } : asked;
      profile = ask('profile', this.drag.asked) ?? profile;
    }
    profile ??= this.drawn?.snapshot === snapshot ? this.drawn.profile : undefined;
    if (!profile) return;
    this.drawn = { snapshot, profile, at };

    const slots = profile.predictors.map(({ id }) => pins.find((pin) => pin.predictor.id === id)?.slot);
    const scene = { result, profile, slots };
    const range = profileRange(scene);
    while (this.cells.length < at.length) this.cells.push(this.cellFor(this.cells.length, gallery));
    const cells = this.cells.slice(0, at.length);
    if (this.grid.childElementCount !== cells.length) this.grid.replaceChildren(...cells.map(({ element }) => element));
    cells.forEach((cell, input) => cell.show(scene, input, range, at[input]));
    // The warning goes under the charts, which must not move under the pointer when it appears.
    const [sentence, warning] = pointWords(result, profile);
    this.words.element.dataset.inside = String(profile.isInside);
    this.words.show([profile], () => [sentence]);
    this.below.show([profile, String(slots)], () => [warning, legend(scene)]);
  }

  private cellFor(input: number, gallery: TabContext['gallery']): ProfileCell {
    return new ProfileCell(gallery.add(`profile-${input + 1}`), {
      move: (value, how) => {
        const { profile, at } = this.drawn!;
        const moved = how === 'type' ? at.with(input, value) : alongCurve(profile.axes[input], at, input, value);
        this.complaint.textContent = '';
        if (how !== 'drag') return this.keep(moved);
        this.drag = { ...this.drag, at: moved };
        this.context.store.update({});
      },
      drop: () => this.drag && this.keep(this.drag.at),
      complain: (text) => (this.complaint.textContent = text),
    });
  }

  private keep(at: number[]): void {
    const { inputs } = this.drawn!.snapshot.result.data;
    this.drag = undefined;
    this.context.store.update({ at: inputs.map(({ name }, j) => [name, at[j]]) });
  }

  private reset(): void {
    this.complaint.textContent = '';
    this.context.store.update({ at: [] });
  }
}

/** With pins: whose each curve is, and what it predicts at the point. */
function legend({ result, profile, slots }: ProfileScene): Child {
  const items = profile.predictors.map(({ id, point }, t) =>
    h(
      'li',
      { 'data-id': id },
      h('span', { class: 'line-key', 'data-slot': slots[t] }, slots[t] !== undefined && PIN_LETTERS[slots[t]]),
      h('span', {}, result.ranking.find((row) => row.id === id)?.label),
      h('strong', {}, spellBand(point).prediction),
    ),
  );
  return items.length > 1 && h('ul', { id: 'profile-legend', class: 'pins' }, ...items);
}

import type { Snapshot } from '../../src/insight/views';
import type { StudySettings } from '../../src/study/types';
import { send } from '../host';
import { effectiveSettings, roleNames, type RoleNames, withResponse } from '../logic/overrides';
import type { Overrides } from '../protocol';

/** The study as the controls have it. A change takes effect at once, and reaches the study file only on "Save study". */
export class StudyControls {
  /** Ahead of the editor's copy while a change is on its way there. */
  overrides: Overrides = {};
  private snapshot!: Snapshot;

  follow(snapshot: Snapshot, overrides: Overrides): void {
    this.snapshot = snapshot;
    this.overrides = overrides;
  }

  get settings(): StudySettings {
    return effectiveSettings(this.snapshot.study, this.overrides);
  }

  get roles(): RoleNames {
    return roleNames(this.settings, this.snapshot.result.data);
  }

  get unsaved(): boolean {
    return Object.keys(this.overrides).length > 0;
  }

  /** Lays a change over those made so far. */
  change(build: (settings: StudySettings) => Overrides): void {
    this.replace({ ...this.overrides, ...build(this.settings) });
  }

  chooseResponse(name: string): void {
    this.change((settings) => withResponse(settings, this.roles, name));
  }

  discard(): void {
    this.replace({});
  }

  private replace(overrides: Overrides): void {
    this.overrides = overrides;
    send({ type: 'override', overrides });
  }
}

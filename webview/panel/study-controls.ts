import type { Snapshot } from '../../src/insight/views';
import { settingsFor } from '../../src/study/by-response';
import type { StudySettings } from '../../src/study/types';
import { send } from '../host';
import { effectiveSettings, entryOf, forResponse, withDomain } from '../logic/overrides';
import { assign, type Role, roleNames, type RoleNames, withRoles } from '../logic/roles';
import type { FileRole, Overrides } from '../protocol';

/** The study as the controls have it. A change takes effect at once, and reaches the study file only on "Save study". */
export class StudyControls {
  /** Ahead of the editor's copy while a change is on its way there. */
  overrides: Overrides = {};
  private snapshot!: Snapshot;

  follow(snapshot: Snapshot, overrides: Overrides): void {
    this.snapshot = snapshot;
    this.overrides = overrides;
  }

  /** Those that hold for the response. */
  get settings(): StudySettings {
    return settingsFor(this.shared, this.roles.response, this.columns);
  }

  get roles(): RoleNames {
    return roleNames(this.shared, this.snapshot.result.data);
  }

  get unsaved(): boolean {
    return Object.keys(this.overrides).length > 0;
  }

  /** Lays a change over those made so far. Each of several outputs keeps its own way of being modelled. */
  change(build: (settings: StudySettings) => Overrides): void {
    const { shared, roles } = this;
    const change = build(this.settings);
    const isOwn = roles.outputs.length > 1 || entryOf(shared.byResponse, roles.response) !== undefined;
    this.replace({ ...this.overrides, ...(isOwn ? forResponse(shared, roles.response, change) : change) });
  }

  setRoles(roles: RoleNames): void {
    this.change((settings) => withRoles(settings, this.roles, roles));
  }

  assign(name: string, role: Role): void {
    const roles = assign(this.roles, [name], role);
    if (roles) this.setRoles(roles);
  }

  chooseResponse(name: string): void {
    if (name !== this.roles.response) this.assign(name, 'response');
  }

  chooseFile(role: FileRole, file: string | undefined): void {
    this.change((settings) => (role === 'test' ? { test: file ?? null } : withDomain(settings, { file })));
  }

  discard(): void {
    this.replace({});
  }

  private get columns(): string[] {
    return this.snapshot.columns.map(({ name }) => name);
  }

  private get shared(): StudySettings {
    return effectiveSettings(this.snapshot.study, this.overrides, this.columns);
  }

  private replace(overrides: Overrides): void {
    this.overrides = overrides;
    send({ type: 'override', overrides });
  }
}

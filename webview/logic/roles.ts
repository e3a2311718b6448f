import type { Roles } from '../../src/dataset/dataset';
import type { ColumnSummary } from '../../src/dataset/summary';
import type { StudySettings } from '../../src/study/types';
import type { Overrides } from '../protocol';

// A change of roles states the three keys that settle them. What the study says about a column, such as its logarithm,
// stays while that column is out of use, so that it holds again when the column returns.

export interface RoleNames {
  inputs: string[];
  /** The response is among them. */
  outputs: string[];
  response: string;
}

export type Role = Exclude<ColumnSummary['role'], 'groups'>;

/** What the study states, and otherwise what was guessed. */
export function roleNames(settings: StudySettings, guessed: Roles): RoleNames {
  const response = settings.response ?? guessed.response.name;
  const inputs = (settings.inputs ?? guessed.inputs.map(({ name }) => name)).filter((name) => name !== response);
  const outputs = [...new Set([...(settings.outputs ?? guessed.outputs), response])];
  return { inputs, outputs: outputs.filter((name) => !inputs.includes(name)), response };
}

export function roleOf({ inputs, outputs, response }: RoleNames, name: string): Role {
  if (name === response) return 'response';
  return inputs.includes(name) ? 'input' : outputs.includes(name) ? 'output' : 'unused';
}

/**
 * The roles once `names` have `role`, or undefined if that leaves nothing to predict or nothing to predict it from.
 * Inputs keep their order, which a study's `shape` depends on.
 */
export function assign(now: RoleNames, names: string[], role: Role): RoleNames | undefined {
  const having = (list: string[], wanted: boolean): string[] =>
    wanted ? [...new Set([...list, ...names])] : list.filter((name) => !names.includes(name));
  const inputs = having(now.inputs, role === 'input');
  const outputs = having(now.outputs, role === 'output' || role === 'response');
  // The only input and the response change places.
  if (role === 'response' && inputs.length === 0)
    return { inputs: [now.response], outputs: outputs.filter((name) => name !== now.response), response: names[0] };
  const response =
    role === 'response'
      ? names[0]
      : names.includes(now.response)
        ? outputs.findLast((name) => !names.includes(name))
        : now.response;
  return inputs.length > 0 && response !== undefined ? { inputs, outputs, response } : undefined;
}

export function withRoles(settings: StudySettings, now: RoleNames, roles: RoleNames): Overrides {
  const { limits, responses, groups } = settings;
  const judged = Array.isArray(responses) ? responses.filter((name) => roles.outputs.includes(name)) : undefined;
  return {
    ...roles,
    // A bare pair belongs to the response that it was written for.
    ...(Array.isArray(limits) && roles.response !== now.response && { limits: { [now.response]: limits } }),
    ...(judged && { responses: judged.length > 0 ? judged : null }),
    ...(groups !== undefined && roles.outputs.includes(groups) && { groups: null }),
  };
}

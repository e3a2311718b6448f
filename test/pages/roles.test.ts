import { expect, it } from 'vitest';
import { assign, withRoles } from '../../webview/logic/roles';

const now = { inputs: ['b', 'a'], outputs: ['y', 'z'], response: 'y' };

it('keeps the old response as an output, unless no input would be left', () => {
  expect(assign(now, ['a'], 'response')).toEqual({ inputs: ['b'], outputs: ['y', 'z', 'a'], response: 'a' });
  const lone = { inputs: ['a'], outputs: ['y'], response: 'y' };
  expect(assign(lone, ['a'], 'response')).toEqual({ inputs: ['y'], outputs: ['a'], response: 'a' });
});

it('passes the response on to another output, and keeps the inputs’ order', () => {
  expect(assign(now, ['y'], 'input')).toEqual({ inputs: ['b', 'a', 'y'], outputs: ['z'], response: 'z' });
});

it('refuses to leave no input or no output', () => {
  expect(assign(now, ['a', 'b'], 'unused')).toBeUndefined();
  expect(assign(now, ['y', 'z'], 'unused')).toBeUndefined();
});

it('leaves a column’s logarithm and bounds alone, and ties bare limits to their own response', () => {
  const roles = assign(now, ['a'], 'response')!;
  const change = withRoles(
    { transform: { y: 'log' }, domain: { bounds: { a: [0, 1] } }, limits: [0, null] },
    now,
    roles,
  );
  expect(change).toEqual({ ...roles, limits: { y: [0, null] } });
});

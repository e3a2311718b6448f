import { expect, it } from 'vitest';
import { splitAtSpaces } from '../../src/cli/name-lists';

const COLUMNS = ['a', 'b', 'a b', 'c', 'mass [kg]', 'flow rate'];

it.each([
  ['a c', ['a', 'c']],
  ['a b', ['a b']],
  ['Flow Rate', ['flow rate']],
  ['mass flow rate c', ['mass [kg]', 'flow rate', 'c']],
  ['c mass [kg] b', ['c', 'mass [kg]', 'b']],
  ['a misspelt', ['a misspelt']],
])('%j lists %j', (text, expected) => expect(splitAtSpaces(text, COLUMNS)).toEqual(expected));

it('never guesses between two readings', () => {
  expect(() => splitAtSpaces('a b c', COLUMNS)).toThrow('may mean "a b,c" or "a,b,c"');
});

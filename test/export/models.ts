import { numberCoordinates } from '../../src/model/coordinates';

export const input = (name, more = {}) => ({ name, offset: 0, span: 1, ...more });

export const model = (inputs, rows, terms, more = {}) => ({
  label: 'a model',
  dataFile: 'runs.csv',
  inputs,
  response: { name: 'y' },
  rmse: 0.5,
  rows,
  formula: { members: [{ weight: 1, coordinates: numberCoordinates(inputs.map(() => [0, 1])), terms }] },
  ...more,
});

export const radial = (basis, scale, coefficients) => ({
  kind: 'radial',
  parts: [{ basis, weight: 1, scale }],
  coefficients,
});

/** y = a + 10 b + 100 c …, of the numbers that hold the inputs. Each is a name or a whole input. */
export function plane(inputs, more) {
  const term = {
    kind: 'legendre',
    centre: inputs.map(() => 0),
    halfWidth: inputs.map(() => 1),
    degrees: inputs.map((_, k) => inputs.map((_, j) => Number(j === k))),
    coefficients: inputs.map((_, k) => 10 ** k),
  };
  const whole = inputs.map((each) => (typeof each === 'string' ? input(each) : each));
  return model(whole, [], [term], more);
}

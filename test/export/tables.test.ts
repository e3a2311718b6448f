import { expect, it } from 'vitest';
import { mapCsv } from '../../src/export/tables';
import { CSV, load } from '../support/tables';

it("a map's inputs lose the rounding error of scaling them and back", async () => {
  const slice = {
    request: { axes: [0], at: [0, 14.999999999999998] },
    coordinates: [[0.30000000000000004, 0.9]],
    prediction: [1.5, 2],
    squaredError: [0.25, 0.5],
  };
  expect(mapCsv(await load(CSV), slice)).toBe('a,b,prediction,expectedSquaredError\n0.3,15,1.5,0.25\n0.9,15,2,0.5\n');
});

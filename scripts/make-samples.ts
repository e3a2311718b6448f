import fs from 'node:fs';
import { seededRandom } from '../src/numerics/random';
import { makeDesign, normalDraws, packingDesign, sobolRows } from '../test/support/designs';
import { forrester, piston, spill } from '../test/support/functions';

// Writes the bundled samples. They are all synthetic and seeded.

type Input = [name: string, low: number, high: number];

function write(name: string, inputs: Input[], response: string, design: number[][], f: (u: number[]) => number): void {
  const rows = design.map((site) => {
    const values = inputs.map(([, low, high], j) => Number((low + site[j] * (high - low)).toPrecision(4)));
    // The response belongs to the inputs as written, not to those before rounding.
    const y = f(inputs.map(([, low, high], j) => (values[j] - low) / (high - low)));
    return [...values, Number(y.toPrecision(6))].join();
  });
  fs.writeFileSync(
    `media/samples/${name}.csv`,
    `${[[...inputs.map(([input]) => input), response].join(), ...rows].join('\n')}\n`,
  );
}

const noise = normalDraws(4);
const hump = (u: number[], x: number, y: number, width: number): number =>
  Math.exp(-((u[0] - x) ** 2 + (u[1] - y) ** 2) / width ** 2);

write(
  'forrester-1d',
  [['x', 0, 1]],
  'y',
  makeDesign('random', 10, 1, 6).sort((a, b) => a[0] - b[0]),
  forrester,
);
write(
  'spill-2d',
  [
    ['position [m]', 0, 3],
    ['time [s]', 31, 60],
  ],
  'concentration [mg/L]',
  packingDesign(60, sobolRows(4096, 2), seededRandom(2)),
  // The half minute after the second spill.
  ([position, time]) => spill([position, (30 + 29 * time) / 59]),
);
write(
  'piston-4d',
  [
    ['mass [kg]', 30, 60],
    ['area [m2]', 0.005, 0.02],
    ['volume [m3]', 0.002, 0.01],
    ['spring [N/m]', 1000, 5000],
  ],
  'cycle time [s]',
  packingDesign(60, sobolRows(4096, 4), seededRandom(1)),
  piston,
);
write(
  'soil-noisy-2d',
  [
    ['east [m]', 0, 800],
    ['north [m]', 0, 600],
  ],
  'zinc [ppm]',
  makeDesign('clustered', 140, 2, 2),
  (u) =>
    120 +
    60 * u[0] +
    150 * hump(u, 0.3, 0.65, 0.18) +
    110 * hump(u, 0.75, 0.3, 0.13) +
    15 * Math.sin(17 * u[0] + 9 * u[1]) +
    9 * noise(),
);

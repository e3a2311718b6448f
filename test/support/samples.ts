import { seededRandom } from '../../src/numerics/random';
import { makeDesign, normalDraws, packingDesign, sobolRows } from './designs';
import { piston, spill } from './functions';

// The bundled samples and the truth behind them. They are all synthetic and seeded.

type Cell = number | string;

interface Input {
  name: string;
  /** The cell for a coordinate of the design, from 0 to 1. */
  at(u: number): Cell;
}

export interface Sample {
  inputs: Input[];
  outputs: string[];
  design(): number[][];
  /** The outputs belong to the inputs as written, not to those before rounding. */
  run(cells: Cell[], noise: () => number): number[];
}

const number = (name: string, low: number, high: number, digits = 4): Input => ({
  name,
  at: (u) => Number((low + u * (high - low)).toPrecision(digits)),
});
const oneOf = (name: string, cells: Cell[]): Input => ({ name, at: (u) => cells[Math.floor(u * cells.length)] });

/** A sample with one output, from a function on the unit cube. */
function onCube(
  ranges: [name: string, low: number, high: number][],
  output: string,
  design: Sample['design'],
  f: (u: number[], noise: () => number) => number,
): Sample {
  const unit = (cells: Cell[]) => ranges.map(([, low, high], j) => (Number(cells[j]) - low) / (high - low));
  const inputs = ranges.map((ends) => number(...ends));
  return { inputs, outputs: [output], design, run: (cells, noise) => [f(unit(cells), noise)] };
}

/** Conductivity in W/(m K) and density in kg/m³. */
const METALS: Record<string, [number, number]> = { aluminium: [205, 2700], brass: [110, 8500], copper: [390, 8960] };

/** Plate fins 0.8 mm thick on a base of 60 by 80 by 4 mm, which sheds 40 W to air that is ducted through them. */
function heatSink([metal, ...numbers]: Cell[]): number[] {
  const [conductivity, density] = METALS[metal];
  const [fins, millimetres, speed] = numbers.map(Number);
  const [width, length, base, thickness, height] = [0.06, 0.08, 0.004, 0.0008, millimetres / 1000];
  const gap = (width - fins * thickness) / (fins - 1);
  const inGap = speed * (1 + thickness / gap);
  const reynolds = (inGap * gap * gap) / (1.6e-5 * length);
  // Developed flow and a growing boundary layer, joined smoothly.
  const nusselt = ((0.355 * reynolds) ** -3 + (0.59 * Math.sqrt(reynolds)) ** -3) ** (-1 / 3);
  const transfer = (0.026 * nusselt) / gap;
  const reach = height * Math.sqrt((2 * transfer) / (conductivity * thickness));
  const area = (2 * fins * height * length * Math.tanh(reach)) / reach + (fins - 1) * gap * length;
  const mass = 1000 * density * length * (width * base + fins * thickness * height);
  const drop = 0.58 * inGap ** 2 * (0.3 + Math.hypot(24 / reynolds, 3.44 / Math.sqrt(reynolds)));
  return [mass, drop, 40 * (1 / (transfer * area) + 25 / conductivity)];
}

const hump = (u: number[], x: number, y: number, width: number): number =>
  Math.exp(-((u[0] - x) ** 2 + (u[1] - y) ** 2) / width ** 2);

export const SAMPLES: Record<string, Sample> = {
  'heat-sink.csv': {
    inputs: [
      oneOf('metal', Object.keys(METALS)),
      oneOf(
        'fins',
        Array.from({ length: 17 }, (_, k) => 8 + k),
      ),
      number('fin height [mm]', 15, 45, 3),
      number('air speed [m/s]', 1, 5, 3),
    ],
    outputs: ['mass [g]', 'pressure drop [Pa]', 'temperature rise [K]'],
    design: () => makeDesign('latin', 60, 4, 1),
    run: heatSink,
  },
  'resonance-1d.csv': {
    inputs: [number('frequency [Hz]', 5, 60, 3)],
    outputs: ['amplitude [mm]'],
    design: () => makeDesign('latin', 20, 1, 1).sort((a, b) => a[0] - b[0]),
    // Two damped modes, at 18 and 43 Hz.
    run: ([frequency]) => {
      const mode = (natural: number, damping: number, ratio = Number(frequency) / natural) =>
        1 / Math.hypot(1 - ratio ** 2, 2 * damping * ratio);
      return [mode(18, 0.2) + 0.4 * mode(43, 0.1)];
    },
  },
  'spill-2d.csv': onCube(
    [
      ['position [m]', 0, 3],
      ['time [s]', 35, 60],
    ],
    'concentration [mg/L]',
    () => packingDesign(60, sobolRows(4096, 2), seededRandom(2)),
    // From five seconds after the second spill, when its peak has spread wider than the gaps between the rows.
    ([position, time]) => spill([position, (34 + 25 * time) / 59]),
  ),
  'piston-4d.csv': onCube(
    [
      ['mass [kg]', 30, 60],
      ['area [m2]', 0.005, 0.02],
      ['volume [m3]', 0.002, 0.01],
      ['spring [N/m]', 1000, 5000],
    ],
    'cycle time [s]',
    () => packingDesign(60, sobolRows(4096, 4), seededRandom(1)),
    (u) => piston(u),
  ),
  'soil-noisy-2d.csv': onCube(
    [
      ['east [m]', 0, 800],
      ['north [m]', 0, 600],
    ],
    'zinc [ppm]',
    () => makeDesign('clustered', 140, 2, 2),
    (u, noise) =>
      120 +
      60 * u[0] +
      150 * hump(u, 0.3, 0.65, 0.18) +
      110 * hump(u, 0.75, 0.3, 0.13) +
      15 * Math.sin(17 * u[0] + 9 * u[1]) +
      9 * noise(),
  ),
};

/** The sample's table, or one of other runs of the same kind. */
export function sampleCsv(sample: Sample, design = sample.design(), seed = 4): string {
  const noise = normalDraws(seed);
  const rows = design.map((site) => {
    const cells = sample.inputs.map((input, j) => input.at(site[j]));
    return [...cells, ...sample.run(cells, noise).map((value) => Number(value.toPrecision(6)))];
  });
  const header = [...sample.inputs.map(({ name }) => name), ...sample.outputs];
  return [header, ...rows].map((cells) => `${cells.join()}\n`).join('');
}

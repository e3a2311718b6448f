import { normalQuantile } from '../../src/numerics/normal';
import { seededRandom } from '../../src/numerics/random';
import type { Benchmark, TestFunction } from './functions';

// Small engineering models, simulators with many inputs, and rough fields, each on the unit cube.

const { PI, abs, atan, cos, exp, hypot, log, max, min, sin, sqrt, tanh } = Math;
const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const within = (u: ArrayLike<number>, ...ranges: number[][]) =>
  ranges.map(([low, high], j) => low + u[j] * (high - low));

/** The pressure lost along a rough pipe, by Haaland's friction factor. */
const pipe: TestFunction = (u) => {
  const [flow, bore, length, roughness, viscosity] = within(
    u,
    [0.002, 0.02],
    [0.05, 0.15],
    [20, 200],
    [1e-5, 1e-3],
    [5e-7, 2e-6],
  );
  const speed = (4 * flow) / (PI * bore ** 2);
  const friction = (-1.8 * Math.log10((roughness / bore / 3.7) ** 1.11 + (6.9 * viscosity) / (speed * bore))) ** -2;
  return (500 * friction * length * speed ** 2) / bore;
};

/** The effectiveness of a counter-flow heat exchanger. */
const exchanger: TestFunction = (u) => {
  const [hot, cold, area, transfer] = within(u, [1, 5], [1, 5], [1, 8], [0.3, 1.5]);
  const [ratio, units] = [(0.999 * min(hot, cold)) / max(hot, cold), (area * transfer) / min(hot, cold)];
  return (1 - exp(-units * (1 - ratio))) / (1 - ratio * exp(-units * (1 - ratio)));
};

/** The height of a river over its dyke. */
const flood: TestFunction = (u) => {
  const [flow, friction, down, up, dyke, bank, length, width] = within(
    u,
    [500, 3000],
    [15, 45],
    [49, 51],
    [54, 56],
    [7, 9],
    [55, 56],
    [4990, 5010],
    [295, 305],
  );
  return down + (flow / (width * friction * sqrt((up - down) / length))) ** 0.6 - dyke - bank;
};

/** The gain of a driven spring near its resonance. */
const resonance: TestFunction = (u) => {
  const [mass, stiffness, damping] = within(u, [0.8, 1.4], [0.6, 2], [0.2, 0.5]);
  return 1 / hypot(stiffness - mass, damping);
};

/** The range of a ball under drag. */
const projectile: TestFunction = (u) => {
  const [speed, angle, drag, height, wind] = within(u, [10, 50], [0.1, 1.4], [0.002, 0.04], [0.5, 10], [-6, 6]);
  let [x, z, vx, vz] = [0, height, speed * cos(angle), speed * sin(angle)];
  for (const step = 0.01; z + step * vz > 0;) {
    const slowing = drag * hypot(vx - wind, vz);
    [x, z, vx, vz] = [
      x + step * vx,
      z + step * vz,
      vx - step * slowing * (vx - wind),
      vz - step * (9.81 + slowing * vz),
    ];
  }
  return x - (vx * z) / vz;
};

/** The prey left after a time, with predators. */
const prey: TestFunction = (u) => {
  const [growth, appetite, death, gain, start] = within(u, [0.7, 1.3], [0.7, 1.3], [0.6, 1.2], [0.6, 1.2], [0.4, 1.2]);
  let [hares, foxes] = [start, 0.5];
  for (let k = 0; k < 200; k++) {
    hares *= exp(0.02 * (growth - appetite * foxes));
    foxes *= exp(0.02 * (gain * hares - death));
  }
  return hares;
};

/** A drug in the blood, some hours after a dose. */
const dose: TestFunction = (u) => {
  const [absorption, clearance, volume, time] = within(u, [0.8, 3], [1, 9], [15, 60], [0.3, 12]);
  const loss = clearance / volume;
  return ((100 * absorption) / volume / (absorption - loss)) * (exp(-loss * time) - exp(-absorption * time));
};

/** The weakest of three ways for a column to fail. */
const column: TestFunction = (u) => {
  const [radius, wall, length, modulus, strength, flaw] = within(
    u,
    [20, 50],
    [1, 3],
    [1000, 2500],
    [6e4, 8e4],
    [150, 300],
    [0.1, 0.3],
  );
  return min(
    (PI ** 3 * modulus * radius ** 3 * wall) / length ** 2,
    2 * PI * radius * wall * strength,
    3.8 * flaw * modulus * wall ** 2,
  );
};

/** The deflection of a stepped beam, with a width and a depth for each of six steps. */
const steppedBeam: TestFunction = (u) =>
  total([0, 1, 2, 3, 4, 5].map((k) => ((6 - k) ** 3 - (5 - k) ** 3) / ((1 + u[2 * k]) * (2 + u[2 * k + 1]) ** 3)));

/** The voltage at the end of a ladder of fourteen resistors. */
const ladder: TestFunction = (u) => {
  let [voltage, current] = [1, 0];
  for (let k = 0; k < 7; k++) {
    current += voltage / (4 + 12 * u[2 * k]);
    voltage += current * (0.3 + u[2 * k + 1] / (k + 1));
  }
  return 1 / voltage;
};

/** A few saturating mechanisms, each fed by the inputs with quickly falling influence: like a large simulator. */
function mechanisms(inputs: number, seed: number, outer: (sum: number) => number, ripple = 0): TestFunction {
  const random = seededRandom(seed);
  const normal = () => normalQuantile(random());
  const units = Array.from({ length: 6 }, () => ({
    weights: Array.from({ length: inputs }, (_, j) => (random() < 0.5 ? (3.5 * normal()) / (1 + j) ** 0.9 : 0)),
    offset: normal(),
    size: normal() / 2,
  }));
  const spans = Array.from({ length: inputs }, () => 4 * random() ** 2 + 0.01);
  return (u) => {
    const x = spans.map((span, j) => log(1 + span * u[j]) / log(1 + span) - 0.5);
    const sum = total(
      units.map(({ weights, offset, size }) => size * tanh(offset + total(weights.map((w, j) => w * x[j])))),
    );
    return outer(sum + ripple * sin(400 * total(x)));
  };
}

/** Waves whose sizes fall as a power of their frequency, as in a soil survey. */
function field(seed: number, decay: number, outer: (value: number) => number): TestFunction {
  const random = seededRandom(seed);
  const waves = Array.from({ length: 90 }, (_, k) => ({
    frequency: 4 * 1.06 ** k,
    angle: PI * random(),
    phase: 2 * PI * random(),
  }));
  const size = sqrt(total(waves.map(({ frequency }) => frequency ** (-2 * decay))) / 2);
  return (u) =>
    outer(
      total(
        waves.map(
          ({ frequency, angle, phase }) =>
            frequency ** -decay * cos(frequency * (u[0] * cos(angle) + u[1] * sin(angle)) + phase),
        ),
      ) / size,
    );
}

const same = (value: number) => value;
const listed: [string, number, number, TestFunction][] = [
  ['Runge', 1, 15, (u) => 1 / (1 + 25 * (2 * u[0] - 1) ** 2)],
  ['chirp', 1, 25, (u) => sin(14 * u[0] ** 2) + u[0]],
  ['Himmelblau', 2, 35, (u) => ((8 * u[0] - 4) ** 2 + 8 * u[1] - 15) ** 2 + (8 * u[0] - 11 + (8 * u[1] - 4) ** 2) ** 2],
  ['crease', 2, 45, (u) => abs(u[0] - 0.4 - 0.2 * u[1]) + sin(2 * u[1])],
  [
    'phase angle',
    4,
    70,
    (u) => atan((3 * (0.2 + u[1]) * (0.1 + u[2]) - 0.2 / ((0.2 + u[1]) * (0.3 + u[3]))) / (0.2 + u[0])),
  ],
  ['resonance', 3, 60, resonance],
  ['heat exchanger', 4, 50, exchanger],
  ['dose', 4, 50, dose],
  ['pipe', 5, 50, pipe],
  ['projectile', 5, 60, projectile],
  ['prey', 5, 80, prey],
  ['column', 6, 70, column],
  ['flood', 8, 60, flood],
  ['stepped beam', 12, 80, steppedBeam],
  ['ladder', 14, 90, ladder],
  ['mechanisms 7', 7, 60, mechanisms(7, 1, exp)],
  ['mechanisms 9', 9, 90, mechanisms(9, 2, same, 0.02)],
  ['mechanisms 12', 12, 100, mechanisms(12, 3, same)],
  ['mechanisms 15', 15, 110, mechanisms(15, 4, exp, 0.03)],
  ['mechanisms 17', 17, 100, mechanisms(17, 5, (sum) => log(1 + exp(3 * sum)))],
  ['mechanisms 20', 20, 130, mechanisms(20, 6, same, 0.01)],
  ['hills', 2, 120, field(1, 0.7, same)],
  ['ore', 2, 150, field(2, 0.4, (value) => exp(0.8 * value))],
  ['soil', 2, 200, field(3, 0.25, (value) => exp(0.4 * value))],
  ['rain', 2, 140, field(4, 0.5, (value) => max(value + 0.8, 0) ** 1.3)],
];

export const MORE_BENCHMARKS: Benchmark[] = listed.map(([name, inputs, rows, f]) => ({ name, inputs, rows, f }));

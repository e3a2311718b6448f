/** Standard test functions of the computer-experiments literature, each on the unit cube. */
export type TestFunction = (u: ArrayLike<number>) => number;

const { PI, abs, cos, exp, log, sin, sqrt } = Math;
const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const within = (u: ArrayLike<number>, ...ranges: number[][]) =>
  ranges.map(([low, high], j) => low + u[j] * (high - low));

/** The paper's environmental model: the concentration after two spills, by place and time. */
export const spill: TestFunction = (u) => {
  const [place, time] = within(u, [0, 3], [1, 60]);
  const cloud = (gap: number, age: number) =>
    age > 0 ? (10 / sqrt(0.07 * age)) * exp(-(gap * gap) / (0.28 * age)) : 0;
  return cloud(place, time) + cloud(place - 1.505, time - 30.1525);
};

/** The paper's piston: the cycle time, with pressure and temperatures at their mid-points. */
export const piston: TestFunction = (u) => {
  const [mass, area, volume, spring] = within(u, [30, 60], [0.005, 0.02], [0.002, 0.01], [1000, 5000]);
  const energy = (1e5 * volume * 293) / 350;
  const force = 1e5 * area + 19.62 * mass - (spring * volume) / area;
  const compressed = (area / (2 * spring)) * (sqrt(force ** 2 + 4 * spring * energy) - force);
  return 2 * PI * sqrt(mass / (spring + (area ** 2 * energy) / compressed ** 2));
};

export const forrester: TestFunction = (u) => (6 * u[0] - 2) ** 2 * sin(12 * u[0] - 4);

function hartmann(sharpness: number[][], centres: number[][]): TestFunction {
  return (u) =>
    -total(
      [1, 1.2, 3, 3.2].map(
        (depth, i) => depth * exp(-total(sharpness[i].map((a, j) => a * (u[j] - centres[i][j] / 1e4) ** 2))),
      ),
    );
}

/** Genz's families: input j matters as 1/(j + 1), and the feature sits off centre. */
function genz(
  dimension: number,
  term: (gap: number, weight: number, x: number) => number,
  outer: (sum: number) => number,
): TestFunction {
  return (u) =>
    outer(
      total(Array.from({ length: dimension }, (_, j) => term(u[j] - 0.3 - 0.4 * ((j * 0.618) % 1), 1 / (j + 1), u[j]))),
    );
}

function peaks(u: ArrayLike<number>) {
  const [x, y] = within(u, [-3, 3], [-3, 3]);
  return (
    3 * (1 - x) ** 2 * exp(-x * x - (y + 1) ** 2) -
    10 * (x / 5 - x ** 3 - y ** 5) * exp(-x * x - y * y) -
    exp(-((x + 1) ** 2) - y * y) / 3
  );
}

function wingWeight(u: ArrayLike<number>) {
  const [area, fuel, aspect, sweep, pressure, taper, thickness, load, gross, paint] = within(
    u,
    [150, 200],
    [220, 300],
    [6, 10],
    [-PI / 18, PI / 18],
    [16, 45],
    [0.5, 1],
    [0.08, 0.18],
    [2.5, 6],
    [1700, 2500],
    [0.025, 0.08],
  );
  const structure =
    0.036 * area ** 0.758 * fuel ** 0.0035 * (aspect / cos(sweep) ** 2) ** 0.6 * pressure ** 0.006 * taper ** 0.04;
  return structure * ((100 * thickness) / cos(sweep)) ** -0.3 * (load * gross) ** 0.49 + area * paint;
}

function robotArm(u: ArrayLike<number>) {
  const angles = [0, 1, 2].map((k) => 2 * PI * total([u[3], u[4]].slice(0, k)));
  return Math.hypot(total(angles.map((a, k) => u[k] * cos(a))), total(angles.map((a, k) => u[k] * sin(a))));
}

function cantilever(u: ArrayLike<number>) {
  const [width, height, sideways, down, modulus] = within(u, [2, 4], [2, 4], [300, 700], [700, 1300], [2.5e7, 3.3e7]);
  return (4e6 / (modulus * width * height)) * Math.hypot(down / height ** 2, sideways / width ** 2);
}

export interface Benchmark {
  name: string;
  inputs: number;
  rows: number;
  f: TestFunction;
}

const benchmark = (name: string, inputs: number, rows: number, f: TestFunction): Benchmark => ({
  name,
  inputs,
  rows,
  f,
});

export const BENCHMARKS: Benchmark[] = [
  benchmark('Gramacy–Lee', 1, 30, (u) => sin(10 * PI * (0.5 + 2 * u[0])) / (1 + 4 * u[0]) + (2 * u[0] - 0.5) ** 4),
  benchmark('damped cosine', 1, 14, (u) => exp(-1.4 * u[0]) * cos(3.5 * PI * u[0])),
  benchmark('Lim', 2, 24, (u) => ((30 + 5 * u[0] * sin(5 * u[0])) * (4 + exp(-5 * u[1])) - 100) / 6),
  benchmark(
    'Currin',
    2,
    30,
    (u) =>
      ((1 - exp(-0.5 / u[1])) * (((2300 * u[0] + 1900) * u[0] + 2092) * u[0] + 60)) /
      (((100 * u[0] + 500) * u[0] + 4) * u[0] + 20),
  ),
  benchmark('peaks', 2, 70, peaks),
  benchmark('spill', 2, 150, spill),
  benchmark('front', 2, 60, (u) => Math.tanh(9 * (u[1] - u[0] * u[0] - 0.2))),
  benchmark(
    'Genz continuous',
    2,
    50,
    genz(
      2,
      (gap, weight) => 4 * weight * abs(gap),
      (s) => exp(-s),
    ),
  ),
  benchmark(
    'Hartmann 3',
    3,
    60,
    hartmann(
      [
        [3, 10, 30],
        [0.1, 10, 35],
        [3, 10, 30],
        [0.1, 10, 35],
      ],
      [
        [3689, 1170, 2673],
        [4699, 4387, 7470],
        [1091, 8732, 5547],
        [381, 5743, 8828],
      ],
    ),
  ),
  benchmark('Rosenbrock', 3, 50, (u) =>
    total([0, 1].map((j) => 100 * (4 * u[j + 1] - 2 - (4 * u[j] - 2) ** 2) ** 2 + (4 * u[j] - 3) ** 2)),
  ),
  benchmark(
    'Genz corner peak',
    3,
    40,
    genz(
      3,
      (_, weight, x) => 0.8 * weight * x,
      (s) => (1 + s) ** -4,
    ),
  ),
  benchmark(
    'Park',
    4,
    40,
    (u) => (sqrt(u[0] ** 2 + (u[1] + u[2] ** 2) * u[3]) - u[0]) / 2 + (u[0] + 3 * u[3]) * exp(1 + sin(u[2])),
  ),
  benchmark('piston', 4, 100, piston),
  benchmark(
    'Genz product peak',
    4,
    80,
    genz(
      4,
      (gap, weight) => log(1 + (5 * weight * gap) ** 2),
      (s) => exp(-s),
    ),
  ),
  benchmark('cantilever', 5, 50, cantilever),
  benchmark('robot arm', 5, 120, robotArm),
  benchmark(
    'Genz oscillatory',
    6,
    70,
    genz(
      6,
      (_, weight, x) => 5 * weight * x,
      (s) => cos(1 + s),
    ),
  ),
  benchmark(
    'Hartmann 6',
    6,
    120,
    hartmann(
      [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
      ],
      [
        [1312, 1696, 5569, 124, 8283, 5886],
        [2329, 4135, 8307, 3736, 1004, 9991],
        [2348, 1451, 3522, 2883, 3047, 6650],
        [4047, 8828, 8732, 5743, 1091, 381],
      ],
    ),
  ),
  benchmark(
    'Genz Gaussian',
    8,
    80,
    genz(
      8,
      (gap, weight) => (3 * weight * gap) ** 2,
      (s) => exp(-s),
    ),
  ),
  benchmark('wing weight', 10, 100, wingWeight),
];

import { leastBy, mean, median, variance } from '../../src/numerics/vectors';
import { unitCube } from '../support/analyse';
import { library, scratchFile } from '../support/built';
import { DESIGN_KINDS, makeDesign, normalDraws, sobolRows, toCsv, type DesignKind } from '../support/designs';
import { BENCHMARKS, type Benchmark } from '../support/functions';

/** The constants of the defaults were chosen on seeds below this. */
const FIRST_SEED = 10_000;

async function measure({ inputs, rows: count, f }: Benchmark, kind: DesignKind, seed: number, noiseLevel: number) {
  const [rows, sites, normal] = [
    makeDesign(kind, count, inputs, seed),
    sobolRows(4096, inputs, seed),
    normalDraws(seed),
  ];
  const noise = noiseLevel * Math.sqrt(variance(sites.map(f)));
  const observed = (points: number[][]) =>
    toCsv(
      points,
      points.map((point) => f(point) + noise * normal()),
    );
  const settings = { ...unitCube(inputs), test: scratchFile('test.csv', observed(sites)) };
  const { ranking } = (await library.estimate({ name: 'runs.csv', content: observed(rows) }, { settings })).result;
  const [{ estimate, loo, stable, interval, testMse: truth = NaN }] = ranking;
  const offBy = (value: number) => Math.max(value / truth, truth / value);
  return {
    kind: noiseLevel > 0 ? 'any, with noise' : kind,
    offBy: [estimate, stable, loo].map(offBy),
    regret: truth / Math.min(...ranking.map(({ testMse }) => testMse!)),
    overLooPick: truth / leastBy(ranking, (row) => row.loo).testMse!,
    overSingle: truth / ranking.find(({ predictor }) => predictor.family !== 'mixture')!.testMse!,
    covered: interval[0] <= truth && truth <= interval[1],
    width: interval[1] / interval[0],
  };
}

/** With no settings but the domain: 20 functions on four kinds of design, twice without noise and once with. */
export async function defaults() {
  const cases: Awaited<ReturnType<typeof measure>>[] = [];
  for (const benchmark of BENCHMARKS) {
    for (const kind of DESIGN_KINDS) {
      for (const noise of [0, 0, [0.03, 0.1, 0.3][(cases.length / 3) % 3]])
        cases.push(await measure(benchmark, kind, FIRST_SEED + cases.length + (cases.length % 7) * 1000, noise));
    }
  }
  const geometric = (values: number[]) => Math.exp(mean(values.map(Math.log))).toFixed(2);
  const summary = (name: string, group: typeof cases) => [
    name,
    group.length,
    ...[0, 1, 2].map((k) => `${geometric(group.map(({ offBy }) => offBy[k]))}×`),
    ...(['regret', 'overLooPick', 'overSingle'] as const).map((key) => geometric(group.map((each) => each[key]))),
    `${Math.round(100 * mean(group.map(({ covered }) => Number(covered))))}%`,
    `${median(group.map(({ width }) => width)).toFixed(1)}×`,
  ];
  return [
    [
      'Design',
      'Cases',
      '`estimate` off by',
      '`stable` off by',
      'LOO off by',
      'Winner / best',
      "Winner / LOO's pick",
      'Winner / best-ranked single',
      'Covered',
      'High / low',
    ],
    ...DESIGN_KINDS.map((kind) =>
      summary(
        kind,
        cases.filter((each) => each.kind === kind),
      ),
    ),
    summary(
      'all without noise',
      cases.filter(({ kind }) => kind !== 'any, with noise'),
    ),
    summary(
      'all with noise',
      cases.filter(({ kind }) => kind === 'any, with noise'),
    ),
  ];
}

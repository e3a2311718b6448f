import { mean, variance } from '../../src/numerics/vectors';
import { unitCube } from '../support/analyse';
import { library } from '../support/built';
import { makeDesign, normalDraws, sobolRows, toCsv } from '../support/designs';
import { BENCHMARKS, type Benchmark } from '../support/functions';

const MULTIPLES = [2, 4];
/** The forecast's constants were chosen on seeds below this. */
const FIRST_SEED = 20_000;

/** The forecast beside the true error once the runs are made and the search is run again. */
export async function forecastCase({ inputs, rows: count, f }: Benchmark, seed: number, noiseLevel: number) {
  const [sites, normal] = [sobolRows(2048, inputs, seed), normalDraws(seed)];
  const spread = variance(sites.map(f));
  const noise = noiseLevel ** 2 * spread;
  const rows = [...makeDesign('latin', count, inputs, seed), ...sobolRows(3 * count, inputs, seed + 1)];
  const y = rows.map((row) => f(row) + Math.sqrt(noise) * normal());
  const estimate = (used: number) =>
    library.estimate({ name: 'runs.csv', content: toCsv(rows.slice(0, used), y) }, { settings: unitCube(inputs) });
  const today = await estimate(count);
  const { forecast } = await today.explain({ rows: MULTIPLES.map((multiple) => multiple * count) });
  const steps = [];
  for (const step of forecast) {
    const predictions = await (await estimate(step.rows)).predict(sites);
    steps.push({
      ...step,
      truth: noise + mean(predictions.map(({ prediction }, i) => (prediction - f(sites[i])) ** 2)),
    });
  }
  // Errors below this are all as good as none.
  return { steps, today: today.result.ranking[0], negligible: 1e-5 * spread, isNoisy: noise > 0 };
}

export async function forecast() {
  const cases: Awaited<ReturnType<typeof forecastCase>>[] = [];
  for (const benchmark of BENCHMARKS)
    for (const noise of [0, 0.1]) cases.push(await forecastCase(benchmark, FIRST_SEED + 2 * cases.length, noise));
  const lines = [false, true].flatMap((isNoisy) =>
    MULTIPLES.map((multiple, k) => {
      const own = cases.filter((each) => each.isNoisy === isNoisy).map((each) => ({ ...each, ...each.steps[k] }));
      const offBy = (value: (each: (typeof own)[number]) => number) =>
        `${Math.exp(mean(own.map((each) => Math.abs(Math.log((value(each) + each.negligible) / (each.truth + each.negligible)))))).toFixed(2)}×`;
      const covered = own.filter(
        ({ interval: [low, high], truth, negligible }) => low <= truth + negligible && truth <= high + negligible,
      );
      const offs = [offBy(({ estimate }) => estimate), offBy(({ today }) => today.estimate)];
      return [isNoisy ? '10%' : 'none', `${multiple}×`, ...offs, `${covered.length} of ${own.length}`];
    }),
  );
  return [['Noise', 'Rows', 'Forecast off by', '"No change" off by', 'Covered'], ...lines];
}

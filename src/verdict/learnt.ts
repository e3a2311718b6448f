import { bareName } from '../dataset/bare-name';
import type { Dataset } from '../dataset/dataset';
import type { Design } from '../dataset/design';
import { formatNumber } from '../messages/format-number';
import { bendsOf } from '../model/coordinates';
import { metricOf, type Model } from '../model/process';
import { kernelValue } from '../numerics/kernel-rows';
import { minimiseScalar } from '../numerics/newton';
import { boundsOf } from '../numerics/points';
import { sum } from '../numerics/vectors';
import { STRONG_BEND, additiveShare } from '../selection/candidates/readable-names';
import type { Ranked } from '../selection/ranking';

interface Findings {
  dataset: Dataset;
  design: Design;
  ranked: Ranked[];
  /** The two inputs that are map coordinates, if any are. */
  map?: { x: number; y: number };
}

/** A model that explains less than this of the variance has learnt nothing worth telling. */
const LEAST_Q2 = 0.2;
/** An input along which the model changes this much more slowly than along the fastest does too little to describe. */
const FAINT = 0.1;
/** As in geostatistics, the range is where the correlation has fallen to 5%. */
const UNRELATED = 0.05;
const METRES_PER_DEGREE = 111_195;

/** What the fits behind the winner found out about the response, in plain sentences. */
export function learntFrom(findings: Findings): string[] {
  const [{ candidate, row }] = findings.ranked;
  if (candidate.fits.length === 0 || row.q2 < LEAST_Q2) return [];
  const models = (candidate.parts ?? [candidate]).flatMap(({ recipe }, t) =>
    'covariance' in recipe ? [{ model: recipe, weight: row.members?.[t].weight ?? 1 }] : [],
  );
  const mean = (of: (model: Model) => number): number => sum(models.map(({ model, weight }) => weight * of(model)));
  const [response, ...inputs] = [findings.dataset.response, ...findings.dataset.inputs].map((each) =>
    each.transform ? `the logarithm of ${bareName(each)}` : bareName(each),
  );
  const bend = mean(({ scale }) => scale.strength);
  const bentInputs = (sign: number): string[] =>
    inputs.filter((_, j) => !findings.map && sign * mean((model) => feltBend(model, j)) >= STRONG_BEND);
  const acts = (names: string[], how: string): string | false =>
    names.length > 0 && `${LIST.format(names)} ${names.length > 1 ? 'act' : 'acts'} ${how}.`;
  return [
    bend >= STRONG_BEND && `${response} behaves like a logarithm: it changes by factors, so its errors grow with it.`,
    bend <= -STRONG_BEND && `${response} saturates: it levels off near its highest values.`,
    acts(
      bentInputs(1),
      `like ${bentInputs(1).length > 1 ? 'logarithms' : 'a logarithm'}: a step counts most at low values`,
    ),
    acts(bentInputs(-1), 'most strongly at high values'),
    !findings.map &&
      mean(additiveShare) > 0.5 &&
      `The inputs' effects mostly ${bend >= STRONG_BEND ? 'multiply' : 'add up'}.`,
    rangeSentence(findings, response),
  ].filter((sentence): sentence is string => Boolean(sentence));
}

const LIST = new Intl.ListFormat('en-GB');

function feltBend(model: Model, input: number): number {
  const metric = metricOf(model);
  const own = metric[model.coordinates.findIndex((each) => each.input === input)];
  return own >= FAINT * Math.max(...metric) ? bendsOf(model.coordinates)[input] : 0;
}

/** From the best unbent Matérn fit, whose ranges are the same all over the map. */
function rangeSentence({ dataset, design, ranked, map }: Findings, response: string): string | undefined {
  const spec = ranked
    .flatMap(({ candidate: { spec, step } }) => (spec.family === 'kriging' && step === 0 ? [spec] : []))
    .find(({ kernel, bends, additive }) => kernel.startsWith('matern') && !bends && !additive);
  if (!map || !spec) return undefined;
  const reach = minimiseScalar((s) => Math.abs(kernelValue(spec.kernel, s) - UNRELATED), 0, 4, 4, 30);
  const ranges = [map.x, map.y].map((j) => reach / (spec.theta * spec.shape[j]));
  const extents = boundsOf(design.sample.rows).map(([low, high]) => high - low);
  if (Math.min(...ranges) > Math.max(extents[map.x], extents[map.y]))
    return `Values of ${response} are related across the whole survey.`;
  // Both axes of a geographic map are scaled to lengths on the ground, in degrees of latitude.
  const [east, north] = [map.x, map.y].map((j, k) =>
    dataset.geographic
      ? metres(ranges[k] * design.inputs[map.y].span * METRES_PER_DEGREE)
      : `${formatNumber(ranges[k] * design.inputs[j].span, 2)} ${dataset.inputs[j].unit ?? ''}`.trim(),
  );
  const [x, y] = [map.x, map.y].map((j) => bareName(dataset.inputs[j]));
  const axes = dataset.geographic ? ['east to west', 'north to south'] : [`along ${x}`, `along ${y}`];
  return `Values of ${response} are related up to about ${east} apart ${axes[0]}, and ${north} ${axes[1]}.`;
}

function metres(length: number): string {
  return length < 1000 ? `${formatNumber(length, 2)} m` : `${formatNumber(length / 1000, 2)} km`;
}

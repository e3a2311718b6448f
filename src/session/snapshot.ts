import { toModelScale, type Dataset } from '../dataset/dataset';
import { inFileOrder } from '../dataset/design';
import { longitudeFactor, unscaleValue } from '../dataset/scaling';
import { heaviestProcess } from '../estimation/assumed-model';
import { splitUnit } from '../formats/cells/units';
import { slicingOrder } from '../insight/axes';
import type { Snapshot } from '../insight/views';
import type { Problem } from '../messages/problem';
import type { Study } from '../study/types';
import { judge } from '../verdict/judge';
import { learntFrom } from '../verdict/learnt';
import { approximationNotes, approximationOf } from '../verdict/approximation';
import type { Result } from '../verdict/result';
import type { Analysis } from './analysis';
import { domainCentre } from './maps';

/** What is known before any predictor is judged. */
export interface Circumstances {
  readerProblems: Problem[];
  checksum: string;
}

/** A selection in words and plain data. An early one has no warnings of its own. */
export function snapshotOf(
  { study, dataset, design, domain, review, selection }: Omit<Analysis, 'snapshot'>,
  { readerProblems, checksum }: Circumstances,
  final: boolean,
): Snapshot {
  const { file, inputs, response, outputs, guessed, leftOut, x, y, places, planned } = dataset;
  const { numericColumns, columns, guesses } = dataset;
  const bounds = domain.bounds.map(
    (ends, j) => ends.map((end) => Number(unscaleValue(design.inputs[j], end).toPrecision(15))) as [number, number],
  );
  const responseRange: [number, number] = [y.reduce((a, b) => Math.min(a, b)), y.reduce((a, b) => Math.max(a, b))];
  const aspect = aspectOf(dataset, study, bounds);
  const { judged = design } = selection;
  const approximate = approximationOf(selection, design);
  const { kind, description, reason } = domain;
  const otherGuesses = guesses.filter(({ isQuiet }) => isQuiet).map(({ key, text }) => ({ key, text }));
  const facts = {
    data: { file, rows: y.length, responseRange, checksum, inputs, response, outputs, guessed, leftOut, otherGuesses },
    domain: {
      kind,
      description,
      guessed: domain.guessed,
      ...(reason && { reason }),
      sites: domain.sites.points.count,
      bounds,
    },
  };
  const { trust, doubts, verdict, ranking, problems } = judge(
    { ...selection, ...review, dataset, design: judged, domain },
    facts,
  );
  const result: Result = {
    version: 1,
    trust,
    doubts,
    verdict,
    learnt: learntFrom({ dataset, design, ranked: selection.ranked, map: aspect }),
    ...facts,
    ...(selection.groups && { groups: selection.groups }),
    rankBy: selection.rankBy,
    assumed: selection.assumed,
    ranking,
    ...(approximate && { approximate }),
    problems: [...(final ? problems : []), ...approximationNotes(selection, design), ...readerProblems],
  };
  const shown = inFileOrder(judged, judged.order);
  const rows = {
    x: shown.map((row) => x[row]),
    y: shown.map((row) => toModelScale(response, y[row])),
    lines: shown.map((row) => places[row].line),
  };
  return {
    result,
    final,
    study,
    rows,
    planned,
    numericColumns,
    columns,
    guesses,
    aspect,
    centre: domainCentre({ design, domain }),
    axes: slicingOrder(heaviestProcess(selection.judging.assumed), domain.bounds, aspect),
  };
}

const EASTING = /^(?:x(?:loc|_?coord)?|east(?:ing)?)$/i;
const NORTHING = /^(?:y(?:loc|_?coord)?|north(?:ing)?)$/i;

/** Map coordinates are drawn to scale. */
function aspectOf(dataset: Dataset, { scaling }: Study, bounds: [number, number][]): Snapshot['aspect'] {
  const { geographic, inputs } = dataset;
  if (geographic) return { x: geographic.longitude, y: geographic.latitude, ratio: longitudeFactor(dataset) };
  if (inputs.length !== 2 || inputs.some(({ transform }) => transform)) return undefined;
  const [x, y] = [EASTING, NORTHING].map((axis) => inputs.findIndex(({ name }) => axis.test(splitUnit(name).bare)));
  const spans = bounds.map(([low, high]) => high - low);
  const areAlike = inputs[0].unit === inputs[1].unit && Math.max(...spans) < 4 * Math.min(...spans);
  if (x >= 0 && y >= 0 && areAlike) return { x, y, ratio: 1 };
  return scaling === 'common' ? { x: 0, y: 1, ratio: 1 } : undefined;
}

import type { Limits } from '../model/formula';
import type { Frame } from '../model/process';
import { settingCount } from '../model/replicates';
import { keyedSample, pickSample, type Sample } from '../model/sample';
import { shared, type Keyed } from '../numerics/keyed';
import { pointsFrom } from '../numerics/points';
import { range } from '../numerics/vectors';
import type { StudySettings } from '../study/types';
import { toModelScale, type Dataset } from './dataset';
import { frameOf } from './frame';
import { scaleInputs, scalePoints, type ScaledInput } from './scaling';

/** A dataset as the models see it. */
export interface Design {
  inputs: ScaledInput[];
  /** Sorted, so that the order of a file's rows cannot change a result. */
  sample: Keyed<Sample>;
  /** For each row of the sample, its index in the dataset. */
  order: number[];
  hasReplicates: boolean;
  /** The number of distinct settings, which is the size of every matrix. */
  size: number;
  frame: Frame;
  /** On the scale of the sample's responses. */
  limits?: Limits;
}

/** More are shared with the threads, not copied for each task. */
const MOST_COPIED_ROWS = 2000;

function sharedSample({ rows, y }: Sample): Sample {
  return { rows: { ...rows, values: shared(rows.values) }, y: shared(y) };
}

export function designOf(dataset: Dataset, scaling: StudySettings['scaling']): Design {
  const { x, response, hasReplicates } = dataset;
  const inputs = scaleInputs(dataset, scaling);
  const y = Float64Array.from(dataset.y, (value) => toModelScale(response, value));
  const order = range(x.length).sort((a, b) => {
    const j = x[a].findIndex((value, input) => value !== x[b][input]);
    return j < 0 ? y[a] - y[b] : x[a][j] - x[b][j];
  });
  const sorted = pickSample({ rows: scalePoints(inputs, pointsFrom(x)), y }, order);
  const sample = keyedSample(x.length > MOST_COPIED_ROWS ? sharedSample(sorted) : sorted);
  // A logarithm keeps a response above 0 by itself.
  const limits = dataset.limits?.map((end) =>
    end === null || (response.transform && end <= 0) ? null : toModelScale(response, end),
  ) as Limits | undefined;
  const size = settingCount(sample.rows);
  return { inputs, order, hasReplicates, size, sample, frame: frameOf(inputs, sample, dataset.geographic), limits };
}

/** Values for the sample's rows, put back in the dataset's order. */
export function inFileOrder({ order }: Design, values: ArrayLike<number>): number[] {
  return range(order.length)
    .sort((a, b) => order[a] - order[b])
    .map((i) => values[i]);
}

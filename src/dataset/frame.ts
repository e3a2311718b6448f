import {
  globeCoordinates,
  levelCoordinates,
  numberCoordinates,
  type Angle,
  type Coordinate,
} from '../model/coordinates';
import type { Frame } from '../model/process';
import type { Sample } from '../model/sample';
import { boundsOf } from '../numerics/points';
import type { Dataset } from './dataset';
import type { ScaledInput } from './scaling';

const DEGREE = Math.PI / 180;
/** A flat map serves while it stretches no distance between rows by more than this, and keeps a range east and north. */
const MOST_STRETCH = 1.12;

/** The coordinates that each kind of input gets, and the range of the responses. */
export function frameOf(inputs: ScaledInput[], { rows, y }: Sample, geographic: Dataset['geographic']): Frame {
  const bounds = boundsOf(rows);
  const globe = geographic ? globeOf(geographic, inputs, bounds) : [];
  const coordinates = numberCoordinates(bounds).flatMap((number, j) => {
    const { labels } = inputs[j];
    const own = globe.filter(({ input }) => input === j);
    return own.length > 0 ? own : labels ? levelCoordinates(j, labels.length) : [number];
  });
  const [[low, high]] = boundsOf({ count: y.length, dimension: 1, values: y });
  return { coordinates, scale: { strength: 0, low, high } };
}

/** None where the rows lie in a region that is flat enough. */
function globeOf(
  geographic: NonNullable<Dataset['geographic']>,
  inputs: ScaledInput[],
  bounds: [number, number][],
): Coordinate[] {
  const [longitude, latitude] = [geographic.longitude, geographic.latitude].map((input): Angle => ({
    input,
    offset: inputs[input].offset * DEGREE,
    span: inputs[input].span * DEGREE,
  }));
  const ends = ({ input, offset, span }: Angle): number[] => bounds[input].map((end) => offset + span * end);
  const [[west, east], [south, north]] = [ends(longitude), ends(latitude)];
  // A parallel is drawn as long as the middle one, and as an arc where the short way is its chord.
  const middle = Math.cos((south + north) / 2);
  const parallels = [Math.cos(south), Math.cos(north)].map((own) => Math.max(own / middle, middle / own));
  const half = (east - west) / 2;
  const isFlat = Math.max(...parallels) <= MOST_STRETCH && half <= MOST_STRETCH * Math.sin(half);
  return isFlat ? [] : globeCoordinates(longitude, latitude);
}

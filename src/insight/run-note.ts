import { percent } from '../verdict/findings';
import { median, sum } from '../numerics/vectors';

interface Placement {
  /** Each site's weight, the error map there, and the sites that were picked. */
  weights: Float64Array;
  map: Float64Array;
  picks: number[];
  inputs: number;
  isBlind: boolean;
  responses: number;
  hasPlanned: boolean;
  noiseShare: number;
}

/** Runs in this top share of the map are where anyone would look for them. */
const BRIGHT = 0.25;

/** Where the suggested runs lie on the error map, and why not at its brightest. */
export function noteOnRuns(placement: Placement): string {
  const { weights, map, picks, inputs, isBlind } = placement;
  if (isBlind) return 'These runs go where the rows are blind, which the error map cannot show.';
  const typical = median(picks.map((pick) => map[pick]));
  const brighter = sum(weights.filter((_, i) => map[i] >= typical));
  const subject = picks.length > 1 ? 'Half of these runs or more lie' : 'This run lies';
  const where =
    brighter <= BRIGHT
      ? `${subject} in the ${percent(Math.max(brighter, 0.01))} of the region where the error is highest. A run beside a peak can gain more than one on it, since it also serves what lies around.`
      : `These runs are not all where the error is highest. ${whyNotBright(placement)}`;
  return inputs > 2 ? `${where} The map is one slice, and most runs lie off it.` : where;
}

function whyNotBright({ responses, hasPlanned, noiseShare }: Placement): string {
  if (responses > 1) return `They serve ${responses} responses, whose errors peak in different places.`;
  if (hasPlanned) return 'The planned runs already serve some of those places, though the map does not show it yet.';
  if (noiseShare > 0.5)
    return 'Most of the error is noise, which no run removes, so they go where they inform the widest area.';
  return 'A run that informs a wide area gains more than one on a narrow peak, and each run darkens the map for the next.';
}

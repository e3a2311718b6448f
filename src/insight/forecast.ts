import { range } from '../numerics/vectors';
import type { RankedPredictor } from '../selection/summaries';
import type { Forecast, ForecastStep } from './explanation-views';
import type { LearningCurve } from './learning-curve';

/** The curve ends at 2⁵ times the rows: a forecast beyond that would rest on nothing. */
const DOUBLINGS = 5;
const STEPS_A_DOUBLING = 8;
/** Without noise the error falls faster than J, by this much in the exponent, since new rows also improve the fit. */
const REFITTING_GAIN = 0.25;
/** The forecast's own doubt, as log half-widths below and above for each unit of the logarithm of its fall. */
const DOUBT = [0.7, 0.7];

/** J after some more runs. Past the curve's end it follows the power law of the last doubling. */
function varianceAt({ today, settings, variances }: LearningCurve, runs: number): number {
  const count = today + runs;
  const last = settings.length - 1;
  if (count <= settings[last]) return variances[settings.findIndex((own) => own >= count)];
  const half = Math.max(
    settings.findLastIndex((own) => own <= settings[last] / 2),
    0,
  );
  const power = Math.log(variances[last] / variances[half]) / Math.log(settings[last] / settings[half]);
  return variances[last] * (count / settings[last]) ** Math.min(power || 0, 0);
}

/** The part of the winner's error that is not noise falls as a power of J. */
export function forecastFrom(
  learning: LearningCurve,
  today: number,
  { estimate, interval, noiseShare = 0 }: RankedPredictor,
): Omit<Forecast, 'isBlind'> {
  const floor = noiseShare * estimate;
  const power = 1 + REFITTING_GAIN * (1 - noiseShare);
  const counts = range(DOUBLINGS * STEPS_A_DOUBLING + 1).map((k) => Math.round(today * 2 ** (k / STEPS_A_DOUBLING)));
  const curve = [...new Set(counts)].map((rows): ForecastStep => {
    const fall = (varianceAt(learning, rows - today) / varianceAt(learning, 0)) ** power;
    const share = noiseShare + (1 - noiseShare) * fall;
    const [below, above] = interval.map((end, side) =>
      Math.hypot(Math.log(end / estimate) || 0, DOUBT[side] * Math.log(share)),
    );
    const expected = estimate * share;
    // Noise bounds the best case too, as far as today's interval knows it.
    const least = Math.max(expected * Math.exp(-below), noiseShare * interval[0]);
    return { rows, estimate: expected, interval: [least, Math.min(expected * Math.exp(above), interval[1])] };
  });
  return { curve, floor };
}

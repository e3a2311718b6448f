import derived from './calibration.json';

/** Every constant of the headline, the intervals and the ties. `npm run calibrate` derives them. */
export interface Calibration {
  /** A fit's weight in the consensus goes as its estimate^−sharpness · exp(evidence · its log evidence). */
  sharpness: number;
  evidence: number;
  /** The share of a fit's squared distance from the consensus that its own estimate has not seen. */
  dissent: number;
  /** How far an interval reaches in the logarithm, in units of `doubtOf`. */
  below: number;
  above: number;
  /** How far above the winner a tied predictor may lie, in the same units. */
  tie: number;
}

export const CALIBRATION: Calibration = derived;

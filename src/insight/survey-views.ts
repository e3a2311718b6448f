export interface VariogramBin {
  /** The mean distance of its pairs of rows. */
  distance: number;
  pairs: number;
  /** The mean of half their squared differences, and what the model expects that to be. */
  empirical: number;
  fitted: number;
}

export interface VariogramCurves {
  bins: VariogramBin[];
  /** The fitted value just above distance 0: the variance of the scatter. */
  nugget: number;
}

export interface Variogram extends VariogramCurves {
  /** Of the distances. */
  unit?: string;
  /** The values are those of the response as the model bends it. */
  isBent: boolean;
  /** Whose curve is fitted: the predictor's, its heaviest kriging member's, or else the assumed model's. */
  source: 'predictor' | 'member' | 'assumed';
}

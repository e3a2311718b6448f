/** Your own predictor. Its prediction must be a weighted sum of the responses, with weights that do not depend on them. */
export interface CustomPredictor {
  name: string;
  /** For each site, the weight of each row. Rows and sites are arrays of inputs in your own units. */
  weights(rows: number[][], sites: number[][]): ArrayLike<number>[];
  /**
   * R, such that the leave-one-out residual of row j is Σᵢ R[i][j]·y[i].
   * Without it, `weights` is called once for each row, with that row left out.
   */
  residualMatrix?(rows: number[][]): ArrayLike<number>[];
}

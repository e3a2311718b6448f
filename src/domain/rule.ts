/** One thing that sets the possible runs apart from the rest of the box. Points are scaled. */
export interface Rule {
  inputs: number[];
  holds(point: ArrayLike<number>): boolean;
  /** Sets its inputs from their coordinates in the unit cube, where too few points would hold by chance. */
  draw?(point: Float64Array, unit: Float64Array): void;
  /** Makes it hold, if moving the inputs that are not `held` can. */
  settle?(point: number[], held: number[]): void;
  /** The only values that it allows each of its inputs. */
  steps?: number[][];
}

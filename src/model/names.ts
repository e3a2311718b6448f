export const TRENDS = ['none', 'constant', 'linear'] as const;
export type Trend = (typeof TRENDS)[number];

export const ESTIMATORS = ['loo', 'blp', 'blup', 'stable'] as const;
export type Estimator = (typeof ESTIMATORS)[number];

/** The estimators that weight the residuals, and so have a map. */
export type WeightedEstimator = Exclude<Estimator, 'loo'>;

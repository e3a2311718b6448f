export { estimate, type Estimate, type Prediction, type SuggestedRun } from './library/estimate';
export { inspect } from './library/inspect';
export { estimatorMoments, estimatorWeights, processVariance, type TheorySetting } from './library/theory';
export { InputError, type Problem } from './data/problem';
export type { Inspection } from './data/load';
export type { GaussianProcess, PredictorSpec, StudySettings } from './data/study/types';
export type { EstimateOptions } from './library/options';
export type { RankedPredictor, Result } from './selection/result';
export type { CustomPredictor } from './session/custom-predictor';

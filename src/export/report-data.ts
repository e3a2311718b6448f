import type { Study } from '../study/types';
import type { Residuals, Sensitivity, Slice, Snapshot, TestRuns } from '../insight/views';
import type { Forecast, Importance, OverviewRow, Profile } from '../insight/explanation-views';
import type { Variogram } from '../insight/survey-views';

/** Everything that a report draws, for one predictor. */
export interface ReportData {
  snapshot: Snapshot;
  predictorId: string;
  /** One slice for one or two inputs; for more, a few through the domain's centre, the most influential pair first. */
  slices: Slice[];
  residuals: Residuals;
  sensitivity: Sensitivity;
  testRuns?: TestRuns;
  variogram?: Variogram;
  /** Both absent for a predictor that is known on the domain's sites only. The profile is through the centre. */
  importance?: Importance;
  profile?: Profile;
  forecast: Forecast;
  /** When several outputs have been asked about. */
  overview?: OverviewRow[];
  /** A study that names every choice made for this predictor. */
  resolvedStudy: Study;
}

/** The contents of dist/report.js and dist/report.css. */
export interface ReportAssets {
  script: string;
  style: string;
}

import type { Problem } from '../messages/problem';
import type { SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';
import type { Language } from '../export/languages';
import type { ReportAssets } from '../export/report-data';
import type { Residuals, Sensitivity, Slice, SliceRequest, Suggestion, TestRuns } from '../insight/views';
import type {
  Forecast,
  Importance,
  OverviewRow,
  PointPrediction,
  Profile,
  ProfileRequest,
} from '../insight/explanation-views';
import type { Variogram } from '../insight/survey-views';

export interface EstimateRequest {
  data: SourceFile;
  study?: SourceFile;
  /** Laid over the study key by key; a key whose value is undefined or null removes the study's. */
  overrides?: { [Key in keyof StudySettings]?: StudySettings[Key] | null };
}

/** Replaces the UTF-16 units from `start` up to `end` of a document's text. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** What can be asked about a finished estimate. */
export interface Queries {
  slice: { request: SliceRequest; reply: Slice };
  residuals: { request: { predictorId: string }; reply: Residuals };
  sensitivity: { request: { predictorId: string }; reply: Sensitivity };
  testRuns: { request: { predictorId: string }; reply: TestRuns };
  variogram: { request: { predictorId: string }; reply: Variogram };
  importance: { request: { predictorId: string }; reply: Importance };
  profile: { request: ProfileRequest; reply: Profile };
  /** These two are about the winner. */
  forecast: { request: Record<string, never>; reply: Forecast };
  predictPoints: { request: { points: number[][] }; reply: PointPrediction[] };
  /** Any output of the table, which is judged first if it has not been. */
  overview: { request: { response: string }; reply: OverviewRow };
  /** With `allResponses`, the runs serve the winner of every response that is judged. */
  suggest: { request: { predictorId: string; count: number; allResponses?: boolean }; reply: Suggestion };
  /** CSV with the inputs or all the file's columns, then `prediction`, `expectedSquaredError`, `low` and `high`. */
  predict: {
    request: { predictorId: string; at: SourceFile; keepColumns?: boolean };
    reply: { csv: string; problems: Problem[] };
  };
  /** The model's source code. */
  code: { request: { predictorId: string; language: Language }; reply: string };
  /** As `predict` and `code`, with the winner of every response that is judged. `problems` names those that fail. */
  predictAll: { request: { at: SourceFile; keepColumns?: boolean }; reply: { csv: string; problems: Problem[] } };
  codeAll: { request: { language: Language }; reply: { code: string; problems: Problem[] } };
  /** A self-contained HTML page. */
  report: { request: { predictorId: string; assets: ReportAssets }; reply: string };
  /** The text of a study that fixes this predictor and every choice behind its figures. */
  study: { request: { predictorId: string }; reply: string };
  rankingCsv: { request: Record<string, never>; reply: string };
  mapCsv: { request: SliceRequest; reply: string };
  /** The edits that add `sites` to the dataset's current `text`, in its own dialect, with an empty response. */
  appendRows: { request: { text: string; sites: number[][] }; reply: TextEdit[] };
  /** `sites` as text to paste into the dataset's sheet: once, or in two spellings if `data` shows no decimal mark. */
  copyRuns: { request: { data: SourceFile; sites: number[][] }; reply: { decimal: '.' | ','; text: string }[] };
}

export type QueryName = keyof Queries;

import type { Problem } from '../src/messages/problem';
import type { Progress } from '../src/selection/summaries';
import type { Snapshot } from '../src/insight/views';
import type { EstimateRequest, Queries } from '../src/session/queries';
import type { SliceRequest } from '../src/insight/views';

/** One finished estimate in a dataset's history of edits. */
export interface HistoryPoint {
  estimate: number;
  interval: [number, number];
  winnerId: string;
  winnerLabel: string;
  rows: number;
}

export type Status =
  | { kind: 'running'; progress: Progress }
  | { kind: 'done' }
  | { kind: 'cancelled' }
  /** The first problem is the cause. */
  | { kind: 'failed'; problems: Problem[] };

export type Overrides = NonNullable<EstimateRequest['overrides']>;

/** All that the editor knows about one dataset. */
export interface DatasetState {
  /** The dataset's URI. A page keeps it in its saved state, as `uri`, so that the panel returns after a reload. */
  uri: string;
  name: string;
  /** The newest ranking, kept while a newer one runs or fails. */
  snapshot?: Snapshot;
  /** Rises with each final snapshot. Only the newest can be asked about. */
  revision: number;
  /** The snapshot predates the latest edit. */
  stale: boolean;
  status: Status;
  /** Oldest first; the last is the newest final snapshot. It starts afresh when the response changes. */
  history: HistoryPoint[];
  /** The predictor that the user chose. When absent, or no longer in the ranking, the winner is selected. */
  selectedId?: string;
  /** Changes made with the controls and not yet saved to the study file. */
  overrides: Overrides;
}

export type PageQuery =
  | 'slice'
  | 'residuals'
  | 'sensitivity'
  | 'testRuns'
  | 'variogram'
  | 'suggest'
  | 'importance'
  | 'profile'
  | 'forecast'
  | 'overview';

/** A table that a study names. */
export type FileRole = 'domain' | 'test';

export type ToPage =
  /** Before the first state: what an earlier panel of this dataset sent as `remember`. */
  | { type: 'remembered'; view: unknown }
  /** The file that the user chose after `browse`. */
  | { type: 'browsed'; role: FileRole; path: string }
  /** `state` is absent when the side view has no dataset. */
  | { type: 'state'; state?: DatasetState }
  /** Between `state` messages, while running. */
  | { type: 'progress'; progress: Progress }
  /** The editor's cursor moved to this line of the dataset. */
  | { type: 'cursor'; line: number }
  /** The Suggest Next Runs command: open that tab and ask for this many. */
  | { type: 'showSuggestions'; count: number }
  /** The Export Map or Export Chart command: answer with `exportMap` or `savePng` for what is on screen. */
  | { type: 'requestExport'; what: 'map' | 'png' }
  | { type: 'reply'; id: number; value: Queries[PageQuery]['reply'] }
  | { type: 'replyError'; id: number; message: string };

export type FromPage =
  | { type: 'ready' }
  /** Always answered by `reply` or `replyError`, also after `dropQuery`. */
  | { [Name in PageQuery]: { type: 'query'; id: number; name: Name; request: Queries[Name]['request'] } }[PageQuery]
  | { type: 'dropQuery'; id: number }
  | { type: 'select'; predictorId?: string }
  /** Replaces all of `DatasetState.overrides`. */
  | { type: 'override'; overrides: Overrides }
  /** Shows a place in the dataset, or in `file` when a problem names another. */
  | { type: 'reveal'; line: number; file?: string }
  /** The panel's own choices, to be kept after it is closed. */
  | { type: 'remember'; view: unknown }
  | { type: 'browse'; role: FileRole }
  | { type: 'appendRuns'; sites: number[][] }
  | { type: 'exportMap'; request: SliceRequest }
  | { type: 'savePng'; name: string; base64: string }
  | { type: 'action'; action: PageAction };

/** As it is sent: with the revision of the last final snapshot that the page got, which is what it speaks of. */
export type Stamped = FromPage & { revision: number };

export type PageAction =
  | 'cancel'
  | 'rerun'
  | 'openPanel'
  | 'saveStudy'
  | 'openStudy'
  | 'copyAsStudy'
  | 'predict'
  | 'exportModel'
  | 'exportReport'
  | 'exportRanking';

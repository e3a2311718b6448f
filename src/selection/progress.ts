import { countOf } from '../messages/format-number';
import { scoreFlops, secondsFor } from './cost';
import type { Progress } from './summaries';

/** A shorter run is not worth a forecast. */
const LONG_SECONDS = 15;

export interface Workload {
  rows: number;
  threads: number;
  /** The arithmetic expected for fitting, and for scoring. */
  fitFlops: number;
  scoreFlops: number;
}

/** Turns finished work into a fraction that never falls, even when the run turns out longer than planned. */
export class ProgressMeter {
  private done = 0;
  private stage = '';
  private readonly total: number;
  private readonly expectedSeconds?: number;

  constructor(
    private readonly workload: Workload,
    private readonly report: (progress: Progress) => void,
  ) {
    this.total = workload.fitFlops + workload.scoreFlops;
    const seconds = secondsFor(this.total, workload.threads);
    if (seconds >= LONG_SECONDS) this.expectedSeconds = Math.round(seconds);
  }

  begin(stage: string): void {
    this.stage = stage;
    this.advance(0);
  }

  scored(sites: number): void {
    this.advance(scoreFlops(this.workload.rows, sites));
  }

  advance(flops: number): void {
    this.done += flops;
    const share = this.done / this.total;
    // Past 80% it slows down, so that it nears 1 without reaching it.
    const fraction = share <= 0.8 ? share : 1 - 0.2 * Math.exp((0.8 - share) / 0.2);
    const { expectedSeconds, stage } = this;
    this.report(
      expectedSeconds
        ? { fraction, message: `${stage} (about ${duration(expectedSeconds)} in all)`, expectedSeconds }
        : { fraction, message: stage },
    );
  }
}

function duration(seconds: number): string {
  if (seconds < 55) return countOf(Math.round(seconds / 10) * 10, 'second');
  return seconds < 7200 ? countOf(Math.round(seconds / 60), 'minute') : countOf(Math.round(seconds / 3600), 'hour');
}

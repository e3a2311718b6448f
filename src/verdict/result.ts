import type { Roles } from '../dataset/dataset';
import type { Problem } from '../messages/problem';
import type { AssumedSummary, RankedPredictor } from '../selection/summaries';
import type { Estimator } from '../model/names';

export interface DataSummary extends Roles {
  file: string;
  /** The rows that were used. */
  rows: number;
  /** The lowest and the highest response among them, in the user's units. */
  responseRange: [number, number];
  /** SHA-256 of the file's content, in hexadecimal. */
  checksum: string;
}

export interface DomainSummary {
  kind: 'box' | 'hull' | 'distributions' | 'file';
  sites: number;
  /** The extent in each input, in the user's units. */
  bounds: [number, number][];
}

/** What `ise-lens estimate --json` prints. */
export interface Result {
  version: 1;
  /** The answer in plain sentences: the winner and its error first, then how plain LOO compares, then any caveats. */
  verdict: string[];
  /** What the fits found out about the response, in plain sentences. */
  learnt?: string[];
  data: DataSummary;
  domain: DomainSummary;
  rankBy: Estimator;
  assumed: AssumedSummary;
  /** The winner first. Never empty. */
  ranking: RankedPredictor[];
  problems: Problem[];
}

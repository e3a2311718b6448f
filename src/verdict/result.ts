import type { Roles } from '../dataset/dataset';
import type { DomainKind } from '../study/domain-types';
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
  /** The guesses that neither the roles nor the problems show, each with the study's key that settles it. */
  otherGuesses?: { key: string; text: string }[];
}

export interface DomainSummary {
  kind: DomainKind;
  /** Completes "averaged over …", such as "the box that the rows span". */
  description: string;
  /** The study left the region open, so it was found from the rows. */
  guessed: boolean;
  /** Why a guessed region is not the whole box, in one sentence. */
  reason?: string;
  sites: number;
  /** The extent in each input, in the user's units. */
  bounds: [number, number][];
}

/** `doubtful`: a named cause may put the truth outside the interval. `blind`: the rows cannot show the error. */
export type Trust = 'sound' | 'doubtful' | 'blind';

/** Why a result is not sound. It is among the `problems` too, under the same code. */
export interface Doubt {
  code: string;
  /** One plain sentence each. */
  cause: string;
  cure: string;
}

/** Which figures of a large table's ranking are not the exact ones. */
export interface Approximation {
  figures: Estimator[];
  /** How many rows were left out in turn. */
  rows: number;
}

/** What `ise-lens estimate --json` prints. */
export interface Result {
  version: 1;
  trust: Trust;
  /** The gravest first. Empty when the result is sound. */
  doubts: Doubt[];
  /** The answer in plain sentences: the trust and the error first, then the winner and plain LOO, then any caveats. */
  verdict: string[];
  /** What the fits found out about the response, in plain sentences. */
  learnt?: string[];
  data: DataSummary;
  domain: DomainSummary;
  /** When the weighted estimators left whole groups of rows out: how many, and their column unless they were found. */
  groups?: { count: number; column?: string };
  rankBy: Estimator;
  assumed: AssumedSummary;
  /** The winner first. Never empty. */
  ranking: RankedPredictor[];
  /** Only for a large table. */
  approximate?: Approximation;
  problems: Problem[];
}

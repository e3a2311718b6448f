import type { Kind, TableSettings } from '../study/table-types';

/** A column of the table, as a list of roles shows it. */
export interface ColumnSummary {
  name: string;
  unit?: string;
  /** An `output` is a result that is not being judged. */
  role: 'input' | 'response' | 'output' | 'groups' | 'unused';
  /** Why it has that role, as a short phrase: "row numbers", "guessed", "stated". */
  reason: string;
  /** Its kind as an input. Absent when it cannot be one. */
  kind?: Kind;
  /** The kinds that the study may give it. */
  kinds: Kind[];
  canBeOutput: boolean;
  /** Rows in each of up to 12 equal bins, or with each of up to 12 labels. Empty when it has no values. */
  histogram: number[];
  /** Such as "0.5 to 12", "2024-03-01 to 2024-08-02" or "brass, steel, zinc". */
  values: string;
  /** Rows with no usable value. */
  missing: number;
}

/** Something that the study left open, and how it was settled. */
export interface Guess {
  key: keyof TableSettings;
  /** One plain sentence. */
  text: string;
  /** The settings that state the guess, and then any that state another reading. Each replaces the study's keys. */
  choices: { label: string; settings: TableSettings }[];
  /** Present when the guess is a toss-up, which the user should settle by one of the `choices`. */
  question?: string;
  /** Neither the roles nor a message shows it, so a result spells it out. */
  isQuiet?: boolean;
}

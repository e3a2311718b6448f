export const KINDS = [
  'continuous',
  'integer',
  'levels',
  'category',
  'switch',
  'date',
  'longitude',
  'latitude',
] as const;
export type Kind = (typeof KINDS)[number];

export const CENSORED_RULES = ['skip', 'limit', 'half'] as const;
export type CensoredRule = (typeof CENSORED_RULES)[number];

/** What no prediction may pass, in the user's units; null for an open end. */
export type Limits = [number | null, number | null];

/** The keys that settle what would otherwise be guessed about a table's columns and rows. */
export interface TableSettings {
  inputs?: string[];
  /** The output that is judged. */
  response?: string;
  /** The outputs that are judged together. Other columns may be outputs too. */
  responses?: string[] | 'all';
  /** All the columns that are results, so that no other is guessed to be one. The response need not be listed. */
  outputs?: string[];
  kinds?: Record<string, Kind>;
  /** The column that puts rows in groups, such as boreholes; or "auto", to find them; or "none". */
  groups?: string;
  /** Of the response, or of each output by name. */
  limits?: Limits | Record<string, Limits>;
  /** The rows that count: those with one of these cells in each named column. */
  keep?: Record<string, string[]> | 'all';
  /** What becomes of a cell such as <0.4: its row is skipped, or it is read as 0.4, or as 0.2. */
  censored?: CensoredRule;
  /** Whether rows with equal inputs and an equal response are separate measurements or copies. */
  repeats?: 'keep' | 'merge';
  /** How 03/04/2024 is read. */
  dateOrder?: 'day-first' | 'month-first';
}

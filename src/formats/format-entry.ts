/** Settles what the reader would otherwise guess. */
export interface FormatEntry {
  /** One character, or "whitespace". */
  separator?: string;
  decimal?: '.' | ',';
  encoding?: string;
  /** The header's line, counting from 1; 0 when there is none. */
  headerRow?: number;
  missing?: (string | number)[];
  /** A workbook's sheet, by name or counting from 1. */
  sheet?: string | number;
}

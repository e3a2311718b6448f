import { assembleDataset, leftOutOf } from './assemble';
import { decimalMarkOf } from '../formats/cells/decimal';
import type { Column } from '../formats/column';
import type { Dataset, Roles } from './dataset';
import type { Reading } from '../formats/grid';
import { InputError, type Problem } from '../messages/problem';
import { castColumns, type Cast } from './roles/cast';
import { summariseColumns } from './column-summaries';
import type { ColumnSummary, Guess } from './summary';
import type { ReadFile, SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';
import { readTable } from './table';

/** How a dataset was read, before any row is dropped. */
export interface Inspection {
  file: string;
  reading: Reading & { decimal?: '.' | ',' };
  /** The files whose columns were added. */
  joined: string[];
  rows: number;
  /** The rows that an estimate would use, and those that wait for a response. */
  usedRows: number;
  plannedRows: number;
  inputs: string[];
  /** Null when no column can be one; `problems` then says why. */
  response: string | null;
  /** All the columns taken for outputs, the response among them. */
  outputs: string[];
  guessed: Roles['guessed'];
  leftOut: Roles['leftOut'];
  /** A value is null where the cell is empty or marked as missing. */
  columns: {
    name: string;
    unit?: string;
    transform?: 'log';
    values: (number | string | null)[];
    /** Absent when no column can be the response. */
    summary?: ColumnSummary;
  }[];
  guesses: Guess[];
  /** An error among them is why an estimate would be refused. */
  problems: Problem[];
}

export async function loadDataset(data: SourceFile, study: StudySettings, readFile: ReadFile): Promise<Dataset> {
  const table = await readTable(data, study, readFile);
  return assembleDataset(table, castColumns(table, study), study);
}

/** Also describes a table that gives no dataset. It throws only if there is no table, or the study does not fit it. */
export async function inspectData(data: SourceFile, study: StudySettings, readFile: ReadFile): Promise<Inspection> {
  const table = await readTable(data, study, readFile);
  const [grid] = table.grids;
  let cast: Cast | undefined;
  let dataset: Dataset | undefined;
  let problems: Problem[];
  try {
    cast = castColumns(table, study);
    dataset = assembleDataset(table, cast, study);
    problems = dataset.problems;
  } catch (error) {
    const isMisfit = (code: string): boolean =>
      ['unknown-column', 'text-column', 'invalid-roles', 'wrong-kind'].includes(code);
    if (!(error instanceof InputError) || isMisfit(error.problems[0].code)) throw error;
    problems = [...new Set([...error.problems, ...table.problems])];
  }
  const summaries = dataset?.columns ?? (cast && summariseColumns(cast));
  return {
    file: grid.file,
    reading: { ...grid.reading, decimal: study.format?.decimal ?? decimalMarkOf(grid) },
    joined: table.grids.slice(1).map(({ file }) => file),
    rows: grid.rows,
    usedRows: dataset?.y.length ?? 0,
    plannedRows: dataset?.planned.length ?? 0,
    inputs: (dataset ?? cast)?.inputs.map(({ name }) => name) ?? [],
    response: cast?.response.name ?? null,
    outputs: cast?.outputs.map(({ name }) => name) ?? [],
    guessed: cast?.guessed ?? { inputs: !study.inputs, response: !study.response },
    leftOut: dataset?.leftOut ?? (cast ? leftOutOf(cast) : []),
    columns: table.columns.map((column, j) => ({
      name: column.name,
      unit: column.unit,
      transform: cast?.logs.has(cast.fields[j]) ? 'log' : undefined,
      values: Array.from(column.values, (_, row) => shownValue(column, row, cast?.fields[j])),
      summary: summaries?.[j],
    })),
    guesses: dataset?.guesses ?? [],
    problems,
  };
}

function shownValue(column: Column, row: number, field?: Column): number | string | null {
  const kind = column.kind(row);
  if (kind === 'number') return column.values[row];
  return kind === 'text' || field?.kind(row) === 'number' ? column.grid.cell(row, column.position) : null;
}

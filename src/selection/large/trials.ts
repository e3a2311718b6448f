import type { Design } from '../../dataset/design';
import type { Process } from '../../model/process';
import { settingCount } from '../../model/replicates';
import { keyedSample, pickSample } from '../../model/sample';
import { keyed, shared } from '../../numerics/keyed';
import { pointAt } from '../../numerics/points';
import { keyedSites } from '../../numerics/sites';
import { spreadSubset } from '../../numerics/spread-subset';
import { sum } from '../../numerics/vectors';
import type { SelectionJob } from '../select';
import type { RunSelectionTask } from '../tasks';
import type { Sparse, SparseRequest } from './score';

/** A mean of this many squared residuals is good to a few percent. */
const MOST_JUDGED_ROWS = 10_000;
const MOST_SITES = 4096;
/** Two predictors differ little from row to row, so fewer serve to compare them. */
const SCREENED_ROWS = 2048;
const PROBES = 512;
/** Rows outside the domain count too, unless this many lie inside it. */
const ENOUGH_INSIDE = 200;

/** The rows and sites that predictors are ranked on, and the fewer that the search compares them on. */
export async function trialsOf(
  { dataset, design, domain, settings }: SelectionJob,
  assumed: Process,
  run: RunSelectionTask,
): Promise<{ full: SparseRequest; quick: SparseRequest }> {
  const { sample, order } = design;
  const probes = keyedSites(domain.sample(PROBES));
  const { gap, patches } = await run('arrange', { sample, process: assumed, probes });
  const column = dataset.groups && shared(Float64Array.from(order, (row) => dataset.groups?.of[row] ?? 0));
  const leaving = column ? { groups: keyed({ of: column }, column) } : settings.groups === 'none' ? {} : { gap };
  const on = (count: number): Omit<Sparse, 'patches'> => {
    const rows = spreadSubset(sample.rows, count);
    const inside = Float64Array.from(rows, (row) => Number(domain.contains(pointAt(sample.rows, row))));
    return { rows, counted: sum(inside) >= ENOUGH_INSIDE ? inside : inside.fill(1), leaving, probes };
  };
  const sites = keyedSites(settings.integration === 'full' ? domain.sites : domain.sample(MOST_SITES));
  return {
    full: { sample, assumed, run, sites, sparse: { ...on(MOST_JUDGED_ROWS), patches } },
    quick: { sample, assumed, run, sites: probes, sparse: { ...on(SCREENED_ROWS), patches: [] } },
  };
}

/** The design of some of its rows. */
export function partOf(design: Design, rows: number[]): Design {
  if (rows.length === design.order.length) return design;
  const sample = keyedSample(pickSample(design.sample, rows));
  return {
    ...design,
    sample,
    size: settingCount(sample.rows),
    order: rows.map((row) => design.order[row]),
  };
}

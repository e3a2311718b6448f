import { readMatrix } from '../dataset/matrix-file';
import { toModelScale } from '../dataset/dataset';
import { countOf } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { inputError } from '../messages/problem';
import type { ExternalEntry } from '../study/model-types';
import type { Domain } from '../domain/domain';
import { unscaleValue } from '../dataset/scaling';
import { mapPoints, toRows, type Points } from '../numerics/points';
import { dot, range } from '../numerics/vectors';
import type { Candidate } from '../selection/candidates/candidate';
import type { Design } from '../dataset/design';
import { keyed, shared } from '../numerics/keyed';
import type { CustomPredictor } from './custom-predictor';
import type { FileContext } from './side-files';

/** Entry (i, j) of a matrix, where i counts the dataset's rows in file order. */
type Entries = (i: number, j: number) => number;

function requireFewRows({ order }: Design): void {
  if (order.length <= LIMITS.denseRows) return;
  const message = `Your own predictor needs a matrix on all rows, so its limit is ${countOf(LIMITS.denseRows, 'row')}, and the table has ${countOf(order.length, 'row')}. Use "local-kriging", or fewer rows.`;
  throw inputError('external-predictor', message);
}

function candidateFrom(
  id: string,
  spec: ExternalEntry,
  { order }: Design,
  sites: number,
  weights: Entries,
  residuals: Entries,
): Candidate {
  const n = order.length;
  const wrong = order.find((i) => Math.abs(residuals(i, i) - 1) > 1e-6);
  if (wrong !== undefined) {
    const message = `Entry (${wrong + 1}, ${wrong + 1}) of R is ${residuals(wrong, wrong)}. It must be 1, since a row's residual is its response minus a prediction made without it.`;
    throw inputError('external-predictor', message, { file: spec.residuals || undefined });
  }
  const values = shared(new Float64Array(sites * n).map((_, at) => weights(order[at % n], Math.floor(at / n))));
  const residualRows = shared(
    new Float64Array(n * n).map((_, at) => residuals(order[at % n], order[Math.floor(at / n)])),
  );
  const recipe = keyed(
    { family: 'matrices' as const, weights: { count: sites, dimension: n, values }, residualRows },
    values,
    residualRows,
  );
  const label = spec.name ?? 'Your predictor';
  return { id, label, group: label, spec, recipe, fits: [] };
}

/** A predictor given as W (rows × sites, or its transpose) and R (rows × rows). */
export async function loadExternal(
  entry: ExternalEntry,
  id: string,
  domain: Domain,
  { design, readFile, cache }: FileContext,
): Promise<Candidate> {
  requireFewRows(design);
  if (domain.kind !== 'file')
    throw inputError(
      'external-predictor',
      'An "external" predictor needs a "domain" with a "file", which lists the sites that its weights belong to.',
    );
  const [n, sites] = [design.order.length, domain.sites.points.count];
  const read = async (path: string, name: string, columns: number, meaning: string): Promise<Entries> => {
    const file = await readFile(path);
    const matrix = await cache.reading(file, 'matrix', () => readMatrix(file));
    if (matrix.rows === n && matrix.columns === columns) return (i, j) => matrix.values[i * columns + j];
    if (matrix.rows === columns && matrix.columns === n) return (i, j) => matrix.values[j * n + i];
    const message = `${name} is ${matrix.rows} × ${matrix.columns}, but it must be ${n} × ${columns}: ${meaning}. Skipped and repeated rows do not count.`;
    throw inputError('external-predictor', message, { file: file.name });
  };
  const weights = await read(
    entry.weights,
    'W',
    sites,
    'a row for each row of the dataset, and a column for each site',
  );
  const residuals = await read(entry.residuals, 'R', n, 'a row and a column for each row of the dataset');
  return candidateFrom(id, entry, design, sites, weights, residuals);
}

/** A predictor given as an object. Without its own R, that comes from n real refits. */
export function customCandidate(
  predictor: CustomPredictor,
  index: number,
  domain: Domain,
  { dataset, design }: FileContext,
): Candidate {
  requireFewRows(design);
  const { x } = dataset;
  const checked = (method: string, matrix: ArrayLike<number>[], rows: number, columns: number): ArrayLike<number>[] => {
    if (
      matrix.length === rows &&
      matrix.every((row) => row.length === columns && Array.prototype.every.call(row, Number.isFinite))
    )
      return matrix;
    throw inputError(
      'external-predictor',
      `${predictor.name}: ${method}() must return ${rows} arrays of ${columns} finite numbers.`,
    );
  };
  const weightsAt = (rows: number[][], sites: number[][]): ArrayLike<number>[] =>
    checked('weights', predictor.weights(rows, sites), sites.length, rows.length);
  const weightsAtScaled = (points: Points): ArrayLike<number>[] =>
    weightsAt(x, toRows(mapPoints(points, (value, j) => unscaleValue(design.inputs[j], value))));

  const refitted = (): Entries => {
    const without = range(x.length).map((j) => weightsAt(x.toSpliced(j, 1), [x[j]])[0]);
    return (i, j) => (i === j ? 1 : -without[j][i < j ? i : i - 1]);
  };
  const given = predictor.residualMatrix && checked('residualMatrix', predictor.residualMatrix(x), x.length, x.length);
  const weights = weightsAtScaled(domain.sites.points);
  const spec: ExternalEntry = { family: 'external', name: predictor.name, weights: '', residuals: '' };
  const y = dataset.y.map((value) => toModelScale(dataset.response, value));
  return {
    ...candidateFrom(
      `custom/${index + 1}`,
      spec,
      design,
      weights.length,
      (i, j) => weights[j][i],
      given ? (i, j) => given[i][j] : refitted(),
    ),
    predict: (points) => Float64Array.from(weightsAtScaled(points), (row) => dot(row, y)),
  };
}

import type {
  ExternalEntry,
  KrigingEntry,
  PredictorEntry,
  SimplePredictorEntry,
  SimplePredictorSpec,
} from '../../study/model-types';
import { sum } from '../../numerics/vectors';
import { firstTerms } from '../../model/legendre';
import type { Design } from '../../dataset/design';
import { DEFAULT_NEIGHBOURS } from '../../predictors/local-kriging';
import type { Fitter } from '../fitter';
import { candidateOf, edgeOf, gridSize, gridValues, listOf, ones, type Candidate } from './candidate';
import { DEFAULT_LEADING } from './optimal-mixture';
import { requireFewEnough, requireFitsInputs, requireOnePerInput, type Plan } from './plan';
import { ThetaGrid, gridReach } from './theta-grid';

interface Context {
  design: Design;
  fitter: Fitter;
  loadExternal(entry: ExternalEntry, id: string): Promise<Candidate>;
}

type Expansion = (Candidate | ThetaGrid)[];

/** The predictors that a study lists, with every grid and list spelled out. */
export async function listedPlan(entries: PredictorEntry[], context: Context): Promise<Plan> {
  requireFewEnough(listedSize(entries));
  const expanded = (
    await Promise.all(entries.map((entry, index) => expand(entry, `${index + 1}/${entry.family}`, context)))
  ).flat();
  return {
    automatic: false,
    candidates: expanded.filter((item): item is Candidate => !(item instanceof ThetaGrid)),
    grids: expanded.filter((item) => item instanceof ThetaGrid),
    mixtures: entries.flatMap((entry) =>
      entry.family === 'optimal-mixture' ? [entry.leading ?? DEFAULT_LEADING] : [],
    ),
  };
}

export function listedSize(entries: PredictorEntry[]): number {
  return sum(entries.map(countOfEntry));
}

function countOfEntry(entry: PredictorEntry): number {
  if (entry.family === 'polynomial') return listOf(entry.degree).length;
  if (entry.family === 'idw') return listOf(entry.power).length;
  if (entry.family === 'spline') return listOf(entry.kind).length;
  if (entry.family === 'local-kriging')
    return listOf(entry.neighbours).length * countOfEntry({ theta: 'fitted', ...entry, family: 'kriging' });
  if (entry.family !== 'kriging') return 1;
  const { kernel, theta, nugget = 0 } = entry;
  const thetas = theta === undefined ? 2 * gridReach(0) + 1 : theta === 'fitted' ? 1 : gridSize(theta);
  return listOf(kernel).length * thetas * (nugget === 'fitted' ? 1 : gridSize(nugget));
}

async function expand(entry: PredictorEntry, id: string, context: Context): Promise<Expansion> {
  if (entry.family === 'optimal-mixture') return [];
  if (entry.family === 'external') return [await context.loadExternal(entry, id)];
  if (entry.family !== 'mixture') return expandSimple(entry, id, context);

  const weights = entry.weights ?? ones(entry.components.length);
  const parts = await Promise.all(entry.components.map((component) => expandSimple(component, id, context)));
  const components = parts.map(([part]) => (part instanceof ThetaGrid ? part.centre : part));
  const specs = components.map(({ spec }) => spec as SimplePredictorSpec);
  return [
    candidateOf(
      id,
      {
        family: 'mixture',
        components: specs,
        weights: weights.map((weight) => weight / sum(weights)),
        ...(entry.blend && { blend: true }),
      },
      context.design,
      components.flatMap(({ fits }) => fits),
    ),
  ];
}

async function expandSimple(entry: SimplePredictorEntry, id: string, context: Context): Promise<Expansion> {
  const { design } = context;
  const { inputs } = design;
  switch (entry.family) {
    case 'kriging':
      return entry.rows ? expandLarge(entry, id, context) : expandKriging(entry, id, context);
    case 'local-kriging':
      return expandLarge(entry, id, context);
    case 'polynomial':
      return listOf(entry.degree ?? 2).map((degree) =>
        candidateOf(`${id}/${degree}`, { family: 'polynomial', degree }, design),
      );
    case 'bayesian-polynomial': {
      const {
        terms = Math.min(Math.ceil(context.design.order.length / 2), 200),
        priorVariance = 1000,
        decay = 2,
        noise = 0.1,
      } = entry;
      const degrees =
        typeof terms === 'number'
          ? firstTerms(inputs.length, terms)
          : terms.map((term) => requireOnePerInput('terms', term, inputs));
      return [candidateOf(id, { family: 'bayesian-polynomial', terms: degrees, priorVariance, decay, noise }, design)];
    }
    case 'spline': {
      const shape = requireOnePerInput('shape', entry.shape ?? ones(inputs.length), inputs);
      return listOf(entry.kind ?? 'thin-plate').map((kind) =>
        candidateOf(`${id}/${kind}`, { family: 'spline', kind, shape }, design),
      );
    }
    case 'idw':
      return listOf(entry.power ?? 2).map((power) => candidateOf(`${id}/${power}`, { family: 'idw', power }, design));
    case 'mean':
      return [candidateOf(id, entry, design)];
  }
}

/** Kriging from part of the rows has the models of kriging from all, with θ fitted unless it is given. */
async function expandLarge(entry: KrigingEntry, id: string, context: Context): Promise<Expansion> {
  const whole = (await expandKriging({ ...entry, theta: entry.theta ?? 'fitted' }, id, context)) as Candidate[];
  const variants =
    entry.family === 'kriging'
      ? [{ rows: entry.rows }]
      : listOf(entry.neighbours ?? DEFAULT_NEIGHBOURS).map((neighbours) => ({ family: entry.family, neighbours }));
  return whole.flatMap(({ id: own, spec, fits, edge }) =>
    variants.map((variant, k) => ({
      ...candidateOf(`${own}/${k}`, { ...spec, ...variant } as SimplePredictorSpec, context.design, fits),
      edge,
    })),
  );
}

async function expandKriging(entry: KrigingEntry, entryId: string, { design, fitter }: Context): Promise<Expansion> {
  const { trend = 'constant', theta, nugget: givenNugget = design.hasReplicates ? 'fitted' : 0 } = entry;
  const { shape = ones(design.inputs.length), bends, responseBend, additive } = requireFitsInputs(entry, design.inputs);
  const enrichment = { ...(bends && { bends }), ...(additive && { additive }), ...(responseBend && { responseBend }) };
  const nuggets = givenNugget === 'fitted' ? [givenNugget] : gridValues(givenNugget);
  const thetas = theta === undefined || theta === 'fitted' ? [] : gridValues(theta);

  const combinations = listOf(entry.kernel ?? 'matern52').flatMap((kernel) =>
    nuggets.map((nugget) => ({ kernel, shape, trend, nugget, ...enrichment })),
  );
  const expansions = combinations.map(async (wish): Promise<Expansion> => {
    const id = `${entryId}/${wish.kernel}/${wish.nugget}`;
    if (thetas.length === 0) {
      const grid = new ThetaGrid(id, await fitter.fit({ ...wish, theta: 'fitted' }), design, gridReach(design.size));
      return [theta === 'fitted' ? grid.centre : grid];
    }
    const atTheta = async (value: number): Promise<Candidate> => {
      // A fitted shape is shared by the whole grid; a nugget alone is fitted for each θ.
      const { spelling, fits } = await fitter.resolve({ ...wish, theta: shape === 'fitted' ? 'fitted' : value });
      const spec = { family: 'kriging' as const, ...spelling, theta: value };
      const candidate = candidateOf(`${id}/${value}`, spec, design, fits);
      return { ...candidate, edge: edgeOf(value, thetas) };
    };
    return Promise.all(thetas.map(atTheta));
  });
  return (await Promise.all(expansions)).flat();
}

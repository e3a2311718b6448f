import { evaluateBasis, polynomialBasis } from '../model/legendre';
import { cholesky } from '../numerics/cholesky';
import { Matrix } from '../numerics/matrix';
import { NumericalError } from '../numerics/numerical-error';
import { product, transposeTimes } from '../numerics/products';
import { seededRandom } from '../numerics/random';
import { withScratch } from '../numerics/routines';
import type { Sites } from '../numerics/sites';
import { dot, leastBy, multiplied, range, shifted, sum } from '../numerics/vectors';
import { shuffled } from './independent-sites';
import { pairsOf, type Shares } from './sobol-shares';

const MOST_TERMS = 320;
const SITES_A_TERM = 10;
const HIGHEST_DEGREE = 24;
/** About how many orders of the inputs are averaged. */
const ORDERS = 96;
/** Tied inputs make terms that repeat each other. */
const RIDGE = 1e-9;
const MOST_PAIRED = 8;

interface Term {
  inputs: number[];
  degrees: number[];
}

interface ShapleyInput {
  sites: Sites;
  /** The predictions there. */
  values: Float64Array;
  /** The inputs that share the variance. */
  players: number[];
  /** For each input: how many labels it has, or 0 for a number. */
  labels: number[];
}

/** Polynomials in one or two inputs, the simplest first. Those up to degree k − 1 span a category of k labels. */
function termsFor({ sites, players, labels }: ShapleyInput): Term[] {
  const degreesOf = (j: number): number[] => range(labels[j] ? labels[j] - 1 : HIGHEST_DEGREE).map((k) => k + 1);
  const all: Term[] = [
    ...players.flatMap((j) => degreesOf(j).map((a) => ({ inputs: [j], degrees: [a] }))),
    ...pairsOf(players).flatMap((inputs) =>
      degreesOf(inputs[0]).flatMap((a) => degreesOf(inputs[1]).map((b) => ({ inputs, degrees: [a, b] }))),
    ),
  ];
  const costs = all.map(
    ({ inputs, degrees }) => inputs.length ** 1.1 * sum(degrees.map((a, k) => (labels[inputs[k]] ? 1 : a))),
  );
  const room = Math.min(MOST_TERMS, Math.floor(sites.points.count / SITES_A_TERM));
  // Terms of one cost come or go together, so that no input is favoured.
  const tooDear = costs.toSorted((a, b) => a - b).at(room) ?? Infinity;
  return all.filter((_, t) => costs[t] < tooDear || costs[t] === 1);
}

/** Returns a function that gives the share of the variance which each term of a list adds to those before it. */
function regression({ sites, values }: ShapleyInput, terms: Term[]): (order: number[]) => Float64Array {
  const { points, weights } = sites;
  const none = range(points.dimension).map(() => 0);
  const degrees = terms.map((term) => none.map((_, j) => term.degrees[term.inputs.indexOf(j)] ?? 0));
  const roots = weights.map(Math.sqrt);
  const basis = evaluateBasis({ ...polynomialBasis(points, 0), degrees: [none, ...degrees] }, points).scaleRows(roots);
  const centred = multiplied(shifted(values, -dot(values, weights)), roots);
  const whole = dot(centred, centred);
  const gram = product(basis, basis, { transposeLeft: true });
  const overlaps = transposeTimes(basis, centred);

  // With the values as the last column, the last row of the Cholesky factor holds their orthogonal parts.
  return (order) =>
    withScratch(() => {
      const columns = [0, ...order.map((t) => t + 1)];
      const size = columns.length;
      const system = Matrix.allocate(size + 1, size + 1);
      columns.forEach((own, i) => {
        const [from, to] = [gram.row(own), system.row(i)];
        for (let k = 0; k <= i; k++) to[k] = from[columns[k]];
        system.set(size, i, overlaps[own] / Math.sqrt(whole));
      });
      system.set(size, size, 2);
      if (!cholesky(system.addToDiagonal(RIDGE))) throw new NumericalError('its shares cannot be told apart');
      return system
        .row(size)
        .slice(1, size)
        .map((part) => part * part);
    });
}

/** Every rotation of some random orders and of their reverses, so each input takes each place equally often. */
function ordersOf(players: number[]): number[][] {
  const random = seededRandom(players.length);
  const rounds = players.length <= 3 ? 1 : Math.ceil(ORDERS / (2 * players.length));
  return range(rounds)
    .map(() => shuffled(players, random))
    .flatMap((order) => [order, order.toReversed()])
    .flatMap((order) => order.map((_, k) => [...order.slice(k), ...order.slice(0, k)]));
}

/**
 * Shapley effects, which are valid for dependent inputs: what an input adds to Var E[f | known inputs], averaged over the
 * orders in which inputs may become known. E[f | ·] is a regression on the domain's own sites, so f is never asked about
 * a point outside it. A pair's share is what its products add to all other terms. `resolved` is the regression's R².
 */
export function shapleyShares(input: ShapleyInput): Shares & { resolved: number } {
  const { players, labels } = input;
  const terms = termsFor(input);
  const indexes = range(terms.length);
  return withScratch(() => {
    const gainsOf = regression(input, terms);
    const resolved = sum(gainsOf(indexes));
    const total = labels.map(() => 0);
    const orders = ordersOf(players);
    for (const order of orders) {
      const lastKnown = terms.map(({ inputs }) => leastBy(inputs, (j) => -order.indexOf(j)));
      const sorted = order.flatMap((j) => indexes.filter((t) => lastKnown[t] === j));
      gainsOf(sorted).forEach((gain, k) => (total[lastKnown[sorted[k]]] += gain / orders.length / resolved || 0));
    }
    const termsOf = (...inputs: number[]): number[] =>
      indexes.filter(
        (t) => terms[t].inputs.length === inputs.length && inputs.every((j) => terms[t].inputs.includes(j)),
      );
    const leading = players.toSorted((a, b) => total[b] - total[a]).slice(0, MOST_PAIRED);
    const pairs = pairsOf(leading.sort((a, b) => a - b)).map((inputs) => {
      const own = termsOf(...inputs);
      const others = indexes.filter((t) => !own.includes(t));
      return { inputs, share: sum(gainsOf([...others, ...own]).subarray(others.length)) };
    });
    return { alone: labels.map((_, j) => Math.min(sum(gainsOf(termsOf(j))), 1)), total, pairs, resolved };
  });
}

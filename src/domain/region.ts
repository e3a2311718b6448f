import { unscaleValue, type ScaledInput } from '../dataset/scaling';
import { formatNumber } from '../messages/format-number';
import { inputError } from '../messages/problem';
import type { Points } from '../numerics/points';
import { range } from '../numerics/vectors';
import type { DomainEntry } from '../study/domain-types';
import { dependentPairs } from './dependence';
import type { Pair } from './hull';
import { inputsNamed, type Bounds, type Margin } from './margins';
import { combinationsRule, hullRule, rangesRule } from './occupied';
import type { Rule } from './rule';
import { columnsOf, distinctRows, pairsOf, unitColumnsOf } from './settings';
import { mixtureOf, reachOf, simplexRule } from './simplex';
import { combined, findTies, hasCurvedTie, slackOf, tieRule, type Tie } from './ties';

/** The part of the box where runs are possible. */
export interface Region {
  /** In the order in which they draw. None for the whole box. */
  rules: Rule[];
  mixtures: Tie[];
  /** The sets of inputs that depend on each other, apart from mixtures. */
  blocks: Block[];
}

export interface Block {
  inputs: number[];
  /** `surface`: the rows lie on a curve or a sheet that no rule follows. */
  shape: 'tie' | 'hulls' | 'combinations' | 'surface';
  rules: Rule[];
}

export interface Ground {
  inputs: ScaledInput[];
  rows: Points;
  /** The distinct rows, or a part of them. */
  settings: Points;
  margins: Margin[];
  bounds: Bounds[];
}

/** Combinations are taken for the only possible ones when each was run with this many settings of the other inputs. */
const REPEATS = 3;

/** What the study states, and with `mayGuess` what the rows show. A guess never cuts into stated bounds. */
export function findRegion(entry: DomainEntry, ground: Ground, mayGuess: boolean): Region {
  const { inputs, margins, settings, bounds } = ground;
  const values = columnsOf(settings).map((column, j) => column.map((value) => unscaleValue(inputs[j], value)));
  const mixtures = entry.sum ? [statedMixture(entry.sum, values, ground)] : [];
  const isFree = (j: number): boolean => !mixtures.some((mixture) => mixture.inputs.includes(j));
  const isNumber = (j: number): boolean => !inputs[j].labels && margins[j].stated !== 'distributions';
  const isOpen = (j: number): boolean =>
    isFree(j) && (!margins[j].stated || (entry.region === 'rows' && margins[j].stated === 'bounds'));
  const varying = range(inputs.length).filter((j) => values[j].some((value) => value !== values[j][0]));
  let blocks: Block[] = [];

  if (entry.region === 'rows' || (mayGuess && !entry.region)) {
    const numbers = varying.filter((j) => isNumber(j) && isFree(j));
    const ties = findTies(values, numbers);
    for (const own of [...ties.map((tie) => tie.inputs.toSorted((a, b) => a - b)), numbers]) {
      const mixture = own.length > 1 && own.every(isFree) ? mixtureOf(values, own) : undefined;
      if (mixture && isFeasible(mixture, ground)) mixtures.push(mixture);
    }
    const open = varying.filter(isOpen);
    const [columns, isLabel] = [unitColumnsOf(settings), inputs.map(({ labels }) => labels !== undefined)];
    const found = dependentPairs(columns, isLabel, open);
    const pairs = entry.region
      ? pairsOf(open).filter(([j, k]) => !(isLabel[j] || isLabel[k]) || found.some(([a, b]) => a === j && b === k))
      : found;
    const others = ties.filter((tie) => tie.inputs.every(isOpen));
    const sets = joined([...pairs, ...others.map((tie) => tie.inputs)]);
    const loose = open.filter((j) => !sets.flat().includes(j));
    blocks = sets.map((own) => blockOf(own, pairs, others, loose, columns, ground));
  }
  const rules = [...mixtures.map((tie) => simplexRule(tie, inputs, bounds)), ...blocks.flatMap((block) => block.rules)];
  return { rules, mixtures, blocks };
}

/** Sets that share a member become one. */
function joined(sets: number[][]): number[][] {
  return sets.reduce<number[][]>((apart, set) => {
    const touched = apart.filter((other) => other.some((j) => set.includes(j)));
    const union = [...new Set([...set, ...touched.flat()])].sort((a, b) => a - b);
    return [...apart.filter((other) => !touched.includes(other)), union];
  }, []);
}

/** `loose` inputs are in no block. One that never changes within a combination is taken out of them, into this one. */
function blockOf(
  own: number[],
  allPairs: Pair[],
  allTies: Tie[],
  loose: number[],
  columns: Float64Array[],
  { inputs, rows, settings }: Ground,
): Block {
  const pairs = allPairs.filter(([j]) => own.includes(j));
  const ties = allTies.filter((tie) => own.includes(tie.inputs[0]));
  const tieRules = ties.map((tie) => tieRule(tie, inputs));
  const computed = ties.map((tie) => tie.inputs[0]);
  if (ties.length === 1 && ties[0].inputs.length === own.length)
    return { inputs: own, shape: hasCurvedTie(own.map((j) => columns[j])) ? 'surface' : 'tie', rules: tieRules };

  const labels = own.filter((j) => inputs[j].labels);
  const numbers = own.filter((j) => !labels.includes(j) && !computed.includes(j));
  const isCurved = hasCurvedTie(numbers.map((j) => columns[j]));
  const countOf = (some: number[]): number => distinctRows(some.map((j) => columns[j])).length;
  // Boreholes repeat their coordinates too, but the ground between them is there.
  const isArea = own.length === 2 && numbers.length === 2 && !isCurved;
  if (!isArea && REPEATS * countOf(own) <= settings.count) {
    const followers = loose.filter((j) => countOf([...own, j]) === countOf(own));
    followers.forEach((j) => loose.splice(loose.indexOf(j), 1));
    const all = [...own, ...followers].sort((a, b) => a - b);
    return { inputs: all, shape: 'combinations', rules: [combinationsRule(all, rows)] };
  }
  const pairRules = pairs.flatMap(([j, k]): Rule[] => {
    const [label, number] = labels.includes(j) ? [j, k] : [k, j];
    if (!numbers.includes(number) || computed.includes(label)) return [];
    return [
      labels.includes(label)
        ? rangesRule(label, number, rows, inputs)
        : hullRule([j, k], rows, [columns[j], columns[k]], isArea),
    ];
  });
  const rules = [...(labels.length > 1 ? [combinationsRule(labels, rows)] : []), ...pairRules, ...tieRules];
  return { inputs: own, shape: isCurved ? 'surface' : 'hulls', rules };
}

function isFeasible({ inputs: own, total }: Tie, { inputs, bounds }: Ground): boolean {
  const [least, most] = reachOf(own, inputs, bounds);
  return least < total && total < most;
}

function statedMixture({ of, equals }: NonNullable<DomainEntry['sum']>, values: Float64Array[], ground: Ground): Tie {
  const own = inputsNamed('sum.of', of, ground.inputs);
  const distributed = own.find((j) => ground.margins[j].stated === 'distributions');
  if (distributed !== undefined) {
    const message = `"${ground.inputs[distributed].name}" is in "domain.sum", so it cannot have a distribution of its own. Give it "bounds".`;
    throw inputError('domain', message);
  }
  const [least, most] = reachOf(own, ground.inputs, ground.bounds);
  // Rounded rows count as inside, but not rows that have another sum.
  const slack = Math.min(slackOf(combined(own.map((j) => values[j])), equals), 0.02 * (most - least));
  const mixture = { inputs: own, weights: own.map(() => 1), total: equals, slack };
  if (isFeasible(mixture, ground)) return mixture;
  const message = `Within their bounds, the inputs of "domain.sum" add up to between ${formatNumber(least)} and ${formatNumber(most)}, which leaves no room for ${equals}. Change "equals" or "bounds".`;
  throw inputError('domain', message);
}

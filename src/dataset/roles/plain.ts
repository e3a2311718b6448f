import { dot } from '../../numerics/vectors';
import type { Field } from '../fields';
import { tallyOf, valuesIn } from '../tally';
import type { Division } from './division';
import { startsWithOutput } from './first-column';
import { isCost, isSideResult } from './names';
import type { Probe } from './probe';
import { INDEPENDENT, MOST_SCANNED, Scan, type Hints } from './split';

const VERDICT = /^(?:pass(?:ed)?|ok|good|(?:in)?feasible|success|accepted)$/i;

export interface PlainContext {
  probe: Probe;
  hints: Hints;
  /** The response that the user named. */
  response?: Field;
  outputsComeFirst?: boolean;
}

/** Divides a table in which the inputs stand together, and so do the outputs. */
export function dividePlain(all: Field[], context: PlainContext): Division {
  const isSide = (field: Field): boolean => field.isOutput || isSideResult(field, all);
  const marked = all.filter((field) => field.isOutput);
  const main = all.filter((field) => !isSide(field));
  // A format that marks its outputs, or a joined file, leaves nothing to guess.
  if (marked.length > 0) {
    const inputs = all.filter((field) => !field.isOutput);
    return { inputs, outputs: marked, reasons: new Map(), basis: 'the file marks its outputs' };
  }
  const fields = main.length >= 2 && holdsResult(main, all, context) ? main : all;
  // Asking for a side result leaves the division of the others as it is.
  const found = divideInOrder(fields, { ...context, response: fields.find((field) => field === context.response) });
  const named = found.outputs.filter((field) => context.hints.get(field) === 1);
  const numeric = found.outputs.filter(({ variable }) => !variable.labels);
  const response = named.at(-1) ?? numeric.at(-1) ?? found.outputs.at(-1);
  const again = restatement(context.response ?? response, found.inputs, context);
  const rival = again && found.rival?.outputs.includes(again) ? undefined : found.rival;
  return {
    ...found,
    inputs: found.inputs.filter((field) => field !== again),
    outputs: [...found.outputs, ...all.filter((field) => field === again || !fields.includes(field))],
    response,
    rival,
  };
}

/** The one "input" that orders the rows just as the response does, and follows from the others: deaths beside mortality. */
function restatement(response: Field | undefined, inputs: Field[], { probe, hints }: PlainContext): Field | undefined {
  if (!response || probe.isTooSmall) return undefined;
  const [own] = probe.terms(response);
  const alike = inputs.filter((field) => {
    const [ranks, ...more] = probe.terms(field);
    return more.length === 0 && Math.abs(dot(ranks, own)) >= (1 - 1e-9) * Math.sqrt(dot(ranks, ranks) * dot(own, own));
  });
  if (alike.length !== 1 || hints.get(alike[0]) === -1) return undefined;
  const others = inputs.filter((field) => field !== alike[0]);
  return probe.explain(alike[0], others).share > INDEPENDENT ? alike[0] : undefined;
}

/** In a benchmark the run time is the result, and every other column was set. */
function holdsResult(main: Field[], all: Field[], { probe, hints, response }: PlainContext): boolean {
  if (!all.some((field) => isCost(field) && !main.includes(field))) return true;
  if (main.some((field) => field === response || hints.get(field) === 1)) return true;
  if (probe.isTooSmall) return !response;
  const scan = new Scan(main.slice(0, MOST_SCANNED), probe, hints);
  return scan.fields.findLast(({ variable }, j) => !variable.labels && scan.share(j) > INDEPENDENT) !== undefined;
}

function divideInOrder(fields: Field[], context: PlainContext): Division {
  const { probe, hints, response } = context;
  const lastFirst = [...fields].reverse();
  const forward = (): Division => divideAtEnd(fields, context);
  const backward = (): Division => divideAtEnd(lastFirst, context);
  const numeric = fields.filter(({ variable }) => !variable.labels);
  const [first, last] = [numeric[0], numeric[numeric.length - 1]].map((field) => hints.get(field) ?? 0);
  const isReversed = context.outputsComeFirst || (first > last && (first === 1 || last === -1));
  let found = isReversed ? backward() : forward();
  const start =
    isReversed || first !== 0 || last !== 0 || numeric.length < 2 ? 'no' : startsWithOutput(fields, probe, hints);
  if (start === 'yes' && !response) found = { ...backward(), rival: found };
  else if (start === 'yes' && response && !found.outputs.includes(response)) found = backward();
  else if (start === 'perhaps' && !response)
    found.rival = { inputs: fields.filter((field) => field !== numeric[0]), outputs: [numeric[0]] };
  if (!response || found.outputs.includes(response)) return found;

  // The user knows better. What precedes their response is an input, and so is all that follows a first column.
  const others = fields.filter((field) => field !== response);
  const before = Math.max(fields.indexOf(response), 0) || others.length;
  const { inputs, rival } = new Scan(others.slice(0, MOST_SCANNED), probe, hints).split(before, others.length);
  const at = (count: number): Pick<Division, 'inputs' | 'outputs'> => ({
    inputs: others.filter((field, j) => j < count || field.variable.labels),
    outputs: [response, ...others.filter((field, j) => j >= count && !field.variable.labels)],
  });
  return { ...found, ...at(inputs), reasons: new Map(), rival: rival === undefined ? undefined : at(rival) };
}

/** The last number is an output, and so are those before it that follow from the rest. */
function divideAtEnd(fields: Field[], { probe, hints, response }: PlainContext): Division {
  const end = lastOutput(fields, probe, hints);
  const scan = new Scan(fields.slice(0, Math.min(end + 1, MOST_SCANNED)), probe, hints);
  const split = scan.split(1, Math.max(scan.fields.length - 1, 0));
  if (split.inputs === MOST_SCANNED - 1) split.inputs = end;
  const reasons = new Map<Field, string>();
  const at = (count: number): Pick<Division, 'inputs' | 'outputs'> => {
    const [before, after] = [fields.slice(0, count), fields.slice(count)];
    const isInput = (field: Field): boolean =>
      field.variable.labels !== undefined && field !== fields[end] && !isOutcome(field, before, fields[end], probe);
    const results = after.filter((field) => !isInput(field));
    for (const field of results) if (field.variable.kind === 'category') reasons.set(field, 'a result in words');
    return {
      inputs: [...before, ...after.filter(isInput)],
      outputs: results.filter(({ variable }) => variable.kind !== 'category'),
    };
  };
  const rival = split.rival === undefined ? undefined : at(split.rival);
  const best = at(split.inputs);
  const basis = 'outputs stand together at one end of a table, and follow from the inputs';
  if (!response || !rival) return { ...best, reasons, basis, rival };
  // A named response settles a toss-up about itself.
  const fitting = [best, rival].filter(({ outputs }) => outputs.includes(response));
  return { ...(fitting[0] ?? best), reasons, basis, rival: fitting[1] };
}

/** The last numeric column, unless a yes or no after it follows from the table better than that does. */
function lastOutput(fields: Field[], probe: Probe, hints: Hints): number {
  const number = fields.findLastIndex(({ variable }) => !variable.labels);
  const answer = fields.findLastIndex(({ variable }) => variable.kind === 'switch');
  if (answer <= number || hints.get(fields[number]) === 1) return number;
  if (number <= 0 || hints.get(fields[answer]) === 1 || hints.get(fields[number]) === -1) return answer;
  const [ofNumber, ofAnswer] = [number, answer].map((j) => probe.explain(fields[j], fields.slice(0, j)).share);
  return ofNumber < INDEPENDENT && ofAnswer > ofNumber ? answer : number;
}

/** Text among the outputs is an input, such as a material, unless it is a verdict or follows from the other columns. */
function isOutcome(field: Field, inputs: Field[], result: Field, probe: Probe): boolean {
  if (field.variable.labels?.some((label) => VERDICT.test(label))) return true;
  if (probe.isTooSmall) return false;
  if (probe.explain(field, inputs).share > 2 * INDEPENDENT) return true;
  // A switch that set those results apart by itself would leave the inputs little of them to explain.
  return marksExtremes(field, result, probe) && probe.explain(result, inputs).share > 1 - INDEPENDENT;
}

/** A yes or no that picks out the few highest or lowest results, as "runout" does in a fatigue test. */
function marksExtremes({ variable, values }: Field, result: Field, { rows }: Probe): boolean {
  if (variable.kind !== 'switch') return false;
  const [few, many] = [0, 1]
    .map((label) => rows.filter((row) => values[row] === label))
    .map((own) => tallyOf(valuesIn(result.values, own)).sorted)
    .sort((a, b) => a.length - b.length);
  return 4 * few.length <= many.length && (few[0] > many[many.length - 1] || few[few.length - 1] < many[0]);
}

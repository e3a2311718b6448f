import { tallyOf } from '../dataset/tally';
import { namesOf } from '../domain/describe';
import { heaviestProcess } from '../estimation/assumed-model';
import { countOf } from '../messages/format-number';
import { quoted, quotedList } from '../messages/plain-text';
import type { Place, Problem } from '../messages/problem';
import { metricOf } from '../model/process';
import { median } from '../numerics/vectors';
import type { BlindSpot } from './blind-spots';
import { percent, type Findings } from './findings';
import { typos } from './odd-rows';
import type { Doubt, Trust } from './result';

/** A doubt, with what its warning says beyond the cause and the cure. */
export interface Concern extends Doubt {
  /** Added to the warning. */
  more?: string;
  /** The warning's whole text, where it has a place that the cause names too. */
  message?: string;
  place?: Place;
}

const BLIND = 'blind-design';
/** Fewer rows or groups leave too few independent residuals to average. */
const LEAST_WITNESSES = 10;
const MOST_FAR = 0.15;
/** A hole counts when it takes this share of the region, and an even design would have this many rows in it. */
const [LARGE_GAP, MISSING_ROWS] = [1 / 3, 4];
/** An input across which the correlation falls this much less than across the leading one does next to nothing. */
const INERT = 0.1;
/** Over a smaller ratio, evenly spread values have their median near the middle of the logarithms too. */
const MANY_FOLD = 30;

/** The gravest first. What follows from blindness is not listed beside it. */
export function concernsOf(findings: Findings): Concern[] {
  const blind = blindness(findings);
  const checks =
    blind.length > 0 ? [typos, censored] : [typos, censored, emptySpace, loneLabel, fewLevels, fewRows, fewGroups];
  return [...blind, ...checks.flatMap((check) => check(findings))];
}

export function trustOf(doubts: Doubt[]): Trust {
  return doubts.length === 0 ? 'sound' : doubts[0].code === BLIND ? 'blind' : 'doubtful';
}

export function warningOf({ code, cause, cure, more, message, place }: Concern): Problem {
  return { severity: 'warning', code, message: message ?? [cause, cure, more ?? []].flat().join(' '), ...place };
}

function wasOrWere(inputs: unknown[]): string {
  return inputs.length > 1 ? 'were' : 'was';
}

function asLevels({ design }: Findings, inputs: number[]): string {
  const entries = inputs.slice(0, 3).map((input) => `${quoted(design.inputs[input].name)}: "levels"`);
  return `If no value in between is possible, say so in the study: "kinds": { ${entries.join(', ')} }.`;
}

function blindness(findings: Findings): Concern[] {
  const { blindSpots, design } = findings;
  const names = (inputs: number[]): string => namesOf(design.inputs, inputs);
  const concern = (
    term: BlindSpot['term'],
    words: (inputs: number[], pairs: BlindSpot[]) => Omit<Concern, 'code'>,
  ): Concern[] => {
    const spots = blindSpots.filter((spot) => spot.term === term);
    const inputs = [...new Set(spots.flatMap((spot) => spot.inputs))].sort((a, b) => a - b);
    return spots.length > 0 ? [{ code: BLIND, ...words(inputs, spots) }] : [];
  };
  const others = (pairs: BlindSpot[]): string =>
    pairs.length > 1 ? `The same holds for ${countOf(pairs.length - 1, 'more pair')} of inputs. ` : '';
  return [
    ...concern('curvature', (inputs) => ({
      cause: `${names(inputs)} ${wasOrWere(inputs)} run at only two values, so nothing shows what happens in between.`,
      cure: 'Add runs in between.',
      more: `The suggested runs do that. ${asLevels(findings, inputs)}`,
    })),
    ...concern('interaction', (inputs, pairs) => {
      const areAll = 2 * pairs.length === inputs.length * (inputs.length - 1);
      return {
        cause: `${names(areAll ? inputs : pairs[0].inputs)} were changed only one at a time, so nothing shows how they act together.`,
        cure: 'Add runs that change several at once.',
        more: `${areAll ? '' : others(pairs)}The suggested runs do that.`,
      };
    }),
    ...concern('together', (_, pairs) => ({
      cause: `${names(pairs[0].inputs)} always changed together, so nothing shows what each does alone.`,
      cure: 'Add runs that change one without the other.',
      more: `${others(pairs)}The suggested runs do that. If no such run is possible, set "domain.region" to "rows".`,
    })),
  ];
}

/** The reader has warned of it, with the place. */
function censored({ dataset: { guesses, response } }: Findings): Concern[] {
  const cause = `Rows where ${quoted(response.name)} is beyond a detection limit were skipped, so the error there is unknown.`;
  const cure = 'Choose a value for them, with "censored".';
  return guesses.some(({ key }) => key === 'censored') ? [{ code: 'censored', cause, cure }] : [];
}

/** Rows that rise by factors, as a dilution series does, leave gaps only on the plain scale. */
function cureOfGaps({ dataset: { inputs, x } }: Findings, cure: string): string {
  const input = inputs.find(({ labels, kind, transform, circle }, j) => {
    if (labels || kind === 'date' || transform || circle) return false;
    const { distinct } = tallyOf(Float64Array.from(x, (row) => row[j]));
    const [low, high] = [distinct[0], distinct[distinct.length - 1]];
    const place = Math.log(median(distinct) / low) / Math.log(high / low);
    return low > 0 && distinct.length > 3 && high >= MANY_FOLD * low && Math.abs(place - 0.5) < 0.15;
  });
  return input ? `${cure} Or, as ${quoted(input.name)} rises by factors, set its "transform" to "log".` : cure;
}

function emptySpace(findings: Findings): Concern[] {
  const { layout, design, domain } = findings;
  const { farShare, gapShare, settings } = layout;
  if (domain.kind === 'like-rows') return [];
  const cure = cureOfGaps(findings, 'Add runs there, or narrow the region.');
  const more = `The error there is inferred, not measured.${domain.kind === 'box' && design.inputs.length > 1 ? ' To judge only where the rows are, set "domain.region" to "rows".' : ''}`;
  if (farShare > MOST_FAR && farShare >= gapShare / 2)
    return [
      { code: 'far-from-rows', cause: `${percent(farShare)} of the region lies far from every row.`, cure, more },
    ];
  const cause = `One gap with no rows takes up ${percent(gapShare)} of the region.`;
  const isLarge = gapShare > LARGE_GAP && gapShare * settings >= MISSING_ROWS && settings >= LEAST_WITNESSES;
  return isLarge || farShare > MOST_FAR ? [{ code: 'large-gap', cause, cure, more }] : [];
}

function fewLevels(findings: Findings): Concern[] {
  const { coarse, barelySeen, design, domain, judging } = findings;
  const process = heaviestProcess(judging.assumed);
  const reach = design.inputs.map(() => 0);
  metricOf(process).forEach((inverseRange, k) => {
    const { input } = process.coordinates[k];
    reach[input] = inverseRange * (design.inputs[input].labels ? 1 : domain.bounds[input][1] - domain.bounds[input][0]);
  });
  const active = coarse.filter(({ input }) => reach[input] >= INERT * Math.max(...reach));
  const inputs = barelySeen.length > 0 ? barelySeen : active.map(({ input }) => input);
  if (inputs.length === 0) return [];
  const names = namesOf(design.inputs, inputs);
  const counts = [...new Set(active.map(({ levels }) => levels))].sort().join(' or ');
  const cause =
    barelySeen.length > 0
      ? `Only one setting lies between the lowest and the highest ${names}, which cannot show how the response curves.`
      : `${names} ${wasOrWere(inputs)} run at only ${counts} values, and no row tests the predictions between them.`;
  return [{ code: 'coarse-input', cause, cure: 'Add runs in between.', more: asLevels(findings, inputs) }];
}

function loneLabel({ loneLabels, design: { inputs } }: Findings): Concern[] {
  return loneLabels.slice(0, 1).map(({ input, labels }) => {
    const names = labels.map((label) => inputs[input].labels![label]);
    const cause = `${quotedList(names, 'and', 3)} in ${quoted(inputs[input].name)} ${wasOrWere(names)} run only once, so no row tests the predictions there.`;
    return { code: 'rare-label', cause, cure: `Add runs with ${names.length > 1 ? 'them' : 'it'}.` };
  });
}

function fewRows({ design }: Findings): Concern[] {
  const { count, dimension } = design.sample.rows;
  const cause = `${countOf(count, 'row')} say little about ${countOf(dimension, 'input')}.`;
  const cure = 'Add runs: ten for each input is a common rule.';
  const more = 'The true error may be well outside its interval.';
  return count < Math.max(LEAST_WITNESSES, 3 * dimension) ? [{ code: 'few-rows', cause, cure, more }] : [];
}

function fewGroups(findings: Findings): Concern[] {
  const { groups } = findings;
  if (!groups || groups.count >= LEAST_WITNESSES) return [];
  // Beside an empty stretch, any rows look like groups.
  if (groups.column === undefined && emptySpace(findings).length > 0) return [];
  const by = groups.column === undefined ? ' of close neighbours' : ` by ${quoted(groups.column)}`;
  const cause = `The rows form only ${countOf(groups.count, 'group')}${by}, and each group tests the model only once.`;
  const away = 'Add runs away from these groups.';
  const cure = groups.column === undefined ? cureOfGaps(findings, away) : away;
  return [{ code: 'few-groups', cause, cure, more: 'More rows within a group add little.' }];
}

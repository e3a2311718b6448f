import type { Field } from '../fields';
import type { Division } from './division';
import { lookOf, UNEVEN } from './looks';
import { bareName, isSideResult, wordsOf } from './names';
import { ALIKE, type Probe } from './probe';
import { holdsDates } from './identifiers';

const mapAxis = (side: string, letter: string): RegExp => {
  const kind = '(?:loc(?:ation)?|coord(?:inate)?|utm|collar|point)';
  return new RegExp(`^(?:${side}(?:ing)?|${letter} ?${kind}|${kind} ?${letter}|utm ?${side[0]})(?: (?:in )?\\w+)?$`);
};
const [EAST, NORTH] = [mapAxis('east', 'x'), mapAxis('north', 'y')];
const DEPTH = /^(?:z|z ?(?:loc(?:ation)?|coord)|(?:mid |sample )?depth|tvd)(?: (?:in )?(?:[ck]?m|ft|met(?:er|re)s?))?$/;
/** The ends of a core's interval, which say the depth if nothing else does. */
const INTERVAL = /^(?:depth )?(?:from|to)(?: (?:m|ft))?$/;
const TIME = /^(?:t|time|year|month|week|day|doy|hour)$/;
/** So many other columns are enough to tell a survey. */
const MOST_TRIED = 12;

/** Longitude and latitude in degrees, known by their names and ranges unless the study's `kinds` say. */
export function sphereIn(fields: Field[], kinds: Map<Field, string>): [Field, Field] | undefined {
  const find = (kind: string, word: RegExp, most: number): Field | undefined =>
    fields.find((field) => kinds.get(field) === kind) ??
    fields.find(
      (field) =>
        !kinds.has(field) &&
        !field.variable.kind &&
        wordsOf(field).some((part) => word.test(part)) &&
        !field.values.some((value) => Math.abs(value) > most),
    );
  const longitude = find('longitude', /^(?:lon|long|lng|longitude)$/, 360);
  const latitude = find('latitude', /^(?:lat|latitude)$/, 90);
  return longitude && latitude && longitude !== latitude ? [longitude, latitude] : undefined;
}

function pairIn(fields: Field[], ...axes: RegExp[]): [Field, Field] | undefined {
  const [east, north] = axes.map((axis) =>
    fields.find((field) => !field.variable.kind && !/\d/.test(bareName(field)) && axis.test(wordsOf(field).join(' '))),
  );
  return east && north ? [east, north] : undefined;
}

/** The columns that say where a row is on a map, and how deep. */
export function coordinatesIn(fields: Field[]): Field[] {
  const pair = pairIn(fields, EAST, NORTH) ?? pairIn(fields, /^x$/, /^y$/) ?? sphereIn(fields, new Map());
  return pair ? [...pair, ...fields.filter(isDepth)] : [];
}

function isDepth(field: Field): boolean {
  return !field.variable.kind && (DEPTH.test(wordsOf(field).join(' ')) || isInterval(field));
}

function isInterval(field: Field): boolean {
  return INTERVAL.test(wordsOf(field).join(' '));
}

export function isDate(field: Field): boolean {
  return field.variable.kind === 'date' || (!field.variable.kind && holdsDates(field));
}

/** A survey is predicted from its coordinates, since nothing else is known at a place that was not visited. */
export function divideSurvey(fields: Field[], kinds: Map<Field, string>, probe: Probe): Division | undefined {
  const place = placeIn(fields, kinds, probe);
  if (!place) return undefined;
  const others = fields.filter((field) => !place.includes(field));
  const twin = [
    ...(pairIn(others, EAST, NORTH) ?? pairIn(others, /^x$/, /^y$/) ?? []),
    ...(sphereIn(others, kinds) ?? []),
  ];
  const isMeasure = (field: Field): boolean => !field.variable.labels && !isDate(field) && !twin.includes(field);
  const last = others.findLast(isMeasure) ?? others.findLast(({ variable }) => variable.kind === 'switch');
  if (!last) return undefined;

  const inputs = [...place];
  const reasons = new Map<Field, string>(place.map((field) => [field, 'a coordinate']));
  const axes = others.filter((field) => field !== last && (isDate(field) || isDepth(field)) && !isInterval(field));
  for (const field of new Set([...axes, ...others])) {
    if (twin.includes(field) || (field !== last && isDepth(field) && inputs.some(isDepth)))
      reasons.set(field, 'the same place again');
    else if (field !== last && isChosen(field, inputs, place, probe)) inputs.push(field);
    else if (isDate(field)) reasons.set(field, 'dates');
    else if (field.variable.labels && field !== last) reasons.set(field, 'known only where there are rows');
  }
  const outputs = others.filter((field) => !inputs.includes(field) && !reasons.has(field));
  // A code for a class, such as a facies, is seldom what a survey is for.
  const response = outputs.findLast(
    (field) => !isSideResult(field, fields) && (probe.isTooSmall || !lookOf(field, probe).hasLevels),
  );
  return {
    inputs,
    outputs,
    response,
    reasons,
    isSurvey: true,
    basis: 'this is a survey, whose other columns are measurements',
  };
}

/** A depth; a time or a factor that tells apart the rows at one place; or a treatment dealt out evenly to the places. */
function isChosen(field: Field, inputs: Field[], place: Field[], probe: Probe): boolean {
  if (isDepth(field)) return true;
  const { hasLevels, isBalanced } = lookOf(field, probe);
  const isTime = isDate(field) || TIME.test(wordsOf(field).join(' '));
  if (!isTime && !isBalanced && !field.variable.labels) return false;
  if (probe.settings([...inputs, field]) >= 1.5 * probe.settings(inputs)) return true;
  return !isTime && hasLevels && isBalanced && probe.likeness(probe.terms(field)[0], place) < ALIKE;
}

/** Map coordinates by their names. A plain x and y are that only if most other columns are alike in neighbouring rows. */
function placeIn(fields: Field[], kinds: Map<Field, string>, probe: Probe): [Field, Field] | undefined {
  const named = [pairIn(fields, EAST, NORTH), sphereIn(fields, kinds)].filter((pair) => pair !== undefined);
  if (named.length > 0) return named.sort((a, b) => fields.indexOf(a[0]) - fields.indexOf(b[0]))[0];
  const pair = pairIn(fields, /^x$/, /^y$/);
  if (!pair || probe.isTooSmall) return undefined;
  const others = fields.filter((field) => !pair.includes(field) && !isDepth(field) && !isDate(field));
  const tried = others.slice(0, -1).slice(0, MOST_TRIED);
  const alike = tried.map((field) => probe.likeness(probe.terms(field)[0], pair) > ALIKE);
  const count = alike.filter(Boolean).length;
  const isProjected = pair.every((field) => !field.values.some((value) => Math.abs(value) < 1e4));
  return isProjected || (2 * count > tried.length && !looksDesigned(tried[0], alike[0], probe)) ? pair : undefined;
}

/** A further input of a design would come straight after x and y, spread evenly and unrelated to them. */
function looksDesigned(field: Field, isAlike: boolean, probe: Probe): boolean {
  return !isAlike && lookOf(field, probe).unevenness < UNEVEN;
}

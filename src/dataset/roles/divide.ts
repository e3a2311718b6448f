import type { Field } from '../fields';
import type { Convention } from './conventions';
import type { Division } from './division';
import { lookOf, STRATIFIED } from './looks';
import { hintsIn } from './names';
import { dividePlain } from './plain';
import type { Probe } from './probe';
import { INDEPENDENT } from './split';
import { canBeOutput, type Stated } from './stated';
import { divideSurvey, isDate } from './survey';

/** In standard errors: what the inputs leave unexplained is alike on neighbouring dates. */
const DRIFTING = 3;
/** Or with the date, less than this share of it is left. */
const TRENDING = 0.7;

/** Divides the usable columns by the first rule that fits: a program's convention, a survey's, or a plain table's. */
export function guessDivision(
  fields: Field[],
  stated: Stated,
  convention: Convention | undefined,
  probe: Probe,
): Division {
  if (convention?.inputs) return byConvention(fields, convention);
  const isPlain = convention !== undefined || fields.some(({ isOutput }) => isOutput);
  const survey = isPlain ? undefined : divideSurvey(fields, stated.kinds, probe);
  if (survey && !survey.inputs.slice(0, 2).some((field) => stated.outputs.includes(field))) return survey;

  const dates = fields.filter((field) => isDate(field) && !stated.kinds.has(field) && !stated.outputs.includes(field));
  const others = fields.filter((field) => !dates.includes(field));
  const hints = hintsIn(others);
  for (const field of others) if (convention?.outputs?.test(field.name)) hints.set(field, 1);
  for (const field of others) if (stated.kinds.has(field) && field.variable.kind) hints.set(field, -1);
  const listed = others.filter((field) => stated.outputs.includes(field));
  const context = { probe, hints, response: listed[0], outputsComeFirst: convention?.outputsComeFirst };
  const found = dividePlain(others, context);
  const response = found.outputs.findLast(({ name }) => convention?.response?.test(name)) ?? found.response;
  const date = dates.find((field) => isTimeAxis(field, found.inputs, response ?? found.outputs.at(-1), probe));
  for (const field of dates) if (field !== date) found.reasons.set(field, 'dates');
  if (date) for (const { inputs } of [found, ...(found.rival ? [found.rival] : [])]) inputs.push(date);
  return { ...found, response };
}

function byConvention(fields: Field[], { program, inputs, outputs, response }: Convention): Division {
  const chosen = fields.filter(({ name }) => inputs?.test(name));
  const results = fields.filter((field) => !chosen.includes(field) && outputs?.test(field.name) && canBeOutput(field));
  const rest = fields.filter((field) => !chosen.includes(field) && !results.includes(field));
  return {
    inputs: chosen,
    outputs: results,
    response: results.find(({ name }) => response?.test(name)) ?? results[0],
    reasons: new Map(rest.map((field) => [field, `bookkeeping of ${program}`])),
    basis: `the columns are named as ${program} names them`,
  };
}

/**
 * A date mostly says when a run was made. It is an input if there is no other, if each setting was followed over many
 * dates, or if the response drifts with it while the settings do not.
 */
function isTimeAxis(date: Field, inputs: Field[], response: Field | undefined, probe: Probe): boolean {
  if (inputs.length === 0) return true;
  if (!response || probe.isTooSmall) return false;
  if (probe.settings([...inputs, date]) >= 4 * probe.settings(inputs)) return true;
  if (probe.explain(date, inputs).share > 0.5) return false;
  const [without, dated] = [inputs, [...inputs, date]].map((fields) => probe.explain(response, fields));
  const isTrend = dated.drivers.includes(date) && 1 - dated.share < TRENDING * (1 - without.share);
  return isTrend || probe.likeness(without.residuals, [date]) > DRIFTING;
}

/** With the inputs named, a later column is an output if it follows from them and does not look chosen. */
export function outputsAfter(inputs: Field[], fields: Field[], probe: Probe): Field[] {
  const hints = hintsIn(fields);
  return fields.slice(1 + Math.max(...inputs.map((field) => fields.indexOf(field)))).filter((field) => {
    if (field.variable.kind || hints.has(field)) return hints.get(field) === 1;
    const { hasLevels, unevenness } = lookOf(field, probe);
    if (hasLevels || unevenness <= STRATIFIED) return false;
    return probe.isTooSmall || probe.explain(field, inputs).share > INDEPENDENT;
  });
}

import { range } from '../../numerics/vectors';
import type { Field } from '../fields';
import { STRATIFIED, UNEVEN } from './looks';
import type { Probe } from './probe';
import { INDEPENDENT, MOST_SCANNED, Scan, type Hints } from './split';

/**
 * Statisticians put the response first. It then follows from the other columns, and the last of those looks chosen. If
 * they are independent too, that settles it.
 */
export function startsWithOutput(fields: Field[], probe: Probe, hints: Hints): 'yes' | 'perhaps' | 'no' {
  if (probe.isTooSmall || fields.length > MOST_SCANNED) return 'no';
  const [forward, backward] = [fields, [...fields].reverse()].map((order) => new Scan(order, probe, hints));
  const isNumeric = ({ variable }: Field): boolean => !variable.labels;
  const [last, first] = [backward.fields.findIndex(isNumeric), backward.fields.findLastIndex(isNumeric)];
  const [lastLook, firstLook] = [backward.look(last), backward.look(first)];
  const end = fields.length - 1 - last;
  if (firstLook.hasLevels || firstLook.isBalanced || fields[end].censored.size > 0) return 'no';
  const restDepend = (): boolean => range(first).some((j) => backward.share(j) > INDEPENDENT);
  if (lastLook.isBalanced && probe.settings([fields[end]]) > 2 && backward.share(first) > INDEPENDENT)
    return restDepend() ? 'perhaps' : 'yes';
  if (fields.length < 3 || firstLook.unevenness < STRATIFIED || backward.share(first) < 0.5) return 'no';

  const othersDepend = range(end).some((j) => forward.share(j) > INDEPENDENT);
  const isChosen = lastLook.hasLevels || lastLook.unevenness < UNEVEN / 2;
  if (restDepend()) return othersDepend && (lastLook.hasLevels || forward.share(end) < INDEPENDENT) ? 'perhaps' : 'no';
  if (!lastLook.hasLevels && lastLook.unevenness < STRATIFIED && firstLook.unevenness > 6 * STRATIFIED) return 'yes';
  if (!othersDepend) return 'no';
  return isChosen && firstLook.unevenness > lastLook.unevenness ? 'yes' : 'perhaps';
}

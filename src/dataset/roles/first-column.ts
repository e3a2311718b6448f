import { range } from '../../numerics/vectors';
import type { Field } from '../fields';
import { STRATIFIED, UNEVEN } from './looks';
import { ALIKE, type Probe } from './probe';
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
  if (firstLook.unevenness < STRATIFIED) return 'no';
  if (fields.length < 3) {
    // Two columns explain each other alike. But a sweep is evenly spread, and its neighbours have like results.
    const isSwept = lastLook.unevenness < Math.min(STRATIFIED, firstLook.unevenness / 6) && !lastLook.hasLevels;
    const follows = (j: number): number => probe.likeness(probe.terms(fields[j])[0], [fields[1 - j]]);
    return isSwept && follows(0) > Math.max(ALIKE, follows(1)) ? 'perhaps' : 'no';
  }
  if (backward.share(first) < 0.5) return 'no';

  const othersDepend = range(end).some((j) => forward.share(j) > INDEPENDENT);
  const isChosen = lastLook.hasLevels || lastLook.unevenness < UNEVEN / 2;
  if (restDepend()) return othersDepend && (lastLook.hasLevels || forward.share(end) < INDEPENDENT) ? 'perhaps' : 'no';
  if (!lastLook.hasLevels && lastLook.unevenness < STRATIFIED && firstLook.unevenness > 6 * STRATIFIED) return 'yes';
  // Labels after the last number suggest that the inputs stand at that end.
  if (!othersDepend) return last > 0 && firstLook.unevenness > Math.max(UNEVEN, lastLook.unevenness) ? 'perhaps' : 'no';
  return isChosen && firstLook.unevenness > lastLook.unevenness ? 'yes' : 'perhaps';
}

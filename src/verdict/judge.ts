import { variance } from '../numerics/vectors';
import type { RankedPredictor } from '../selection/summaries';
import { concernsOf, trustOf, warningOf } from './doubts';
import { leftOutSuspects, type Findings } from './findings';
import type { Result } from './result';
import { verdictOf, type Circumstances } from './sentences';
import { isUseless, warningsOf } from './warnings';

/** A typical error of 0.1% of the response's spread. */
const NEGLIGIBLE = 1e-6;

/** What a result says about its ranking. The problems are only those found here. */
export function judge(
  findings: Findings,
  facts: Pick<Result, 'data' | 'domain'>,
): Pick<Result, 'trust' | 'doubts' | 'verdict' | 'ranking' | 'problems'> {
  const { dataset, design, ranked, layout, rankBy, groups } = findings;
  const concerns = concernsOf(findings);
  const doubts = concerns.map(({ code, cause, cure }) => ({ code, cause, cure }));
  const trust = trustOf(doubts);
  const spread = variance(design.sample.y);
  const ranking = ranked.map(({ row }) => (trust === 'blind' ? unbounded(row, spread) : row));
  const circumstances: Circumstances = {
    layout,
    leftOut: leftOutSuspects(dataset, design, ranked[0].score),
    isUseless: isUseless(findings),
    isGrouped: groups !== undefined,
  };
  const isNegligible = findings.isSearched && ranking[0].estimate < NEGLIGIBLE * spread;
  const areResidualsMute = trust === 'blind' || isNegligible || doubts.some(({ code }) => code === 'possible-typo');
  const problems = [
    ...concerns.filter(({ code }) => !dataset.problems.some((problem) => problem.code === code)).map(warningOf),
    ...warningsOf(findings, circumstances, areResidualsMute),
  ];
  return {
    trust,
    doubts,
    ranking,
    problems,
    verdict: verdictOf({ ...facts, trust, doubts, ranking, rankBy }, circumstances),
  };
}

/** A term that no row shows may be as large as all that the rows do show. */
function unbounded(row: RankedPredictor, responseVariance: number): RankedPredictor {
  return { ...row, interval: [row.interval[0], row.interval[1] + responseVariance] };
}

import type { Progress } from '../selection/summaries';

const BEAT_MS = 500;
/** Of what is left, for each beat without news. */
const CREEP = 0.002;

type Report = (progress: Progress) => void;

/** One task can take many seconds, and reports nothing meanwhile. So progress creeps on between reports, never falling. */
export async function withHeartbeat<Value>(
  report: Report | undefined,
  work: (report?: Report) => Promise<Value>,
): Promise<Value> {
  if (!report) return work();
  let shown: Progress | undefined;
  let atLastBeat = -1;
  const timer = setInterval(() => {
    if (shown?.fraction === atLastBeat) report((shown = { ...shown, fraction: atLastBeat + CREEP * (1 - atLastBeat) }));
    atLastBeat = shown?.fraction ?? -1;
  }, BEAT_MS).unref();
  try {
    return await work((progress) =>
      report((shown = { ...progress, fraction: Math.max(progress.fraction, shown?.fraction ?? 0) })),
    );
  } finally {
    clearInterval(timer);
  }
}

import type { SelectionHooks } from '../select';
import type { RunSelectionTask } from '../tasks';

/** Each stage's part of the whole, and about how many tasks it has. */
const STAGES = {
  'Fitting ranges': { from: 0, to: 0.15, tasks: 6 },
  'Comparing models': { from: 0.15, to: 0.65, tasks: 150 },
  'Scoring predictors': { from: 0.65, to: 1, tasks: 100 },
};

/** A runner that reports each finished task. The search decides its own length, so a stage only nears its end. */
export class StagedRunner {
  private stage: keyof typeof STAGES = 'Fitting ranges';
  private finished = 0;

  constructor(private readonly hooks: SelectionHooks) {
    this.report();
  }

  readonly run: RunSelectionTask = async (name, input) => {
    const output = await this.hooks.run(name, input);
    this.finished++;
    this.report();
    return output;
  };

  begin(stage: keyof typeof STAGES): void {
    [this.stage, this.finished] = [stage, 0];
    this.report();
  }

  private report(): void {
    const { from, to, tasks } = STAGES[this.stage];
    const fraction = from + (to - from) * Math.tanh(this.finished / tasks);
    this.hooks.onProgress?.({ fraction, message: this.stage });
  }
}

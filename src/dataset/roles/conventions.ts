/** How a program names the columns of its export. */
export interface Convention {
  program: string;
  /** Each must match some column. */
  signs: RegExp[];
  /** With this, every other column is an output or bookkeeping. Without it, the numbers decide. */
  inputs?: RegExp;
  outputs?: RegExp;
  /** Prefers an output as the response. */
  response?: RegExp;
  bookkeeping?: RegExp;
  outputsComeFirst?: boolean;
}

const HELD_OUT = /(?:^|[\W_])(?:val|valid|validation|test|eval)[\W_]/i;
const METRIC = /(?:^|[\W_])(?:loss|acc|accuracy|auc|f1|r?mse|mae|r2|score|reward|perplexity|precision|recall|error)$/i;

const CONVENTIONS: Convention[] = [
  { program: 'Optuna', signs: [/^params_/, /^values?(?:_|$)/], inputs: /^params_/, outputs: /^values?(?:_|$)/ },
  {
    program: 'scikit-learn',
    signs: [/^param_/, /^mean_test_/],
    inputs: /^param_/,
    outputs: /^mean_/,
    response: /^mean_test_/,
  },
  {
    program: 'MLflow',
    signs: [/^params\./, /^metrics\./],
    inputs: /^params\./,
    outputs: /^metrics\./,
    response: HELD_OUT,
  },
  {
    program: 'Ray Tune',
    signs: [/^config\//, /^training_iteration$/],
    inputs: /^config\//,
    outputs: /^(?!(?:time(?:stamp|steps)?|iterations|training_iteration|pid|date|done|episodes|warmup|should)(?:_|$))/,
    response: HELD_OUT,
  },
  {
    program: 'Ax',
    signs: [/^trial_index$/, /^arm_name$/],
    bookkeeping: /^(?:trial_\w+|arm_name|generation_\w+|\w*reason|is_feasible|time_\w+ed|run_metadata)$/,
    outputsComeFirst: true,
  },
  {
    program: 'Weights & Biases',
    signs: [/^Name$/, /^(?:Created|Sweep)$/, /^(?:State|Runtime)$/],
    outputs: METRIC,
    response: HELD_OUT,
    bookkeeping:
      /^(?:Name|ID|State|Notes|User|Tags|Group|Job Type|Created|Updated|End Time|Runtime|Sweep|Hostname|Commit|GPU .*|_.*|epoch|.*global_step)$/,
  },
  {
    program: 'Minitab',
    signs: [/^StdOrder$/, /^RunOrder$/],
    bookkeeping: /^(?:StdOrder|RunOrder|PtType|CenterPt|Blocks|WP|(?:FITS|RESI|SRES|TRES|COOK)_?\d*)$/,
  },
  {
    program: 'Design-Expert',
    signs: [/^(?:Std|Run)$/, /^A: ?\S/],
    inputs: /^[A-Za-z]: ?\S/,
    outputs: /^(?!(?:Std|Run|ID|Block|Group|Select|Space Type|Build Type|Comments?|Row Status)$)/,
  },
  {
    program: 'JMP',
    signs: [/^(?:Pattern|Whole Plots|Random Block|Pred Formula .*)$/],
    bookkeeping: /^(?:Pattern|(?:Random )?Block|Whole Plots|Subplots|(?:Pred Formula|Predicted|Residual) .*)$/,
  },
];

export function conventionOf(names: string[]): Convention | undefined {
  return CONVENTIONS.find(({ signs }) => signs.every((sign) => names.some((name) => sign.test(name))));
}

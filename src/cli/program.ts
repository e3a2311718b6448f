import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { LIMITS } from '../messages/limits';
import { LANGUAGES } from '../export/languages';
import { names, withListsRestored } from './name-lists';
import { confirmDestinations, deliver, type Destinations, type Output } from './output';
import * as verbs from './verbs';

type Verb<Flags> = (data: string, flags: Flags) => Promise<Output>;
type CommonFlags = Destinations & { study?: string };

function wholeNumber(most: number, least = 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function q2(text: string): number {
  if (text.trim() !== '' && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Give a number up to 1, such as 0.95.');
}

/** A verb only makes its result. Its destination is checked before the work, and written after it. */
function performing<Flags>(verb: Verb<Flags>): (data: string, flags: Flags & CommonFlags) => Promise<void> {
  return async (data, flags) => {
    await confirmDestinations(data, flags);
    await deliver(await verb(data, await withListsRestored(data, flags)), flags);
  };
}

export function buildProgram(): Command {
  const program = new Command('ise-lens')
    .description('Which surrogate model should you trust, and how wrong is it?')
    .version(version)
    .exitOverride();
  const verb = <Flags>(name: string, description: string, perform: Verb<Flags>): Command =>
    program
      .command(name)
      .description(description)
      .argument('<data>', 'a table of runs')
      .option('--study <file>', 'the study file (default: NAME.ise.json beside the table)')
      .option('--inputs <a,b>', 'the input columns', names)
      .option('--response <y>', 'the response column')
      .option('--threads <count>', 'computing threads (default: one a core, up to 8)', wholeNumber(256))
      .option('--output <file>', 'write the result to this file, as UTF-8')
      .option('--force', 'replace a file that exists')
      .action(performing(perform));
  const acting = <Flags>(name: string, description: string, perform: Verb<Flags>): Command =>
    verb(name, description, perform).option(
      '--predictor <name>',
      'a place in the ranking, a label or an id (default: the winner)',
    );

  verb('estimate', 'rank predictors and estimate their error', verbs.estimate)
    .option('--test <file>', 'also measure each predictor on this table')
    .option('--json', 'print the whole result as JSON')
    .addOption(new Option('--csv', 'print the ranking as CSV').conflicts('json'))
    .option('--all', 'list every predictor, not only the best of each group')
    .option('--report <file>', 'also write an HTML report')
    .option('--min-q2 <value>', "exit with 1 if the winner's Q² is below this", q2);
  verb('inspect', 'show how a table is read', verbs.inspect).option('--json', 'print it as JSON');
  acting('predict', 'print predictions and their expected squared errors as CSV', verbs.predict)
    .requiredOption('--at <file>', 'a table of inputs')
    .option('--keep-columns', 'copy the other columns of that table too');
  acting('suggest', 'print the runs to make next as CSV', verbs.suggest).option(
    '--count <count>',
    'how many runs',
    wholeNumber(LIMITS.suggestions),
    5,
  );
  acting('export', 'print the model as source code', verbs.exportModel).addOption(
    new Option('--to <language>', 'the language').choices(Object.keys(LANGUAGES)).makeOptionMandatory(),
  );
  acting('report', 'print a self-contained HTML report', verbs.report).option(
    '--test <file>',
    'also measure each predictor on this table',
  );
  acting('map', 'print the prediction and its expected squared error on a grid as CSV', verbs.map)
    .option('--axes <a,b>', 'one or two inputs (default: the two that matter most)', names)
    .option('--resolution <count>', 'points along each axis', wholeNumber(512, 2), 64);
  return program;
}

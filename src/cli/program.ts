import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { LIMITS } from '../messages/limits';
import { LANGUAGES } from '../export/languages';
import * as verbs from './verbs';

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

function names(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

export function buildProgram(): Command {
  const program = new Command('ise-lens')
    .description('Which surrogate model should you trust, and how wrong is it?')
    .version(version)
    .exitOverride();
  const verb = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<data>', 'a table of runs')
      .option('--study <file>', 'the study file (default: NAME.ise.json beside the table)')
      .option('--inputs <a,b>', 'the input columns', names)
      .option('--response <y>', 'the response column')
      .option('--threads <count>', 'computing threads (default: one a core)', wholeNumber(256));
  const acting = (name: string, description: string): Command =>
    verb(name, description).option(
      '--predictor <name>',
      'a place in the ranking, a label or an id (default: the winner)',
    );

  verb('estimate', 'rank predictors and estimate their error')
    .option('--test <file>', 'also measure each predictor on this table')
    .option('--json', 'print the whole result as JSON')
    .addOption(new Option('--csv', 'print the ranking as CSV').conflicts('json'))
    .option('--all', 'list every predictor, not only the best of each group')
    .option('--report <file>', 'also write an HTML report')
    .option('--force', 'replace the report if it exists')
    .option('--min-q2 <value>', "exit with 1 if the winner's Q² is below this", q2)
    .action(verbs.estimate);
  verb('inspect', 'show how a table is read').option('--json', 'print it as JSON').action(verbs.inspect);
  acting('predict', 'print predictions and their expected squared errors as CSV')
    .requiredOption('--at <file>', 'a table of inputs')
    .action(verbs.predict);
  acting('suggest', 'print the runs to make next as CSV')
    .option('--count <count>', 'how many runs', wholeNumber(LIMITS.suggestions), 5)
    .action(verbs.suggest);
  acting('export', 'print the model as source code')
    .addOption(new Option('--to <language>', 'the language').choices(Object.keys(LANGUAGES)).makeOptionMandatory())
    .action(verbs.exportModel);
  acting('report', 'print a self-contained HTML report')
    .option('--test <file>', 'also measure each predictor on this table')
    .action(verbs.report);
  acting('map', 'print the prediction and its expected squared error on a grid as CSV')
    .option('--axes <a,b>', 'one or two inputs (default: the first two)', names)
    .option('--resolution <count>', 'points along each axis', wholeNumber(512, 2), 64)
    .action(verbs.map);
  return program;
}

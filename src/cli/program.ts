import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { LIMITS } from '../messages/limits';
import { LANGUAGES } from '../export/languages';
import { explain, profile } from './explain';
import { names, withListsRestored } from './name-lists';
import { confirmDestinations, deliver, type Destinations, type Output } from './output';
import * as verbs from './verbs';

type Verb<Flags> = (data: string, flags: Flags) => Promise<Output>;
type CommonFlags = Destinations & { study?: string };

const COVER_SEVERAL = ['estimate', 'explain', 'predict', 'suggest', 'export', 'report'];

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

/** PowerShell passes an unquoted `120,240` as `120 240`. */
function counts(text: string): number[] {
  return text.trim().split(/[ ,]+/).map(wholeNumber(1e9));
}

/** A name may hold "=", as in "T (p=1)", so the last one divides. */
function assignment(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Give an input and its value, such as speed=12.5.');
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1)]];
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
  acting('suggest', 'print the runs to make next as CSV', verbs.suggest)
    .addOption(
      new Option('--target <error>', 'as many runs as reach this typical error, such as 0.5 or 2%').conflicts([
        'count',
        'predictor',
        'responses',
      ]),
    )
    .option('--count <count>', 'how many runs', wholeNumber(LIMITS.suggestions), 5);
  acting('export', 'print the model as source code', verbs.exportModel).addOption(
    new Option('--to <language>', 'the language').choices(Object.keys(LANGUAGES)).makeOptionMandatory(),
  );
  acting('report', 'print a self-contained HTML report', verbs.report).option(
    '--test <file>',
    'also measure each predictor on this table',
  );
  acting('explain', 'say which inputs matter, and what more runs would buy', explain)
    .option('--rows <120,240>', 'forecast the error at these counts of rows, in all', counts)
    .option('--target <error>', 'count the runs that reach this typical error, such as 0.5 or 2%')
    .option('--json', 'print it as JSON');
  acting('profile', 'print the prediction along each input through a point as CSV', profile)
    .option('--set <name=value...>', "the point's inputs (default: the middle of the region)", assignment)
    .option('--json', 'print it as JSON');
  acting('map', 'print the prediction and its expected squared error on a grid as CSV', verbs.map)
    .option('--axes <a,b>', 'one or two inputs (default: the two that matter most)', names)
    .option('--resolution <count>', 'points along each axis', wholeNumber(512, 2), 64);
  for (const command of program.commands.filter((each) => COVER_SEVERAL.includes(each.name())))
    command.addOption(
      new Option('--responses <a,b>', 'cover these outputs together, or "all"')
        .argParser(names)
        .conflicts(['response', 'predictor']),
    );
  return program;
}

// The command line's grammar.
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import {
  BACKENDS,
  DEFAULT_WORKLOAD,
  MAX_PAGES,
  MAX_SEED,
  MAX_STEPS,
  POLICIES,
  SLOT_COUNTS,
  WORKLOADS,
} from '../../common/model.ts';
import { version } from '../../package.json';
import { EXPERIMENTS } from '../lab/experiments.ts';
import { compareCommand } from './compare-command.ts';
import { convertCommand, generateCommand, renderCommand } from './file-commands.ts';
import { labCommand } from './lab-command.ts';
import { quizCommand } from './quiz-command.ts';
import { runCommand } from './run-command.ts';

const FILE_HELP = 'a script, Matrix Market file, address trace or table, plain or gzipped; - for standard input';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from ${least} ${most === Infinity ? 'up' : `to ${most}`}.`);
  };
}

function slotCount(text: string): number {
  if (SLOT_COUNTS.includes(Number(text))) return Number(text);
  throw new InvalidArgumentError(`Use one of ${SLOT_COUNTS.join(', ')}.`);
}

function reading(command: Command): Command {
  return command
    .argument('<file>', FILE_HELP)
    .option('--truncate', 'if there are too many pages or steps, take the steps that fit');
}

function running(command: Command): Command {
  return reading(command)
    .addOption(new Option('--backend <backend>', "override the script's backend").choices(BACKENDS))
    .option('--steps <count>', 'stop after this many steps', wholeNumber(0, Infinity));
}

function policyOption(): Option {
  return new Option('--policy <policy>', "override the script's policy").choices(POLICIES);
}

/** Each command passes its exit status to `finish`. */
export function defineCommands(
  openWindow: (files: string[]) => Promise<number>,
  finish: (status: number) => void,
): Command {
  const act =
    <Args extends unknown[]>(command: (...args: Args) => Promise<number>) =>
    async (...args: Args): Promise<void> => {
      finish(await command(...args));
    };
  const program: Command = new Command('slotscope')
    .description('Watch virtual pages share physical pages, in real memory. Without a command, opens the window.')
    .version(version)
    .exitOverride()
    .helpCommand(true)
    .showHelpAfterError('Add --help to see the usage.')
    .argument('[file]', 'a file to open in the window')
    .action(act(() => openWindow(program.args)));

  running(program.command('run').description('run a file and print the result').addOption(policyOption()))
    .option(
      '--break <condition>',
      'stop after the first step that matches, such as "conflict and page 3"',
      (text: string, earlier?: string[]) => [...(earlier ?? []), text],
    )
    .option('--explain', "print each step's sentence")
    .option('--json', 'print one JSON object')
    .option('--dump', 'list every used slot')
    .action(act(runCommand));

  running(program.command('compare').description('run a file under every policy'))
    .option('--json', 'print one JSON object, keyed by policy')
    .action(act(compareCommand));

  running(
    program.command('render').description('draw the pages as SVG, or list the steps as CSV').addOption(policyOption()),
  )
    .requiredOption('-o, --output <file>', 'a .svg or .csv file; - for SVG on standard output')
    .option('--dark', 'use the dark theme')
    .option('--patterns', 'add patterns to the colours')
    .action(act(renderCommand));

  reading(program.command('convert').description('write any file as a script'))
    .option('-o, --output <file>', 'instead of standard output')
    .action(act(convertCommand));

  program
    .command('generate')
    .description('write a seeded workload as a script')
    .addArgument(new Argument('[workload]').choices(WORKLOADS).default(DEFAULT_WORKLOAD.kind))
    .option('--seed <number>', 'the same seed gives the same script', wholeNumber(0, MAX_SEED), DEFAULT_WORKLOAD.seed)
    .option('--pages <count>', 'virtual pages', wholeNumber(1, MAX_PAGES), DEFAULT_WORKLOAD.pages)
    .option('--slots <count>', 'slots a page', slotCount, DEFAULT_WORKLOAD.slots)
    .option('--steps <count>', 'steps', wholeNumber(1, MAX_STEPS), DEFAULT_WORKLOAD.steps)
    .option('-o, --output <file>', 'instead of standard output')
    .action(act(generateCommand));

  program
    .command('quiz')
    .description('print a worksheet, or its key')
    .requiredOption(
      '--seed <number>',
      'the same seed gives the same quiz, here and in the window',
      wholeNumber(0, MAX_SEED),
    )
    .option('--answers', 'print the key')
    .action(act(quizCommand));

  program
    .command('lab')
    .description('run experiments on mapping, each in a child process')
    .addArgument(new Argument('[name]', 'one experiment, instead of all').choices(EXPERIMENTS.map(({ name }) => name)))
    .option('--json', 'print an array, with an object for each')
    .action(act(labCommand));

  // Set last, so that the commands do not inherit it. "rn FILE" is then reported as an unknown command.
  return program.allowExcessArguments();
}

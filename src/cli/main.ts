import yargs, { type Argv } from 'yargs';
import { causeOf, errorCode, UserError } from '../errors';
import { packageVersion } from '../paths';
import { didYouMean } from '../wording';
import { explainCommand } from './explain';
import { type Command, Flags } from './flags';
import { initCommand } from './init';
import { installHookCommand } from './install-hook';
import { notify, print, STDOUT, terminalOf } from './io';
import { lintCommand } from './lint';
import { mergeCommand } from './merge';
import { selectFilesCommand } from './select-files';
import { showCommand } from './show';
import { sparkOptionsCommand } from './spark-options';

const COMMANDS = [
  initCommand,
  showCommand,
  explainCommand,
  installHookCommand,
  mergeCommand,
  sparkOptionsCommand,
  selectFilesCommand,
];
const nameOf = ({ usage }: Command): string => usage.split(' ')[0];

function parserFor(command: Command): Argv {
  const flags = {
    ...command.flags,
    help: { type: 'boolean', alias: 'h', describe: 'Show this help' },
    version: { type: 'boolean', describe: 'Show the version' },
  } as const;
  return yargs()
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .detectLocale(false)
    .help(false)
    .version(false)
    .options(flags)
    .strictOptions()
    .fail((message: string | undefined, error: Error | undefined) => {
      const unknown = /^Unknown arguments?: ([^,]*)/.exec(message ?? '')?.[1];
      const problem =
        unknown === undefined
          ? (message ?? causeOf(error))
          : `unknown flag "${unknown}"${didYouMean(unknown, Object.keys(flags))}`;
      throw new UserError(`${problem}; see "csvlint ${command === lintCommand ? '' : `${nameOf(command)} `}--help"`);
    });
}

async function helpFor(command: Command): Promise<string> {
  const shown = command === lintCommand ? [lintCommand, ...COMMANDS.filter(({ isHidden }) => !isHidden)] : [command];
  const usage = shown.map(({ usage, summary }) => `csvlint ${usage}\n    ${summary}`).join('\n');
  const parser = parserFor(command)
    .usage(usage)
    .epilogue('Exit code: 0 for no errors, 1 for errors, 2 when the check could not be done.');
  return `${(await parser.wrap(Math.min(110, terminalOf(STDOUT)?.columns || 110)).getHelp()).replace(/ *\[(?:string|boolean)\]$/gm, '').replace(/\n{2,}(?= )/g, '\n')}\n`;
}

async function dispatch(args: string[]): Promise<number> {
  const parse = (command: Command): Flags => {
    const values = parserFor(command).parseSync(args);
    return new Flags(values._.map(String).slice(command === lintCommand ? 0 : 1), values);
  };
  // A command is the first word that is neither a flag nor a flag's value. A file of that name is written ./show.
  const takesValue = (flag: string | undefined): boolean =>
    Object.entries(lintCommand.flags).some(
      ([name, { alias, nargs }]) => nargs === 1 && (flag === `--${name}` || flag === `-${String(alias)}`),
    );
  const first = args.find((arg, index) => arg === '--' || (!arg.startsWith('-') && !takesValue(args[index - 1])));
  const command = COMMANDS.find((other) => nameOf(other) === first) ?? lintCommand;
  const flags = parse(command);
  if (flags.toggle('help')) await print([await helpFor(command)]);
  else if (flags.toggle('version')) await print([`${packageVersion()}\n`]);
  else return command.run(flags);
  return 0;
}

/** Gives the exit code. Whatever goes wrong is one line on stderr, and 2. */
export async function main(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    const path = errorCode(error) ? (error as NodeJS.ErrnoException).path : undefined;
    const isExpected = error instanceof UserError || errorCode(error) !== undefined;
    notify(
      isExpected ? `${path === undefined ? '' : `${path}: `}${causeOf(error)}` : `internal error: ${causeOf(error)}`,
    );
    return 2;
  }
}

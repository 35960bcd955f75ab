import { existsSync } from 'node:fs';
import Parser from 'yargs-parser';
import { causeOf, errorCode, UserError } from '../core/common/errors';
import { didYouMean } from '../core/common/wording';
import { packageVersion } from '../node/system/paths';
import { lintPartCommand } from './commands/cluster/lint-part';
import { selectFilesCommand } from './commands/cluster/select-files';
import { diffCommand } from './commands/diff';
import { explainCommand } from './commands/explain';
import { initCommand } from './commands/init';
import { installHookCommand } from './commands/install-hook';
import { lintCommand } from './commands/lint';
import { loadCodeCommand, pythonCommand, sparkOptionsCommand } from './commands/load-code';
import { lspCommand } from './commands/lsp';
import { mergeCommand } from './commands/merge';
import { showCommand } from './commands/show';
import { splitCommand } from './commands/split';
import { type Command, COMMON_FLAGS, Flags } from './common/flags';
import { notify, print } from './common/io';
import { helpFor } from './help';

const COMMANDS = [
  initCommand,
  diffCommand,
  showCommand,
  splitCommand,
  explainCommand,
  installHookCommand,
  lspCommand,
  mergeCommand,
  loadCodeCommand,
  sparkOptionsCommand,
  selectFilesCommand,
  lintPartCommand,
  pythonCommand,
];
const nameOf = ({ usage }: Command): string => usage.split(' ')[0];

/** Parses the arguments with yargs-parser. Loading all of yargs would take a sixth of the time of a small run. */
function parseFlags(command: Command, args: string[]): Flags {
  const table = Object.entries({ ...command.flags, ...COMMON_FLAGS });
  const namesOf = (type: string): string[] => table.filter(([, flag]) => flag.type === type).map(([name]) => name);
  const alias = Object.fromEntries(table.flatMap(([name, flag]) => (flag.alias ? [[name, String(flag.alias)]] : [])));
  const { argv, error } = Parser.detailed(args, {
    alias,
    boolean: namesOf('boolean'),
    string: namesOf('string'),
    narg: Object.fromEntries(namesOf('string').map((name) => [name, 1])),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    },
  });
  const names = table.map(([name]) => name);
  const known = new Set(['_', ...names, ...Object.values(alias)]);
  const unknown = Object.keys(argv).find((key) => !known.has(key));
  const problem = unknown === undefined ? error?.message : `unknown flag "${unknown}"${didYouMean(unknown, names)}`;
  if (problem !== undefined)
    throw new UserError(`${problem}; see "csvlint ${command === lintCommand ? '' : `${nameOf(command)} `}--help"`);
  return new Flags(argv._.map(String).slice(command === lintCommand ? 0 : 1), argv);
}

/** Puts "./" before file names that look like flags or commands. A hook passes file names without a "--" first. */
function withPlainFileNames(args: string[]): string[] {
  const isAmbiguous = (arg: string): boolean => /^-./.test(arg) || COMMANDS.some((command) => nameOf(command) === arg);
  return args.map((arg) => (isAmbiguous(arg) && existsSync(arg) ? `./${arg}` : arg));
}

async function dispatch(given: string[]): Promise<number> {
  const args = given[0] === '--from-hook' ? withPlainFileNames(given) : given;
  // The command is the first argument that is not a flag or a flag's value. To lint a file named show, write ./show.
  const takesValue = (flag: string | undefined): boolean =>
    Object.entries(lintCommand.flags).some(
      ([name, { alias, type }]) => type === 'string' && (flag === `--${name}` || flag === `-${String(alias)}`),
    );
  const first = args.find((arg, index) => arg === '--' || (!arg.startsWith('-') && !takesValue(args[index - 1])));
  const command = COMMANDS.find((other) => nameOf(other) === first && !other.isNameAPath?.(args)) ?? lintCommand;
  const flags = parseFlags(command, args);
  if (flags.toggle('help')) await print([await helpFor(command, command === lintCommand ? COMMANDS : [])]);
  else if (flags.toggle('version')) await print([`${packageVersion()}\n`]);
  else return command.run(flags);
  return 0;
}

/** Runs the command line and returns the exit code. Any exception is printed as one line on stderr, with code 2. */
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

import { yargs } from '../node/system/lazy';
import { type Command, COMMON_FLAGS } from './common/flags';
import { STDOUT, terminalOf } from './common/io';

const MAX_WIDTH = 110;
const EXIT_CODES = '0 if no errors were found, 1 if errors were found, 2 if the check could not be completed.';

function commandLines(commands: readonly Command[]): string[] {
  const width = Math.max(...commands.map(({ usage }) => usage.length));
  return commands.map(({ usage, summary }) => `  csvlint ${usage.padEnd(width)}  ${summary}`);
}

function flagLines(command: Command): Promise<string> {
  const flags = Object.entries({ ...command.flags, ...COMMON_FLAGS });
  // The types are left out, or yargs would print "[string]" or "[boolean]" after each flag.
  const untyped = Object.fromEntries(flags.map(([name, options]) => [name, { ...options, type: undefined }]));
  const width = Math.min(MAX_WIDTH, terminalOf(STDOUT)?.columns || MAX_WIDTH);
  return yargs()().detectLocale(false).help(false).version(false).options(untyped).wrap(width).getHelp();
}

/** Returns the help text of a command. `others` are more commands to list under "Usage". */
export async function helpFor(command: Command, others: readonly Command[]): Promise<string> {
  const examples = (command.examples ?? []).map((example) => `  csvlint ${example}`);
  const sections = [
    ['Usage:', ...commandLines([command, ...others.filter(({ isHidden }) => !isHidden)])],
    ...(examples.length > 0 ? [['Examples:', ...examples]] : []),
    [await flagLines(command)],
    [`Exit code: ${command.exitCodes ?? EXIT_CODES}`],
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

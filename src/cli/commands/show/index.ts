import { causeOf, UserError } from '../../../core/common/errors';
import { checkSource } from '../../../core/engine/check';
import { createTask } from '../../../core/engine/create-task';
import { Engine } from '../../../core/engine/engine';
import type { ExcerptRange } from '../../../core/rows/view/excerpt';
import { linking } from '../../../node/run/linking';
import { fileTarget, streamTarget } from '../../../node/run/select';
import { openInput } from '../../../node/source/open';
import { sha256 } from '../../../node/system/sha256';
import { COLOR_FLAG, type Command, CONFIG_FLAGS, DATASET_FLAGS, toggled, valued } from '../../common/flags';
import { print, STDOUT, terminalOf, wantsColor } from '../../common/io';
import { openSelection } from '../../common/run';

const FIRST_ROWS = 20;
/** --compare shows only damaged rows, which are rare, so it reads more rows. */
const COMPARED_ROWS = 10_000;

/** Parses the value of --lines. `maxRows` applies only if the range has no end. */
function rangeOf(text: string | undefined, maxRows: number): ExcerptRange {
  if (text === undefined) return { from: 1, to: Infinity, maxRows };
  const [, first, dash, last] = /^(\d+)(-(\d*))?$/.exec(text) ?? [];
  const [from, to] = [Number(first), dash === undefined ? Number(first) : last === '' ? Infinity : Number(last)];
  if (!(from >= 1 && to >= from)) throw new UserError(`--lines must be a range A-B, such as 100-120, not "${text}"`);
  return { from, to, maxRows: to === Infinity ? maxRows : Infinity };
}

export const showCommand: Command = {
  usage: 'show FILE',
  summary: 'Print the table as a program reads it, and mark the damaged cells',
  examples: ['show orders.csv --lines 100-120 --meant'],
  flags: {
    meant: toggled('Show the intended values, as csvlint recovers them from damaged rows'),
    lines: valued(`The lines to show, as A-B (default: the first ${FIRST_ROWS} rows)`),
    compare: toggled('Show how Spark reads each damaged row in its five unescapedQuoteHandling modes'),
    ...CONFIG_FLAGS,
    ...COLOR_FLAG,
    ...DATASET_FLAGS,
  },
  async run(flags) {
    if (flags.positionals.length !== 1) throw new UserError('show needs exactly one file');
    const [name] = flags.positionals;
    const range = rangeOf(flags.text('lines'), flags.toggle('compare') ? COMPARED_ROWS : FIRST_ROWS);
    const selection = await openSelection(flags, flags.toggle('compare') ? { reader: 'spark' } : {});
    const target = await (name === '-'
      ? streamTarget(selection, '<stdin>', process.stdin)
      : fileTarget(selection, name));
    const { file, path, settings } = target;
    const engine = new Engine(target.project.rules, sha256);
    const links = await linking([target], engine)(target);
    const { source } = await openInput(target.read?.() ?? file, file).catch((error: unknown) => {
      throw new UserError(`${name}: ${causeOf(error)}`);
    });
    try {
      const { excerptOf } = await import('../../../core/rows/view/excerpt');
      const { showPage } = await import('./page');
      const examined = await checkSource(source, createTask({ path, settings }, { listed: 1, links }), engine);
      const excerpt = excerptOf(examined, engine, range);
      if (excerpt.file.otherFormat)
        throw new UserError(`${name}: the file is ${excerpt.file.otherFormat.name}, so there is no table to show`);
      const view = flags.toggle('compare') ? 'compare' : flags.toggle('meant') ? 'meant' : 'read';
      const [color, maxWidth] = [wantsColor(flags.toggle('color')), terminalOf(STDOUT)?.columns || undefined];
      await print(showPage(excerpt, { view, color, maxWidth }).map((line) => `${line}\n`));
      return 0;
    } finally {
      source.close();
    }
  },
};

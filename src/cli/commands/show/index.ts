import { causeOf, UserError } from '../../../core/common/errors';
import { checkSource } from '../../../core/engine/check';
import { Engine } from '../../../core/engine/engine';
import type { Range } from '../../../core/rows/view/excerpt';
import { linking } from '../../../node/run/linking';
import { fileTarget, streamTarget } from '../../../node/run/select';
import { openInput } from '../../../node/source/open';
import { sha256 } from '../../../node/system/sha256';
import {
  COLOR_FLAG,
  type Command,
  CONFIG_FLAGS,
  DATASET_FLAGS,
  type Flags,
  openSelection,
  toggled,
  valued,
} from '../../common/flags';
import { print, STDOUT, terminalOf, wantsColor } from '../../common/io';

const FIRST_ROWS = 20;
/** Damaged rows are few, so comparing looks further. */
const COMPARED_ROWS = 10_000;

function rangeOf(flags: Flags): Range {
  const text = flags.text('lines');
  const maxRows = flags.toggle('compare') ? COMPARED_ROWS : FIRST_ROWS;
  if (text === undefined) return { from: 1, to: Infinity, maxRows };
  const [, first, dash, last] = /^(\d+)(-(\d*))?$/.exec(text) ?? [];
  const [from, to] = [Number(first), dash === undefined ? Number(first) : last === '' ? Infinity : Number(last)];
  if (!(from >= 1 && to >= from)) throw new UserError(`--lines takes A-B, such as 100-120, not "${text}"`);
  return { from, to, maxRows: to === Infinity ? maxRows : Infinity };
}

export const showCommand: Command = {
  usage: 'show FILE',
  summary: 'Print the table as it is read, with damaged cells marked',
  examples: ['show orders.csv --lines 100-120 --meant'],
  flags: {
    meant: toggled('Show the rows as they were meant'),
    lines: valued(`The lines to show, as A-B (default: the first ${FIRST_ROWS} rows)`),
    compare: toggled("Show the damaged rows under each of Spark's five unescapedQuoteHandling values"),
    ...CONFIG_FLAGS,
    ...COLOR_FLAG,
    ...DATASET_FLAGS,
  },
  async run(flags) {
    if (flags.positionals.length !== 1) throw new UserError('show takes one file');
    const [name] = flags.positionals;
    const range = rangeOf(flags);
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
      const [{ excerptOf }, { showPage }] = await Promise.all([
        import('../../../core/rows/view/excerpt'),
        import('./page'),
      ]);
      const examined = await checkSource(source, { path, settings, listed: 1, finishesRules: true, links }, engine);
      const excerpt = excerptOf(examined, engine, range);
      if (excerpt.file.otherFormat)
        throw new UserError(`${name}: the file is ${excerpt.file.otherFormat.name}, so there is no table to show`);
      const view = flags.toggle('compare') ? 'compare' : flags.toggle('meant') ? 'meant' : 'read';
      await print(
        showPage(excerpt, {
          view,
          color: wantsColor(flags.toggle('color')),
          room: terminalOf(STDOUT)?.columns || undefined,
        }).map((line) => `${line}\n`),
      );
      return 0;
    } finally {
      source.close();
    }
  },
};

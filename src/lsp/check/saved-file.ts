// A buffer is decoded already, so only the saved file can show how it is encoded.
import { readRange } from '../../core/common/source';
import { decode } from '../../core/decode/encodings';
import { checkSource } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import type { FileReport } from '../../core/model/report';
import { type Target, withContent } from '../../node/run/target';

/** Editors also even out mixed line endings as they load a file. */
const RULES = ['encoding', 'bom', 'line-separator'];
const MAX_LISTED = 100;

function nonAsciiIn(text: string): Set<string> {
  return new Set(text.match(/[^\0-\x7f\ufeff]/gu));
}

export class SavedFile {
  private constructor(
    readonly report: FileReport,
    /** Its characters beyond ASCII, while it is open whether the editor has decoded them rightly. */
    private characters: Set<string> | undefined,
  ) {}

  static read(target: Target, engine: Engine): Promise<SavedFile> {
    const { path, settings } = target;
    const rules = engine.rules.filter(({ id }) => RULES.includes(id));
    return withContent(target, async (source) => {
      const { report } = await checkSource(source, { path, settings, listed: MAX_LISTED }, engine.withRules(rules));
      const { encoding } = report.dialect;
      // Every editor gets sound UTF-8 right.
      if (encoding === 'utf-8' && !report.counts.encoding) return new SavedFile(report, undefined);
      return new SavedFile(report, nonAsciiIn(decode(readRange(source, 0, source.size), encoding)));
    });
  }

  /** The characters that the editor has put in the place of the file's own. Once it has shown none, new ones are the user's. */
  garbageIn(text: string): Set<string> {
    const saved = this.characters;
    if (!saved) return new Set();
    const shown = nonAsciiIn(text);
    const isLost = (character: string): boolean => character === '\ufffd' || !shown.has(character);
    const foreign = [...shown].filter((character) => character === '\ufffd' || !saved.has(character));
    const garbage = new Set([...saved].some(isLost) ? foreign : []);
    if (garbage.size === 0) this.characters = undefined;
    return garbage;
  }
}

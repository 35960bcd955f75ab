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

/** With NUL, which is what an editor shows of UTF-16 that it has taken for single bytes. */
const UNUSUAL = /[^\x01-\x7f\ufeff]/gu; // eslint-disable-line no-control-regex -- NUL is meant

const unusualIn = (text: string): string[] => text.match(UNUSUAL) ?? [];

export class SavedFile {
  private constructor(
    readonly report: FileReport,
    /** Its characters beyond ASCII, while it is open whether the editor has decoded them rightly. */
    private characters: Set<string> | undefined,
    /** For sound UTF-8, until the first look at the buffer: how many bytes those characters take. */
    private utf8Bytes: number | undefined,
  ) {}

  static read(target: Target, engine: Engine): Promise<SavedFile> {
    const { path, settings } = target;
    const rules = engine.rules.filter(({ id }) => RULES.includes(id));
    return withContent(target, async (source) => {
      const { report } = await checkSource(source, { path, settings, listed: MAX_LISTED }, engine.withRules(rules));
      const { encoding } = report.dialect;
      const text = decode(readRange(source, 0, source.size), encoding);
      const characters = unusualIn(text);
      const isSoundUtf8 = encoding === 'utf-8' && !report.counts.encoding;
      const utf8Bytes = Buffer.byteLength(characters.join('') + (text.startsWith('\ufeff') ? '\ufeff' : ''));
      return new SavedFile(report, new Set(characters), isSoundUtf8 ? utf8Bytes : undefined);
    });
  }

  /** The characters that the editor has put in the place of the file's own. Once it has shown none, new ones are the user's. */
  garbageIn(text: string): Set<string> {
    const { characters: saved, utf8Bytes } = this;
    if (!saved) return new Set();
    const all = unusualIn(text);
    const shown = new Set(all);
    const isLost = (character: string): boolean => character === '\ufffd' || !shown.has(character);
    const foreign = [...shown].filter((character) => character === '\ufffd' || !saved.has(character));
    // An editor gets UTF-8 wrong only when it is told to, and then shows a character for each byte.
    const mayBeGarbled = utf8Bytes === undefined || all.length === utf8Bytes;
    const garbage = new Set(mayBeGarbled && (foreign.includes('\0') || [...saved].some(isLost)) ? foreign : []);
    this.utf8Bytes = undefined;
    if (garbage.size === 0) this.characters = undefined;
    return garbage;
  }
}

// A buffer is decoded already, so only the saved file can show how it is encoded.
import { readRange } from '../../core/common/source';
import { decode } from '../../core/read/decode/encodings';
import { checkSource } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import type { FileReport } from '../../core/model/report';
import { type Target, withContent } from '../../node/run/target';

const MAX_LISTED = 100;

/** With NUL, which an editor shows of UTF-16 that it takes for single bytes, and "?", which Neovim shows for a bad byte. */
const UNUSUAL = /[^\x01-\x7f\ufeff]|\?/gu; // eslint-disable-line no-control-regex -- NUL is meant

const unusualIn = (text: string): string[] => text.match(UNUSUAL) ?? [];
const countOf = (wanted: string, all: string[]): number => all.filter((one) => one === wanted).length;

export class SavedFile {
  /** Undefined until the first look at the buffer. */
  private garbage: Set<string> | undefined;

  private constructor(
    readonly report: FileReport,
    private readonly characters: string[],
    /** How many bytes those take, with a byte-order mark, where the file is sound UTF-8. */
    private readonly utf8Bytes: number | undefined,
  ) {}

  static read(target: Target, engine: Engine): Promise<SavedFile> {
    const { path, settings } = target;
    // Line endings are checked here too, because editors normalize mixed line endings when they load a file.
    const rules = engine.rules.filter(({ traits }) => traits?.includes('encoding') || traits?.includes('line-endings'));
    return withContent(target, async (source) => {
      const { report } = await checkSource(source, { path, settings, listed: MAX_LISTED }, engine.withRules(rules));
      const { encoding } = report.dialect;
      const text = decode(readRange(source, 0, source.size), encoding);
      const characters = unusualIn(text);
      const isSoundUtf8 = encoding === 'utf-8' && !report.counts.encoding;
      const utf8Bytes = Buffer.byteLength([...characters, ...(text.match(/\ufeff/g) ?? [])].join(''));
      return new SavedFile(report, characters, isSoundUtf8 ? utf8Bytes : undefined);
    });
  }

  /** A file that changes under a buffer, as by `--fix`, differs from it for that reason: the editor decodes as before. */
  succeed(earlier: SavedFile | undefined): void {
    if (earlier?.garbage?.size === 0 && earlier.utf8Bytes !== undefined && this.utf8Bytes !== undefined)
      this.garbage = new Set();
  }

  /** The characters that the editor has put in the place of the file's own. Once it has shown none, new ones are the user's. */
  garbageIn(text: string): ReadonlySet<string> {
    if (this.garbage?.size === 0) return this.garbage;
    const shown = unusualIn(text);
    const isFaithful = shown.join('') === this.characters.join('') && !shown.includes('\ufffd');
    const left = new Set(shown);
    const garbage = isFaithful ? [] : (this.garbage ?? this.misreadAmong(shown));
    return (this.garbage = new Set([...garbage].filter((character) => left.has(character))));
  }

  /** A buffer can also differ from the file because it was edited before the server saw it. */
  private misreadAmong(shown: string[]): string[] {
    const { characters, utf8Bytes } = this;
    // An editor gets UTF-8 wrong only when it is told to, and then shows a character for each byte.
    if (utf8Bytes !== undefined)
      return shown.length === utf8Bytes && utf8Bytes > characters.length ? shown.filter((one) => one !== '?') : [];
    const [saved, left] = [new Set(characters), new Set(shown)];
    const foreign = [...left].filter((one) =>
      one === '?' ? countOf(one, shown) > countOf(one, characters) : one === '\ufffd' || !saved.has(one),
    );
    return foreign.includes('\0') || [...saved].some((one) => one === '\ufffd' || !left.has(one)) ? foreign : [];
  }
}

// Checks the encoding of the file on disk. The editor's buffer is already decoded, so it cannot show the encoding.
import { readRange } from '../../core/common/source';
import { decode } from '../../core/read/decode/encodings';
import { checkSource } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import type { FileReport } from '../../core/model/report';
import { hasFindingWith } from '../../core/report/assemble';
import { type Target, withContent } from '../../node/run/target';

const MAX_LISTED = 100;

/** Matches non-ASCII characters, NUL (a sign of misread UTF-16) and "?" (how Neovim shows an invalid byte). */
const UNUSUAL = /[^\x01-\x7f\ufeff]|\?/gu; // eslint-disable-line no-control-regex -- NUL is meant

const unusualIn = (text: string): string[] => text.match(UNUSUAL) ?? [];
const countOf = (wanted: string, all: string[]): number => all.filter((one) => one === wanted).length;

export class SavedFile {
  /** The wrongly decoded characters in the buffer. Undefined until `garbledIn` is first called. */
  private garbled: Set<string> | undefined;

  private constructor(
    readonly report: FileReport,
    private readonly characters: string[],
    /** The size in bytes of `characters` and any byte-order mark. Undefined unless the file is valid UTF-8. */
    private readonly utf8Bytes: number | undefined,
  ) {}

  static read(target: Target, engine: Engine): Promise<SavedFile> {
    const { path, settings } = target;
    // Also check the line endings on disk, because editors normalize mixed line endings when they load a file.
    const rules = engine.rules.filter(({ traits }) => traits?.includes('encoding') || traits?.includes('line-endings'));
    return withContent(target, async (source) => {
      const { report } = await checkSource(source, { path, settings, listed: MAX_LISTED }, engine.withRules(rules));
      const { encoding } = report.dialect;
      const text = decode(readRange(source, 0, source.size), encoding);
      const characters = unusualIn(text);
      const isValidUtf8 = encoding === 'utf-8' && !hasFindingWith('wrong-encoding', report, rules);
      const utf8Bytes = Buffer.byteLength([...characters, ...(text.match(/\ufeff/g) ?? [])].join(''));
      return new SavedFile(report, characters, isValidUtf8 ? utf8Bytes : undefined);
    });
  }

  /**
   * Call this when the file changed on disk, as after `--fix`. If the editor decoded the earlier version correctly and
   * both are UTF-8, differences from the buffer come from that change and not from wrong decoding.
   */
  inheritFrom(earlier: SavedFile | undefined): void {
    if (earlier?.garbled?.size === 0 && earlier.utf8Bytes !== undefined && this.utf8Bytes !== undefined)
      this.garbled = new Set();
  }

  /** Returns a buffer's wrongly decoded characters. After one empty result, it always returns an empty set. */
  garbledIn(text: string): ReadonlySet<string> {
    if (this.garbled?.size === 0) return this.garbled;
    const shown = unusualIn(text);
    const isDecodedCorrectly = shown.join('') === this.characters.join('') && !shown.includes('\ufffd');
    const left = new Set(shown);
    const garbled = isDecodedCorrectly ? [] : (this.garbled ?? this.misreadAmong(shown));
    return (this.garbled = new Set([...garbled].filter((character) => left.has(character))));
  }

  /** Returns those of `shown` that come from wrong decoding, and not from typing before the server started. */
  private misreadAmong(shown: string[]): string[] {
    const { characters, utf8Bytes } = this;
    // An editor misreads UTF-8 only if it is set to another encoding, and then shows one character for each byte.
    if (utf8Bytes !== undefined)
      return shown.length === utf8Bytes && utf8Bytes > characters.length ? shown.filter((one) => one !== '?') : [];
    const [saved, left] = [new Set(characters), new Set(shown)];
    const foreign = [...left].filter((one) =>
      one === '?' ? countOf(one, shown) > countOf(one, characters) : one === '\ufffd' || !saved.has(one),
    );
    return foreign.includes('\0') || [...saved].some((one) => one === '\ufffd' || !left.has(one)) ? foreign : [];
  }
}

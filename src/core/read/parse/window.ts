import type { Source } from '../../common/source';
import { TextStream } from '../decode/text-stream';
import type { TableInfo } from './sample/table-info';
import type { Workspace } from './scan/workspace';
import { Text } from './strict/text';

export interface WindowOptions {
  /** The byte offset in the source at which reading starts. */
  from: number;
  /** Later byte offsets in the source, each the start of a line, at which reading may stop. */
  stops: ArrayLike<number>;
  chunkBytes: number;
  /** The maximum number of bytes in the window. */
  maxBytes: number;
}

/** The size of the first read after an offset in `stops`. It is small because parsing usually ends at that offset. */
const BYTES_PAST_STOP = 24 * 1024;
const NOTHING = Buffer.alloc(0);
const ZEROS = new Uint8Array(16);

/** The part of a file's text that is in memory. The window slides forward, and grows to fit a long record. */
export class Window {
  text: Text;
  /** The offset of the window, relative to where reading started. */
  offset = 0;
  /** True if the window reaches the end of the file. */
  isLast = false;
  /** The offset in the decoded text of each stop reached so far, relative to where reading started. */
  readonly stopOffsets: number[] = [];
  private readonly stream: TextStream;
  private filled = 0;

  constructor(
    source: Source,
    private readonly table: TableInfo,
    private readonly workspace: Workspace,
    private readonly options: WindowOptions,
  ) {
    this.stream = new TextStream(source, table.decoding, options.from, (bytes) => workspace.widener(bytes));
    this.text = new Text(NOTHING, table.syntax);
  }

  get isFull(): boolean {
    return this.text.bytes.length === this.options.maxBytes;
  }

  /** Drops the text before `at`, then reads until the rest has doubled, `maxBytes` is passed, or the file ends. */
  slide(at: number): void {
    const { stream, stopOffsets, workspace } = this;
    const { stops, chunkBytes, maxBytes } = this.options;
    if (at > 0) workspace.text.copyWithin(0, at, this.filled);
    this.filled -= at;
    this.offset += at;
    const wanted = Math.min(maxBytes + 1, Math.max(2 * this.filled, this.filled + 1));
    while (this.filled < wanted && !stream.done) {
      const stop = stops[stopOffsets.length] ?? Infinity;
      workspace.makeRoom(this.filled);
      const isJustPastStop = stream.position === stops[stopOffsets.length - 1];
      const length = Math.min(chunkBytes, stop - stream.position, isJustPastStop ? BYTES_PAST_STOP : Infinity);
      this.filled = stream.read(workspace.text, this.filled, length);
      if (stream.position === stop) stopOffsets.push(this.offset + this.filled);
    }
    // The SIMD code reads a few bytes past the text, so clear anything that an earlier file left there.
    workspace.text.set(ZEROS, this.filled);
    this.isLast = stream.done && this.filled <= maxBytes;
    this.text = new Text(workspace.text.subarray(0, Math.min(this.filled, maxBytes)), this.table.syntax);
  }
}

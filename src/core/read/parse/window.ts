import type { Source } from '../../common/source';
import { TextStream } from '../decode/text-stream';
import type { TableInfo } from './sample/table-info';
import type { Workspace } from './scan/workspace';
import { Text } from './strict/text';

export interface WindowOptions {
  /** Where to start in the source. */
  from: number;
  /** Later places in the source, each the start of a line, at which reading may stop. */
  stops: ArrayLike<number>;
  chunkBytes: number;
  /** The most text that is in view at once. */
  horizon: number;
}

/** Reading mostly ends at a stop, and then needs only a little of what follows. */
const BYTES_PAST_STOP = 24 * 1024;
const NOTHING = Buffer.alloc(0);
const ZEROS = new Uint8Array(16);

/** The part of a file's text that is in memory. It slides forward, and grows for a long record. */
export class Window {
  text: Text;
  /** The offset of the text in view, from where reading started. */
  offset = 0;
  /** The end of the text in view is the end of the file. */
  isLast = false;
  /** For each of the stops read so far, its offset from where reading started. */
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
    return this.text.bytes.length === this.options.horizon;
  }

  /** Drops the text before `at`, and brings more into view: at least as much again as is left. */
  slide(at: number): void {
    const { stream, stopOffsets, workspace } = this;
    const { stops, chunkBytes, horizon } = this.options;
    if (at > 0) workspace.text.copyWithin(0, at, this.filled);
    this.filled -= at;
    this.offset += at;
    const wanted = Math.min(horizon + 1, Math.max(2 * this.filled, this.filled + 1));
    while (this.filled < wanted && !stream.done) {
      const stop = stops[stopOffsets.length] ?? Infinity;
      workspace.makeRoom(this.filled);
      const isJustPastStop = stream.position === stops[stopOffsets.length - 1];
      const length = Math.min(chunkBytes, stop - stream.position, isJustPastStop ? BYTES_PAST_STOP : Infinity);
      this.filled = stream.read(workspace.text, this.filled, length);
      if (stream.position === stop) stopOffsets.push(this.offset + this.filled);
    }
    // The SIMD code looks a few bytes past the text, and must not find those of an earlier file there.
    workspace.text.set(ZEROS, this.filled);
    this.isLast = stream.done && this.filled <= horizon;
    this.text = new Text(workspace.text.subarray(0, Math.min(this.filled, horizon)), this.table.syntax);
  }
}

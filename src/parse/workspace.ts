import { mostTextBytes, type Transcoder } from '../decode/text-stream';
import { type Kernel, loadKernel, Scratch } from './kernel';
import { markNibbles } from './marks';

export const MOST_ROWS = 4096;
export const MOST_CELLS = 65_536;
/** Small enough for the text and its offsets to stay in the processor's cache. */
export const CHUNK_BYTES = 256 * 1024;
/** SIMD code reads and writes a little past the end of what it uses. */
const SLACK = 1024;

/** The arrays that parsing reuses, in one memory that the SIMD kernel shares. */
export class Workspace {
  readonly kernel: Kernel | undefined;
  readonly scratch: Buffer;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly lines: Int32Array;
  readonly picks: Int32Array;
  readonly bounds: Int32Array;
  /** One for each cell that has an error already. */
  readonly blamed = new Uint8Array(MOST_CELLS);
  readonly text: Buffer;
  private readonly raw: Buffer;

  constructor(
    readonly horizon: number,
    simd: boolean,
  ) {
    const rowBytes = 4 * MOST_ROWS + SLACK;
    const textBytes = horizon + mostTextBytes(CHUNK_BYTES) + SLACK;
    const sizes = [
      Scratch.size,
      rowBytes,
      rowBytes,
      rowBytes,
      rowBytes,
      8 * MOST_CELLS + SLACK,
      4 * MOST_CELLS,
      CHUNK_BYTES + SLACK,
      textBytes,
    ];
    const addresses = sizes.map((_, index) => sizes.slice(0, index).reduce((sum, size) => sum + size, 0));
    const [scratch, starts, ends, lines, picks, bounds, separatorList, raw, text] = addresses;
    const loaded = simd ? loadKernel(text + textBytes) : undefined;
    const memory = loaded?.memory ?? new ArrayBuffer(text + textBytes);
    this.kernel = loaded?.kernel;
    this.kernel?.setLayout(text, starts, ends, lines, bounds, picks, scratch, separatorList);
    this.scratch = Buffer.from(memory, scratch, Scratch.size);
    this.scratch.set(markNibbles(), Scratch.nibbles);
    this.starts = new Int32Array(memory, starts, MOST_ROWS + 1);
    this.ends = new Int32Array(memory, ends, MOST_ROWS);
    this.lines = new Int32Array(memory, lines, MOST_ROWS);
    this.picks = new Int32Array(memory, picks, MOST_ROWS);
    this.bounds = new Int32Array(memory, bounds, 2 * MOST_CELLS);
    this.raw = Buffer.from(memory, raw, CHUNK_BYTES);
    this.text = Buffer.from(memory, text, textBytes);
  }

  /** A SIMD transcoder into `text`, for a single-byte encoding that keeps ASCII. */
  widener(table: Uint32Array): Transcoder | undefined {
    const { kernel, raw, text, scratch } = this;
    if (!kernel || table.subarray(0, 128).some((entry, byte) => entry !== (byte | (1 << 24)))) return undefined;
    scratch.set(new Uint8Array(table.buffer), Scratch.table);
    return (chunk, _isLast, _target, at) => {
      raw.set(chunk);
      return kernel.widen(raw.byteOffset, chunk.length, text.byteOffset + at, Scratch.table) - text.byteOffset;
    };
  }
}

const kept = new Map<boolean, Workspace>();

/** One a thread. A parse runs to its end without awaiting anything, so parses never overlap in it. */
export function workspaceFor(horizon: number, simd: boolean): Workspace {
  let workspace = kept.get(simd);
  if (!workspace || workspace.horizon < horizon) kept.set(simd, (workspace = new Workspace(horizon, simd)));
  return workspace;
}

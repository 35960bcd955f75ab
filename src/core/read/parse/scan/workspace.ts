import { maxTextBytes, type Transcoder } from '../../decode/text-stream';
import type { Entry } from '../recover/entry';
import type { TableInfo } from '../sample/table-info';
import { type DateTemplate, type Kernel, loadKernel, type Memory, PAGE_BYTES, plainMemory, Scratch } from './kernel';
import { suspectNibbles } from './suspect-bytes';

export const MAX_BATCH_ROWS = 4096;
export const MAX_BATCH_CELLS = 65_536;
/** The bytes read at a time. Small enough for the text and its offsets to stay in the CPU cache. */
export const CHUNK_BYTES = 256 * 1024;
/** Padding after an array, because SIMD code reads and writes a little past the end of its data. */
const SLACK = 1024;

/** The size of `spare`: enough for the largest cell cache or automaton table, or for the keys of a batch. */
const SPARE_BYTES = 2 * 1024 * 1024;

const ROW_BYTES = 4 * MAX_BATCH_ROWS + SLACK;
/** The address of each array in the memory. The text comes last, so that it can grow. */
const AT = addressesOf({
  scratch: Scratch.size,
  starts: ROW_BYTES,
  ends: ROW_BYTES,
  lines: ROW_BYTES,
  picks: ROW_BYTES,
  numerators: 8 * MAX_BATCH_CELLS,
  denominators: 8 * MAX_BATCH_CELLS,
  flags: MAX_BATCH_ROWS,
  bounds: 8 * MAX_BATCH_CELLS + SLACK,
  separatorList: 4 * MAX_BATCH_CELLS,
  spare: SPARE_BYTES,
  raw: CHUNK_BYTES + SLACK,
  text: 0,
});
/** The free space needed after the text before another chunk is read. */
const CHUNK_ROOM = maxTextBytes(CHUNK_BYTES) + SLACK;

function addressesOf<Name extends string>(sizes: Record<Name, number>): Record<Name, number> {
  let end = 0;
  const places = Object.entries<number>(sizes).map(([name, size]) => [name, (end += size) - size]);
  return Object.fromEntries(places) as Record<Name, number>;
}

/**
 * The arrays that parsing reuses, in one block of memory shared with the SIMD kernel. The block starts small, because
 * allocating room for the longest record would trigger a full garbage collection, which discards compiled code.
 */
export class Workspace {
  readonly kernel: Kernel | undefined;
  scratch!: Buffer;
  starts!: Int32Array;
  ends!: Int32Array;
  lines!: Int32Array;
  picks!: Int32Array;
  bounds!: Int32Array;
  /** Numbers and dates as exact fractions, stored column by column. */
  ratios!: { numerators: Float64Array; denominators: Float64Array };
  /** One byte per row, used as input or output by some kernel functions. */
  flags!: Uint8Array;
  /** Temporary space for a lookup table or the keys of the column being checked. */
  spare!: Int32Array;
  text!: Buffer;
  /** The same bytes as `text`. */
  view!: DataView;
  /** One byte per cell, set to 1 if the cell already has an error. */
  readonly errorFlags = new Uint8Array(MAX_BATCH_CELLS);
  /** The same for warnings. */
  readonly warningFlags = new Uint8Array(MAX_BATCH_CELLS);
  readonly irregular: number[] = [];
  /** Filled in advance, because sparse arrays are slow. */
  readonly entries = new Array<Entry | undefined>(MAX_BATCH_ROWS).fill(undefined);
  /** The table settings that the kernel's scan is currently set up for. */
  scanned: Pick<TableInfo, 'syntax' | 'names' | 'width' | 'maxRecordBytes' | 'multiline'> | undefined = undefined;
  /** The most recently used date template of each column. The key is the column's list of patterns. */
  readonly dateTemplates = new WeakMap<object, DateTemplate>();
  private raw!: Buffer;
  private readonly memory: Memory;

  constructor(readonly simd: boolean) {
    const size = AT.text + CHUNK_BYTES + CHUNK_ROOM;
    const loaded = simd ? loadKernel(size) : undefined;
    this.memory = loaded?.memory ?? plainMemory(size);
    this.kernel = loaded?.kernel;
    this.kernel?.setLayout(AT.text, AT.starts, AT.ends, AT.lines, AT.bounds, AT.picks, AT.scratch, AT.separatorList);
    this.kernel?.setCellLayout(AT.numerators, AT.denominators, AT.flags, AT.spare);
    this.makeViews();
    this.scratch.set(suspectNibbles(), Scratch.nibbles);
    for (let index = 0; index <= 16; index++)
      this.scratch.writeDoubleLE(index === 0 ? 1 : Number(`1e${16 - index}`), Scratch.scales + 8 * index);
  }

  /** Makes room for a chunk after `filled` bytes of text. If the memory grows, all the arrays are replaced. */
  makeRoom(filled: number): void {
    const missing = filled + CHUNK_ROOM - this.text.length;
    if (missing <= 0) return;
    this.memory.grow(Math.ceil(Math.max(missing, filled / 2) / PAGE_BYTES));
    this.makeViews();
  }

  /** Returns a SIMD converter to UTF-8 that writes into `text`. Only for ASCII-compatible single-byte encodings. */
  widener(table: Uint32Array): Transcoder | undefined {
    const { kernel } = this;
    if (!kernel || table.subarray(0, 128).some((entry, byte) => entry !== (byte | (1 << 24)))) return undefined;
    this.scratch.set(new Uint8Array(table.buffer), Scratch.table);
    return (chunk, _isLast, _target, at) => {
      this.raw.set(chunk);
      return kernel.widen(AT.raw, chunk.length, AT.text + at, Scratch.table) - AT.text;
    };
  }

  private makeViews(): void {
    const { buffer } = this.memory;
    this.scratch = Buffer.from(buffer, AT.scratch, Scratch.size);
    this.starts = new Int32Array(buffer, AT.starts, MAX_BATCH_ROWS + 1);
    this.ends = new Int32Array(buffer, AT.ends, MAX_BATCH_ROWS);
    this.lines = new Int32Array(buffer, AT.lines, MAX_BATCH_ROWS + 1);
    this.picks = new Int32Array(buffer, AT.picks, MAX_BATCH_ROWS);
    this.bounds = new Int32Array(buffer, AT.bounds, 2 * MAX_BATCH_CELLS);
    this.raw = Buffer.from(buffer, AT.raw, CHUNK_BYTES);
    const perCell = (at: number): Float64Array => new Float64Array(buffer, at, MAX_BATCH_CELLS);
    this.ratios = { numerators: perCell(AT.numerators), denominators: perCell(AT.denominators) };
    this.flags = new Uint8Array(buffer, AT.flags, MAX_BATCH_ROWS);
    this.spare = new Int32Array(buffer, AT.spare, SPARE_BYTES / 4);
    this.text = Buffer.from(buffer, AT.text);
    this.view = new DataView(buffer, AT.text);
  }
}

/** Idle workspaces, by whether they use SIMD. They are kept because making one is slower than linting a small file. */
const idle = new Map<boolean, Workspace>();

/** Returns a workspace that only the caller uses until it is released, so several parses can run at once. */
export function borrowWorkspace(simd: boolean): Workspace {
  const workspace = idle.get(simd) ?? new Workspace(simd);
  idle.delete(simd);
  return workspace;
}

export function releaseWorkspace(workspace: Workspace): void {
  idle.set(workspace.simd, workspace);
}

import { KERNEL_BASE64 } from './kernel-binary';

/** The exports of the kernel, which is the WebAssembly SIMD module. See assembly/ for what the functions do. */
export interface Kernel {
  setLayout(
    text: number,
    starts: number,
    ends: number,
    lines: number,
    bounds: number,
    picks: number,
    scratch: number,
    separatorList: number,
  ): void;
  setCellLayout(numerators: number, denominators: number, flags: number, spare: number): void;
  setSyntax(
    width: number,
    delimiterLength: number,
    quote: number,
    escape: number,
    isCrlf: boolean,
    maxRecordBytes: number,
    headerSignature: number,
    allowsLineBreaks: boolean,
  ): void;
  scan(from: number, limit: number, row: number, capacity: number, line: number): number;
  setColumn(width: number, count: number, emptyPasses: boolean): void;
  prefilterNumbers(field: number, decimal: number): number;
  readNumbers(field: number, decimal: number): number;
  prefilterDates(field: number, size: number, yearAt: number, monthAt: number, dayAt: number, hourAt: number): number;
  prefilterShortDates(field: number): number;
  setEscapes(first: number, second: number): void;
  lookUpCells(field: number, rows: number, slotBits: number, passing: number): number;
  rememberCell(field: number, row: number, slotBits: number): number;
  walkAutomaton(field: number, start: number): number;
  copyKeys(field: number, longestNull: number, firstWord: number): number;
  hashRows(fieldCount: number): void;
  nextSuspectByte(from: number, to: number): number;
  widen(from: number, length: number, to: number, table: number): number;
}

/** Offsets in the kernel's scratch memory. They must match the constants in assembly/. */
export const Scratch = {
  carefulFirstBytes: 0,
  delimiter: 256,
  dateRanges: 384,
  nibbles: 448,
  table: 512,
  nameInitials: 1536,
  scales: 1792,
  size: 2048,
};

export const PAGE_BYTES = 65_536;

export interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** Returns an ordinary growable buffer, to use instead of WebAssembly memory when there is no kernel. */
export function plainMemory(bytes: number): Memory {
  return {
    buffer: new ArrayBuffer(bytes),
    grow(pages) {
      const grown = new Uint8Array(this.buffer.byteLength + pages * PAGE_BYTES);
      grown.set(new Uint8Array(this.buffer));
      this.buffer = grown.buffer;
    },
  };
}

// Declared here because only TypeScript's DOM library, and not Node's types, declares WebAssembly.
declare const WebAssembly: {
  Memory: new (descriptor: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

/** Loads the kernel. Returns undefined if WebAssembly SIMD or memory is lacking; callers then use TypeScript code. */
export function loadKernel(memoryBytes: number): { kernel: Kernel; memory: Memory } | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(memoryBytes / PAGE_BYTES) });
    const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    return { kernel: new WebAssembly.Instance(module, { env: { memory } }).exports, memory };
  } catch {
    return undefined;
  }
}

/** The layout of one valid date. Another date fits the template if it differs only in its digits. */
export interface DateTemplate {
  /** The allowed bytes: first the minimum at each position, then how far above that minimum each byte may be. */
  ranges: Uint8Array;
  size: number;
  /** The offset of each part in the value, or -1 if the date has no such part. */
  yearAt: number;
  monthAt: number;
  dayAt: number;
  hourAt: number;
  minuteAt: number;
  secondAt: number;
  fractionAt: number;
  fractionDigits: number;
  hasCentury: boolean;
  /** The time zone offset, in seconds east of UTC. */
  offset: number;
  /** True if the instant follows from the digits: the year has its century, and no pattern listed earlier matches. */
  isPlain: boolean;
}

import { KERNEL_BASE64 } from './kernel-binary';

/** The exports of the WebAssembly module. assembly/ documents each. */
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
  setCellLayout(tops: number, bottoms: number, flags: number, spare: number): void;
  setSyntax(
    width: number,
    delimiterLength: number,
    quote: number,
    escape: number,
    isCrlf: boolean,
    longest: number,
    headerSignature: number,
    takesBreaks: boolean,
  ): void;
  scan(from: number, limit: number, row: number, capacity: number, line: number): number;
  setColumn(width: number, count: number, emptyPasses: boolean): void;
  prefilterNumbers(field: number, decimal: number): number;
  readNumbers(field: number, decimal: number): number;
  prefilterDates(field: number, size: number, monthAt: number, dayAt: number, hourAt: number): number;
  prefilterShortDates(field: number): number;
  setEscapes(first: number, second: number): void;
  lookUpCells(field: number, rows: number, slotBits: number, passing: number): number;
  rememberCell(field: number, row: number, slotBits: number): number;
  walkAutomaton(field: number, start: number): number;
  copyKeys(field: number, longestNull: number, firstWord: number): number;
  nextSuspectByte(from: number, to: number): number;
  widen(from: number, length: number, to: number, table: number): number;
}

/** Places in the kernel's scratch memory. assembly/ has the same numbers. */
export const Scratch = {
  divertTable: 0,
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

/** Stands in for the kernel's memory where there is no kernel. */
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

// Node's types leave WebAssembly to the DOM library.
declare const WebAssembly: {
  Memory: new (descriptor: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

/** Undefined where there is no WebAssembly SIMD, or no address space for it. The TypeScript path then does the work. */
export function loadKernel(memoryBytes: number): { kernel: Kernel; memory: Memory } | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(memoryBytes / PAGE_BYTES) });
    const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    return { kernel: new WebAssembly.Instance(module, { env: { memory } }).exports, memory };
  } catch {
    return undefined;
  }
}

/** The layout of one good date: its digits may vary, and all else must stay. */
export interface DateTemplate {
  /** Each byte's lowest value, and then how far above that each may be. */
  ranges: Uint8Array;
  size: number;
  /** The offsets of the parts, each -1 where there is none. */
  yearAt: number;
  monthAt: number;
  dayAt: number;
  hourAt: number;
  minuteAt: number;
  secondAt: number;
  fractionAt: number;
  fractionDigits: number;
  /** Seconds east of UTC. */
  offset: number;
  /** The digits alone give the instant: a year has its century, and no earlier pattern of the column can fit. */
  isPlain: boolean;
}

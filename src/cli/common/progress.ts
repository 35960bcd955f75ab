import { escapeForLog } from '../../core/common/escape';
import { STDERR, terminalOf } from './io';

const DELAY_MS = 400;
const FRAME_MS = 100;
const BAR_WIDTH = 24;

/** A progress bar on the last line of the terminal. It appears only if the run takes longer than `DELAY_MS`. */
export class ProgressBar {
  private nextFrame = Date.now() + DELAY_MS;
  private isShown = false;

  constructor(
    private readonly files: number,
    private readonly stream: Pick<NodeJS.WriteStream, 'write' | 'columns'>,
  ) {}

  readonly update = (done: number, path: string): void => {
    if (Date.now() < this.nextFrame) return;
    this.nextFrame = Date.now() + FRAME_MS;
    this.isShown = true;
    const share = done / this.files;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    // The name gets half of the remaining width, because a character can be two columns wide.
    const name = escapeForLog(path).slice(-Math.max(1, Math.floor(((this.stream.columns || 80) - BAR_WIDTH - 8) / 2)));
    this.stream.write(`\r${bar} ${String(Math.floor(share * 100)).padStart(3)}% ${name}\x1b[K`);
  };

  clear(): void {
    if (this.isShown) this.stream.write('\r\x1b[K');
  }
}

/** Returns a progress bar, or undefined if stderr is not a terminal that can redraw a line. */
export function progressBar(files: number): ProgressBar | undefined {
  const terminal = process.env.TERM === 'dumb' ? undefined : terminalOf(STDERR);
  return terminal && new ProgressBar(files, terminal);
}

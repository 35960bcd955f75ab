import { inert } from '../../core/report/inert';
import { STDERR, terminalOf } from './io';

const QUIET_MS = 400;
const FRAME_MS = 100;
const BAR_WIDTH = 24;

/** A bar on the terminal's last line, drawn only once the work has taken a while. */
export class ProgressBar {
  private nextFrame = Date.now() + QUIET_MS;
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
    // Half the room, since a character can be two columns wide.
    const name = inert(path).slice(-Math.max(1, Math.floor(((this.stream.columns || 80) - BAR_WIDTH - 8) / 2)));
    this.stream.write(`\r${bar} ${String(Math.floor(share * 100)).padStart(3)}% ${name}\x1b[K`);
  };

  clear(): void {
    if (this.isShown) this.stream.write('\r\x1b[K');
  }
}

/** Undefined unless stderr is a terminal that can redraw a line. */
export function progressBar(files: number): ProgressBar | undefined {
  const terminal = process.env.TERM === 'dumb' ? undefined : terminalOf(STDERR);
  return terminal && new ProgressBar(files, terminal);
}

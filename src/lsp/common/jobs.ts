// What the server asks of the thread that checks, and what it gets back.
import type { Diagnostic, Hover, Position, TextEdit } from 'vscode-languageserver';

export interface Setup {
  /** What the paths in messages are relative to. Its config holds for a buffer that has no file yet. */
  root: string;
  /** No JavaScript or TypeScript config may run, and no plugin. */
  isUntrusted: boolean;
  /** The server puts the id of a job here to stop it. */
  cancelled: Int32Array;
}

/** An editor's buffer, as it is now. */
export interface OpenText {
  /** The same for as long as the buffer is open. */
  id: number;
  file: string | undefined;
  /** The editor takes it for CSV, whatever its name. */
  isTable: boolean;
  text: string;
  breaksAtCr: boolean;
  hasUnknownLines: boolean;
}

export interface Problem {
  diagnostic: Diagnostic;
  /** Whether "fix all" repairs it. */
  isFixable: boolean;
  /** Its own fix, which is only likely unless it is fixable. */
  edits?: TextEdit[] | undefined;
}

export interface Results {
  check: Problem[];
  fixAll: TextEdit[];
  hover: Hover | undefined;
}

export type Question = { kind: 'check' | 'fixAll' } | { kind: 'hover'; position: Position };

export type Job = Question & {
  id: number;
  buffer: OpenText;
  /** Goes up whenever a data file changes on disk. */
  diskVersion: number;
};

/** A file that an answer rests on, with its stamp from before it was read. */
export interface Dependency {
  path: string;
  stamp: string;
  /** Code that was loaded stays loaded, so a change to a config needs a new thread. */
  isConfig: boolean;
}

export interface Answer {
  result?: Results[keyof Results];
  failure?: string;
}

/** Dependencies are sent at once, since the job may never end. */
export type Message = Answer | { dependency: Dependency };

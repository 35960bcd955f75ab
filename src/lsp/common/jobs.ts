// The messages between the language server and its worker thread.
import type { Diagnostic, Hover, Position, TextEdit } from 'vscode-languageserver';

export interface Setup {
  /** The workspace folder. Paths in messages are relative to it, and its config applies to buffers with no file. */
  root: string;
  /** If true, plugins and JavaScript or TypeScript configs must not run. */
  isUntrusted: boolean;
  /** Shared memory. The server writes the id of a job here to cancel that job. */
  cancelled: Int32Array;
}

/** The current state of an editor's buffer. */
export interface OpenText {
  /** Stays the same for as long as the buffer is open. */
  id: number;
  file: string | undefined;
  /** True if the editor's language for the buffer is CSV or TSV, whatever the file name. */
  isTable: boolean;
  text: string;
  breaksAtCr: boolean;
  hasUnknownLines: boolean;
}

export interface EditorProblem {
  diagnostic: Diagnostic;
  /** True if "fix all" repairs the problem. */
  isFixable: boolean;
  /** The edits that fix only this problem. They are an unsafe fix if `isFixable` is false. */
  edits?: TextEdit[] | undefined;
}

export interface Results {
  check: EditorProblem[];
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

/** A file that a result depends on. `stamp` is the value of `stampOf` before the file was read. */
export interface Dependency {
  path: string;
  stamp: string;
  /** True for a config and its imports. If they change, a new thread is needed, because Node never unloads code. */
  isConfig: boolean;
}

export interface Answer {
  result?: Results[keyof Results];
  failure?: string;
}

/** A message from the worker. Dependencies are sent immediately, because the job may never finish. */
export type Message = Answer | { dependency: Dependency };

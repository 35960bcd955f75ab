// Warnings and notes that many files of a run have alike. The terminal report shows each for its first file only.
import type { FileReport, Finding, Report } from '../model/report';

const MIN_FILES = 4;

export interface Repeat {
  /** The rule's id. Undefined for a note. */
  rule: string | undefined;
  /** As the first file has it. */
  text: string;
  files: FileReport[];
}

/** Counts and users' values differ from file to file, and the rest of a message says what kind it is. */
const kindOf = (rule: string | undefined, text: string): string => `${rule} ${text.replace(/".*"|\d[\d,]*/g, '…')}`;

export class Repeats {
  private readonly byKind = new Map<string, Repeat>();

  constructor({ files }: Report) {
    for (const file of files) {
      for (const { severity, rule, message } of file.findings)
        if (severity === 'warning' && message !== '') this.add(file, rule, message);
      for (const note of file.notes ?? []) this.add(file, undefined, note);
    }
  }

  get all(): Repeat[] {
    return [...this.byKind.values()].filter(({ files }) => files.length >= MIN_FILES);
  }

  hidesFinding(file: FileReport, { severity, rule, message }: Finding): boolean {
    return severity === 'warning' && this.hides(file, kindOf(rule, message));
  }

  hidesNote(file: FileReport, note: string): boolean {
    return this.hides(file, kindOf(undefined, note));
  }

  private hides(file: FileReport, kind: string): boolean {
    const { files = [] } = this.byKind.get(kind) ?? {};
    return files.length >= MIN_FILES && files[0] !== file;
  }

  private add(file: FileReport, rule: string | undefined, text: string): void {
    const kind = kindOf(rule, text);
    const repeat = this.byKind.get(kind) ?? { rule, text, files: [] };
    this.byKind.set(kind, repeat);
    if (repeat.files.at(-1) !== file) repeat.files.push(file);
  }
}

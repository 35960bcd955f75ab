// Finds warnings and notes that repeat in many files. The terminal report shows each for its first file only.
import type { FileReport, Finding, Report } from '../model/report';

const MIN_FILES = 4;

export interface Repeat {
  /** The rule's id. Undefined for a note. */
  rule: string | undefined;
  /** The message or note of the first file. */
  text: string;
  files: FileReport[];
}

/** Groups similar messages by removing numbers and quoted values, which differ from file to file. */
const groupOf = (rule: string | undefined, text: string): string => `${rule} ${text.replace(/".*"|\d[\d,]*/g, '…')}`;

export class Repeats {
  private readonly byGroup = new Map<string, Repeat>();

  constructor({ files }: Report) {
    for (const file of files) {
      for (const { severity, rule, message } of file.findings)
        if (severity === 'warning' && message !== '') this.add(file, rule, message);
      for (const note of file.notes ?? []) this.add(file, undefined, note);
    }
  }

  get all(): Repeat[] {
    return [...this.byGroup.values()].filter(({ files }) => files.length >= MIN_FILES);
  }

  hidesFinding(file: FileReport, { severity, rule, message }: Finding): boolean {
    return severity === 'warning' && this.hides(file, groupOf(rule, message));
  }

  hidesNote(file: FileReport, note: string): boolean {
    return this.hides(file, groupOf(undefined, note));
  }

  private hides(file: FileReport, group: string): boolean {
    const { files = [] } = this.byGroup.get(group) ?? {};
    return files.length >= MIN_FILES && files[0] !== file;
  }

  private add(file: FileReport, rule: string | undefined, text: string): void {
    const group = groupOf(rule, text);
    const repeat = this.byGroup.get(group) ?? { rule, text, files: [] };
    this.byGroup.set(group, repeat);
    if (repeat.files.at(-1) !== file) repeat.files.push(file);
  }
}

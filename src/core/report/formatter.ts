import type { ByteRule } from '../engine/rule/bytes';
import type { Report } from '../model/report';

export type RuleNotes = Pick<ByteRule, 'id' | 'summary' | 'docs' | 'finds' | 'traits'>;

export interface FormatOptions {
  rules: readonly RuleNotes[];
  color?: boolean;
  /** For the formats whose paths start at the repository's root. */
  pathInRepository(path: string): string;
  toolVersion(): string;
}

/** Gives a report in pieces, since a large one does not fit in one string. */
export type Formatter = (report: Report, options: FormatOptions) => Iterable<string>;

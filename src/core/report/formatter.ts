import type { ByteRule } from '../engine/rule/bytes';
import type { Report } from '../model/report';

export type RuleInfo = Pick<ByteRule, 'id' | 'summary' | 'docs' | 'finds' | 'traits'>;

export interface FormatOptions {
  rules: readonly RuleInfo[];
  color?: boolean;
  /** Converts a path for the formats whose paths are relative to the repository root. */
  pathInRepository(path: string): string;
  toolVersion(): string;
}

/** Yields a formatted report in chunks, because a large report does not fit in one string. */
export type Formatter = (report: Report, options: FormatOptions) => Iterable<string>;

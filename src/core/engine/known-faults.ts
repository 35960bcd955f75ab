import type { Severity } from '../model/report';
import { fingerprintOf, type Sha256 } from './fingerprint';

/**
 * How often each fault is known already, and so not reported. A key is a severity and a fault id, as in "error:4eb5…".
 * A bare fingerprint is an entry of a version 1 baseline.
 */
export type Known = Map<string, number>;

export interface KnownOptions {
  known?: Known;
  /** The path in the version 1 entries of `known`, where that is not the report's. */
  knownAs?: string;
  /** Gets the key of every fault, known or not. */
  onFault?: (rule: string, key: string) => void;
}

/** Uses up the known faults of one file as its findings come in. */
export class KnownFaults {
  readonly remaining: Known;
  private readonly hasVersion1: boolean;

  constructor(
    private readonly options: KnownOptions,
    private readonly path: string,
    private readonly sha256: Sha256,
  ) {
    this.remaining = new Map(options.known);
    this.hasVersion1 = [...this.remaining.keys()].some((key) => !key.includes(':'));
  }

  /** A known error covers the same fault as a warning. A known warning covers no error. */
  take(rule: string, severity: Severity, id: string): boolean {
    this.options.onFault?.(rule, `${severity}:${id}`);
    return this.useUp(`${severity}:${id}`) || (severity === 'warning' && this.useUp(`error:${id}`));
  }

  /** Version 1 knows neither severity nor cause, and has one entry for a finding that runs through the file. */
  takeVersion1(rule: string, subject: string): boolean {
    return this.hasVersion1 && this.useUp(fingerprintOf(this.sha256, rule, this.options.knownAs ?? this.path, subject));
  }

  private useUp(key: string): boolean {
    const left = this.remaining.get(key) ?? 0;
    if (left > 1) this.remaining.set(key, left - 1);
    else this.remaining.delete(key);
    return left > 0;
  }
}

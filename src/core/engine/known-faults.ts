import type { Severity } from '../model/report';
import type { EarlierFaults } from './earlier-faults';
import { type Fault, faultId, fingerprintOf, type Sha256 } from './fingerprint';

/**
 * How often each fault is known already, and so not reported. A key is a severity and a fault id, as in "error:4eb5…".
 * A bare fingerprint is an entry of a version 1 baseline.
 */
export type Known = Map<string, number>;

/** Starts the key of an alias, which stands for no fault of its own. */
const ALIAS = 'alias-';

export const isAliasKey = (key: string): boolean => key.startsWith(ALIAS);

const faultNamed = (rule: string, subject: string): Fault => ({ rule, subject, field: -1, cause: '', content: '' });

export interface KnownOptions {
  known?: Known;
  /** The path in the version 1 entries of `known`, where that is not the report's. */
  knownAs?: string;
  /** The faults of earlier versions are known too: each as often as the one version, or `known`, that has it most. */
  earlier?: EarlierFaults[];
  /** Gets the key of every fault, known or not. */
  onFault?: (rule: string, key: string) => void;
  /** Gets every fault, for a later version to know it by. */
  recorded?: EarlierFaults;
}

/** Uses up the known faults of one file as its findings come in. */
export class KnownFaults {
  readonly remaining: Known;
  readonly hasVersion1: boolean;
  private readonly needsIds: boolean;
  private readonly stocks: ReturnType<EarlierFaults['stock']>[];

  constructor(
    private readonly options: KnownOptions,
    private readonly path: string,
    private readonly sha256: Sha256,
  ) {
    this.remaining = new Map(options.known);
    this.hasVersion1 = [...this.remaining.keys()].some((key) => !key.includes(':'));
    this.needsIds = this.remaining.size > 0 || options.onFault !== undefined;
    this.stocks = (options.earlier ?? []).map((faults) => faults.stock());
  }

  /** A known error covers the same fault as a warning. A known warning covers no error. */
  take(fault: Fault, severity: Severity): boolean {
    const id = this.needsIds ? faultId(this.sha256, fault) : undefined;
    this.options.onFault?.(fault.rule, `${severity}:${id}`);
    this.options.recorded?.add(fault, severity);
    return this.takeAs(severity, fault, id) || (severity === 'warning' && this.takeAs('error', fault, id));
  }

  recordAlias(rule: string, alias: string, severity: Severity): void {
    const fault = faultNamed(rule, alias);
    this.options.onFault?.(rule, `${ALIAS}${severity}:${faultId(this.sha256, fault)}`);
    this.options.recorded?.add(fault, severity);
  }

  /** Uses up the first of the aliases that is known. */
  takeAlias(rule: string, aliases: Iterable<string>, severity: Severity): boolean {
    if (this.remaining.size + this.stocks.length === 0) return false;
    const levels: Severity[] = severity === 'warning' ? ['warning', 'error'] : ['error'];
    for (const alias of aliases) {
      const fault = faultNamed(rule, alias);
      const id = this.remaining.size > 0 ? faultId(this.sha256, fault) : undefined;
      const isKnown = (level: Severity): boolean =>
        this.takeAs(level, fault, id) || this.useUp(`${ALIAS}${level}:${id}`);
      if (levels.some(isKnown) || this.takeVersion1(rule, alias)) return true;
    }
    return false;
  }

  private takeAs(severity: Severity, fault: Fault, id: string | undefined): boolean {
    let isKnown = id !== undefined && this.useUp(`${severity}:${id}`);
    for (const take of this.stocks) isKnown = take(fault, severity) || isKnown;
    return isKnown;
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

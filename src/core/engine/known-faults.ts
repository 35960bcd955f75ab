import type { Severity } from '../model/report';
import type { EarlierFaults } from './earlier-faults';
import { type Fault, faultId, fingerprintOf, type Sha256 } from './fingerprint';

/**
 * The known faults, which are not reported, with how often each may occur. A key is a severity and a fault id, as in
 * "error:4eb5…". In a version 1 baseline, a key is only a fingerprint.
 */
export type KnownCounts = Map<string, number>;

/** The prefix of an alias's key. An alias is an `identity` that a fault may get later. It is not counted as a fault. */
const ALIAS = 'alias-';

export const isAliasKey = (key: string): boolean => key.startsWith(ALIAS);

const faultNamed = (rule: string, subject: string): Fault => ({ rule, subject, field: -1, cause: '', content: '' });

export interface KnownOptions {
  known?: KnownCounts;
  /** The path that the version 1 entries of `known` were made with, if it differs from the path in the report. */
  knownAs?: string;
  /** The faults of earlier versions of the file. For each fault, the highest count in these and `known` applies. */
  earlier?: EarlierFaults[];
  /** Called with the key of every fault, known or not. */
  onFault?: (rule: string, key: string) => void;
  /** Records every fault, to compare with a later version of the file. */
  recorded?: EarlierFaults;
}

/** Matches the findings of one file against its known faults. Each known fault can be matched once. */
export class KnownFaults {
  readonly remaining: KnownCounts;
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

  /** Returns whether a fault is known, and uses up its entry. An entry for an error also covers a warning. */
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

  /** Uses up the first alias that is known. Returns whether there was one. */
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

  /** Like `take`, for a version 1 baseline, which stores no severity or cause, and one entry per grouped finding. */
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

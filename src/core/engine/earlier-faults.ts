// The faults of an earlier version of a file. They live for one run and can be millions, so they get no id as those of a
// baseline do, but the same parts are kept as numbers: a subject, such as a row, and a kind, which stands for the rest.
import type { Severity } from '../model/report';
import { LF } from '../parse/strict/syntax';
import { KeyList } from '../values/key-list';
import { KeySet } from '../values/key-set';
import type { Fault, FaultyRow } from './fingerprint';

/** A longer row is known by its digest, which takes less memory and more time. */
const MAX_KEPT_ROW_BYTES = 64;
const NONE = -1;

interface Kind extends Pick<Fault, 'rule' | 'cause' | 'content'> {
  severity: Severity;
  number: number;
}

export class EarlierFaults {
  private readonly rows = new KeySet();
  private readonly texts = new KeySet();
  private readonly kinds = new Map<string, number>();
  /** Pairs of a subject and a kind, and how often each came. */
  private readonly faults = new KeySet();
  private counts = new Int32Array(64);
  private readonly key = new KeyList();
  /** A row often has several faults, and a column the same kind again and again. */
  private latestRow: { row?: FaultyRow | undefined; subject: number } = { subject: NONE };
  private readonly latestKinds = new Map<number, Kind>();

  add(fault: Fault, severity: Severity): void {
    const key = this.keyOf(this.subjectOf(fault, true), this.kindOf(fault, severity, true));
    const earlier = this.faults.add(key, 0, 0);
    if (this.faults.size > this.counts.length) {
      const old = this.counts;
      this.counts = new Int32Array(2 * old.length);
      this.counts.set(old);
    }
    this.counts[earlier < 0 ? this.faults.size - 1 : earlier]++;
  }

  /** For one pass over the later version: a function that uses a fault up, and says whether there was one left. */
  stock(): (fault: Fault, severity: Severity) => boolean {
    const left = this.counts.slice(0, this.faults.size);
    let latest = NONE;
    return (fault, severity) => {
      const kind = this.kindOf(fault, severity, false);
      const subject = kind === NONE ? NONE : this.subjectOf(fault, false);
      const number = subject === NONE ? NONE : this.faults.findNear(latest + 1, this.keyOf(subject, kind), 0);
      if (number === NONE) return false;
      latest = number;
      return left[number]-- > 0;
    };
  }

  private keyOf(subject: number, kind: number): KeyList {
    this.key.clear();
    this.key.pushNumbers(subject, kind, 0);
    return this.key;
  }

  /** Even for a row as it stands, and odd for a digest or a message. */
  private subjectOf(fault: Fault, isAdded: boolean): number {
    const { row } = fault;
    if (row && row === this.latestRow.row) return this.latestRow.subject;
    const { key } = this;
    // A line break in a row may be LF in one version, and CRLF in the other.
    const isKept = row !== undefined && row.end - row.start <= MAX_KEPT_ROW_BYTES && !hasLineFeed(row);
    if (isKept) {
      key.clear();
      key.push(row.view, row.start, row.end, 0);
    } else key.only(Buffer.from(row?.digest() ?? fault.message));
    const set = isKept ? this.rows : this.texts;
    let number = isAdded ? set.add(key, 0, 0) : set.find(key, 0);
    if (isAdded && number === NONE) number = set.size - 1;
    const subject = number === NONE ? NONE : 2 * number + Number(!isKept);
    this.latestRow = { row, subject };
    return subject;
  }

  private kindOf({ rule, cause, content, field, row }: Fault, severity: Severity, isAdded: boolean): number {
    const place = row ? field : -2;
    const latest = this.latestKinds.get(place);
    if (latest?.rule === rule && latest.severity === severity && latest.cause === cause && latest.content === content)
      return latest.number;
    const name = `${rule} ${severity} ${place} ${content} ${cause}`;
    if (isAdded && !this.kinds.has(name)) this.kinds.set(name, this.kinds.size);
    const number = this.kinds.get(name) ?? NONE;
    this.latestKinds.set(place, { rule, severity, cause, content, number });
    return number;
  }
}

function hasLineFeed({ view, start, end }: FaultyRow): boolean {
  for (let at = start; at < end; at++) if (view.getUint8(at) === LF) return true;
  return false;
}

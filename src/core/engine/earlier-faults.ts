// The faults of an earlier version of a file. They live for one run and can be millions, so they get no id as those of a
// baseline do, but the same parts are kept as numbers: a subject, such as a row, and a kind, which stands for the rest.
import type { Severity } from '../model/report';
import { KeyList } from '../values/key-list';
import { KeySet } from '../values/key-set';
import type { Fault, FaultyRow } from './fingerprint';

/** A longer row is known by its digest, which takes less memory and more time. */
const MAX_KEPT_ROW_BYTES = 64;
/** How many there will be is not known, and making a table anew takes longer than filling it. */
const GROWTH = 4;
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
  /** Rows mostly come in the order that they had, and a column has the same kind of fault again and again. */
  private latestSubject = NONE;
  private readonly latestKinds: (Kind | undefined)[] = [];

  add(fault: Fault, severity: Severity): void {
    const key = this.keyOf(this.subjectOf(fault, true), this.kindOf(fault, severity, true));
    this.faults.expected = GROWTH * this.faults.size;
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
  private subjectOf({ row, message }: Fault, isAdded: boolean): number {
    if (row?.knownAs?.faults === this) return row.knownAs.subject;
    const { key } = this;
    const isKept = row !== undefined && this.keyAsItStands(row);
    if (!isKept) key.only(Buffer.from(row?.digest ?? message));
    const set = isKept ? this.rows : this.texts;
    set.expected = GROWTH * set.size;
    const found = isAdded ? set.add(key, 0, 0) : set.findNear(this.latestSubject + 1, key, 0);
    const number = (this.latestSubject = isAdded && found === NONE ? set.size - 1 : found);
    const subject = number === NONE ? NONE : 2 * number + Number(!isKept);
    if (row) row.knownAs = { faults: this, subject };
    return subject;
  }

  /** False for a long row, and for one with a line break, which may be LF in one version and CRLF in the other. */
  private keyAsItStands({ batch, index }: FaultyRow): boolean {
    const start = batch.starts[index];
    const end = batch.ends[index];
    if (end - start > MAX_KEPT_ROW_BYTES || batch.lineAt(index, end) > batch.line(index)) return false;
    this.key.clear();
    this.key.push(batch.workspace.view, start, end, 0);
    return true;
  }

  private kindOf({ rule, cause, content, field, row }: Fault, severity: Severity, isAdded: boolean): number {
    // 0 for the file, 1 for a whole row, and then the fields.
    const place = row ? field + 2 : 0;
    const latest = this.latestKinds[place];
    if (latest?.rule === rule && latest.severity === severity && latest.cause === cause && latest.content === content)
      return latest.number;
    const name = `${rule} ${severity} ${place} ${content} ${cause}`;
    if (isAdded && !this.kinds.has(name)) this.kinds.set(name, this.kinds.size);
    const number = this.kinds.get(name) ?? NONE;
    this.latestKinds[place] = { rule, severity, cause, content, number };
    return number;
  }
}

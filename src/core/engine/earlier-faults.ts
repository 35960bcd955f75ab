// Stores the faults of an earlier version of a file, for `--since`. There can be millions, and hashing each one is
// slow. So a `Fault` is stored as three numbers: one for its `field`, one for its `subject` (its row, or its identity
// if it has no row), and one for its `FaultClass`.
import { doubled } from '../common/arrays';
import type { Severity } from '../model/report';
import { KeyList } from '../contract/keys/key-list';
import { KeySet } from '../contract/keys/key-set';
import type { Fault, FaultyRow } from './fingerprint';

/** A row up to this size is stored as it is. A longer row is stored as its digest, which is smaller but slower. */
const MAX_KEPT_ROW_BYTES = 64;
/** A `KeySet` grows by this large factor, because rebuilding its hash table is slow. */
const GROWTH = 4;
const NONE = -1;

/** A fault's severity and its members other than `field` and `subject`. `number` identifies the combination. */
interface FaultClass extends Pick<Fault, 'rule' | 'cause' | 'content'> {
  severity: Severity;
  number: number;
}

/** The faults in one field. They usually arrive in increasing order, so the `KeySet` seldom needs a hash table. */
class FieldFaults {
  /** Each key is two numbers: for the fault's row, and for its `FaultClass`. `counts` says how often it was added. */
  readonly faults = new KeySet();
  counts: Int32Array = new Int32Array(16);
  /** The last `FaultClass` that was looked up. The faults of one column usually have the same one. */
  latestClass: FaultClass | undefined = undefined;

  add(key: KeyList): void {
    const { faults } = this;
    faults.expected = GROWTH * faults.size;
    const earlier = faults.add(key, 0, 0);
    if (faults.size > this.counts.length) this.counts = doubled(this.counts);
    this.counts[earlier < 0 ? faults.size - 1 : earlier]++;
  }
}

/** Returns the index in `places`: 0 for the whole file, 1 for a whole row, and then one for each field. */
const placeOf = ({ subject, field }: Fault): number => (typeof subject === 'string' ? 0 : field + 2);

export class EarlierFaults {
  private readonly rows = new KeySet();
  private readonly texts = new KeySet();
  private readonly classes = new Map<string, number>();
  private readonly places: (FieldFaults | undefined)[] = [];
  private readonly key = new KeyList();
  /** The key number that was last found. Both versions usually have the same row order, so the next is tried first. */
  private latestSubject = NONE;

  add(fault: Fault, severity: Severity): void {
    const place = (this.places[placeOf(fault)] ??= new FieldFaults());
    place.add(this.keyOf(this.subjectOf(fault, true), this.classOf(fault, severity, place, true)));
  }

  /** Returns a function for one pass over the later version. It says if a fault is known, and uses up that entry. */
  stock(): (fault: Fault, severity: Severity) => boolean {
    const stocks = this.places.map((place) => place && { place, left: place.counts.slice(), latest: NONE });
    return (fault, severity) => {
      const stock = stocks[placeOf(fault)];
      const faultClass = stock ? this.classOf(fault, severity, stock.place, false) : NONE;
      const subject = faultClass === NONE ? NONE : this.subjectOf(fault, false);
      if (!stock || subject === NONE) return false;
      const number = stock.place.faults.findNear(stock.latest + 1, this.keyOf(subject, faultClass), 0);
      if (number === NONE) return false;
      stock.latest = number;
      return stock.left[number]-- > 0;
    };
  }

  private keyOf(subject: number, faultClass: number): KeyList {
    this.key.clear();
    this.key.pushNumbers(subject, faultClass, 0);
    return this.key;
  }

  /** Returns the id of a `subject`: even for a stored row, odd otherwise. A new one is added, or gives NONE. */
  private subjectOf({ subject: source }: Fault, isAdded: boolean): number {
    const row = typeof source === 'string' ? undefined : source;
    if (row?.knownAs?.faults === this) return row.knownAs.subject;
    const { key } = this;
    const isKept = row !== undefined && this.useRowAsKey(row);
    if (!isKept) key.only(Buffer.from(typeof source === 'string' ? source : source.digest));
    const set = isKept ? this.rows : this.texts;
    set.expected = GROWTH * set.size;
    const found = isAdded ? set.add(key, 0, 0) : set.findNear(this.latestSubject + 1, key, 0);
    const number = (this.latestSubject = isAdded && found === NONE ? set.size - 1 : found);
    const subject = number === NONE ? NONE : 2 * number + Number(!isKept);
    if (row) row.knownAs = { faults: this, subject };
    return subject;
  }

  /** Puts the row's bytes in `key`. Returns false if the row is long, or has a line break (git may change those). */
  private useRowAsKey({ batch, index }: FaultyRow): boolean {
    const start = batch.starts[index];
    const end = batch.ends[index];
    if (end - start > MAX_KEPT_ROW_BYTES || batch.lineAt(index, end) > batch.line(index)) return false;
    this.key.clear();
    this.key.push(batch.workspace.view, start, end, 0);
    return true;
  }

  private classOf({ rule, cause, content }: Fault, severity: Severity, place: FieldFaults, isAdded: boolean): number {
    const latest = place.latestClass;
    if (latest?.rule === rule && latest.severity === severity && latest.cause === cause && latest.content === content)
      return latest.number;
    const name = `${rule} ${severity} ${content} ${cause}`;
    if (isAdded && !this.classes.has(name)) this.classes.set(name, this.classes.size);
    const number = this.classes.get(name) ?? NONE;
    place.latestClass = { rule, severity, cause, content, number };
    return number;
  }
}

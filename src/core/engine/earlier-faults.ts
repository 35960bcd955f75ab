// The faults of an earlier version of a file. They live for one run and can be millions, so they get no id as those of a
// baseline do, but the same parts are kept as numbers: a place, a subject such as a row, and a kind for the rest.
import { doubled } from '../common/arrays';
import type { Severity } from '../model/report';
import { KeyList } from '../contract/keys/key-list';
import { KeySet } from '../contract/keys/key-set';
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

/** The faults in one field. Their subjects mostly rise, so the set seldom needs a table. */
class Place {
  /** Pairs of a subject and a kind, and how often each came. */
  readonly faults = new KeySet();
  counts: Int32Array = new Int32Array(16);
  /** A column has the same kind of fault again and again. */
  latestKind: Kind | undefined = undefined;

  add(key: KeyList): void {
    const { faults } = this;
    faults.expected = GROWTH * faults.size;
    const earlier = faults.add(key, 0, 0);
    if (faults.size > this.counts.length) this.counts = doubled(this.counts);
    this.counts[earlier < 0 ? faults.size - 1 : earlier]++;
  }
}

/** 0 for the file, 1 for a whole row, and then the fields. */
const placeOf = ({ subject, field }: Fault): number => (typeof subject === 'string' ? 0 : field + 2);

export class EarlierFaults {
  private readonly rows = new KeySet();
  private readonly texts = new KeySet();
  private readonly kinds = new Map<string, number>();
  private readonly places: (Place | undefined)[] = [];
  private readonly key = new KeyList();
  /** Rows mostly come in the order that they had. */
  private latestSubject = NONE;

  add(fault: Fault, severity: Severity): void {
    const place = (this.places[placeOf(fault)] ??= new Place());
    place.add(this.keyOf(this.subjectOf(fault, true), this.kindOf(fault, severity, place, true)));
  }

  /** For one pass over the later version: a function that uses a fault up, and says whether there was one left. */
  stock(): (fault: Fault, severity: Severity) => boolean {
    const stocks = this.places.map((place) => place && { place, left: place.counts.slice(), latest: NONE });
    return (fault, severity) => {
      const stock = stocks[placeOf(fault)];
      const kind = stock ? this.kindOf(fault, severity, stock.place, false) : NONE;
      const subject = kind === NONE ? NONE : this.subjectOf(fault, false);
      if (!stock || subject === NONE) return false;
      const number = stock.place.faults.findNear(stock.latest + 1, this.keyOf(subject, kind), 0);
      if (number === NONE) return false;
      stock.latest = number;
      return stock.left[number]-- > 0;
    };
  }

  private keyOf(subject: number, kind: number): KeyList {
    this.key.clear();
    this.key.pushNumbers(subject, kind, 0);
    return this.key;
  }

  /** Even for a row as it stands, and odd for a digest or a message. */
  private subjectOf({ subject: source }: Fault, isAdded: boolean): number {
    const row = typeof source === 'string' ? undefined : source;
    if (row?.knownAs?.faults === this) return row.knownAs.subject;
    const { key } = this;
    const isKept = row !== undefined && this.keyAsItStands(row);
    if (!isKept) key.only(Buffer.from(typeof source === 'string' ? source : source.digest));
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

  private kindOf({ rule, cause, content }: Fault, severity: Severity, place: Place, isAdded: boolean): number {
    const latest = place.latestKind;
    if (latest?.rule === rule && latest.severity === severity && latest.cause === cause && latest.content === content)
      return latest.number;
    const name = `${rule} ${severity} ${content} ${cause}`;
    if (isAdded && !this.kinds.has(name)) this.kinds.set(name, this.kinds.size);
    const number = this.kinds.get(name) ?? NONE;
    place.latestKind = { rule, severity, cause, content, number };
    return number;
  }
}

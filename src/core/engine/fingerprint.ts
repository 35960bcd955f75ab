import { chunksOf, type Source } from '../common/source';
import type { Batch } from '../read/parse/scan/batch';
import { CR } from '../read/parse/strict/syntax';

/** Returns the SHA-256 of some content, in hex. The caller provides it, because browsers have no synchronous one. */
export type Sha256 = (content: string | Buffer | Iterable<Buffer>) => string;

const HEX_DIGITS = 24;

/** Returns a finding's fingerprint. Reports and version 1 baselines store it, so what is hashed must never change. */
export function fingerprintOf(sha256: Sha256, rule: string, path: string, subject: string): string {
  return sha256(JSON.stringify([rule, path, subject])).slice(0, HEX_DIGITS);
}

/** The row of a fault. It can be used only while its batch is the current one. */
export class FaultyRow {
  /** Caches the number that an `EarlierFaults` (`faults`) last gave this row. */
  knownAs: { faults: object; subject: number } | undefined = undefined;
  private ownDigest: string | undefined = undefined;

  constructor(
    private readonly sha256: Sha256,
    readonly batch: Batch,
    readonly index: number,
  ) {}

  get digest(): string {
    return (this.ownDigest ??= rowDigest(this.sha256, this.batch, this.index));
  }
}

/** The identity of a fault. `--since` and version 2 baselines treat two faults as the same if all members are equal. */
export interface Fault {
  rule: string;
  /** The fault's row. For a fault with no row, its `identity`, or else its message. */
  subject: FaultyRow | string;
  field: number;
  cause: string;
  /** The digest of the whole file if the fault stops other rows from being checked, and otherwise empty. */
  content: string;
}

/** Returns the part of a fingerprint's input that says where in the file the fault is. */
export function subjectOf({ subject, field }: Fault): string {
  return typeof subject === 'string' ? subject : `${field + 1} ${subject.digest}`;
}

/** Returns the id of a fault. Version 2 baselines store it, so what is hashed must never change. */
export function faultId(sha256: Sha256, fault: Fault): string {
  return sha256(JSON.stringify([fault.rule, subjectOf(fault), fault.cause, fault.content])).slice(0, HEX_DIGITS);
}

/** Hashes a row's text. CRLF counts as LF, so a checkout with other line endings gives the same result. */
function rowDigest(sha256: Sha256, { text, starts, ends }: Batch, row: number): string {
  const bytes = text.bytes.subarray(starts[row], ends[row]);
  const withLf = bytes.includes(CR) ? Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : bytes;
  return sha256(withLf).slice(0, HEX_DIGITS);
}

function* withoutReturns(source: Source): Generator<Buffer> {
  for (const chunk of chunksOf(source))
    yield chunk.includes(CR) ? Buffer.from(chunk.filter((byte) => byte !== CR)) : chunk;
}

/** Hashes a whole file. CRs are left out, so a checkout with other line endings gives the same result. */
export function contentDigest(sha256: Sha256, source: Source): string {
  return sha256(withoutReturns(source)).slice(0, HEX_DIGITS);
}

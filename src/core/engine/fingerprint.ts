import { chunksOf, type Source } from '../common/source';
import type { Batch } from '../read/parse/scan/batch';
import { CR } from '../read/parse/strict/syntax';

/** Gives the SHA-256 of some content in hex. The caller brings it, as browsers have none that is synchronous. */
export type Sha256 = (content: string | Buffer | Iterable<Buffer>) => string;

const HEX_DIGITS = 24;

/** Reports and version 1 baselines hold these, so what goes into one must never change. */
export function fingerprintOf(sha256: Sha256, rule: string, path: string, subject: string): string {
  return sha256(JSON.stringify([rule, path, subject])).slice(0, HEX_DIGITS);
}

/** The row of a fault, while its batch is at hand. */
export class FaultyRow {
  /** What the latest `EarlierFaults` to ask knows it as. */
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

/** What makes a fault the same one, to `--since` and a version 2 baseline. */
export interface Fault {
  rule: string;
  /** Its row, or the `identity` of a fault that has no row. */
  subject: FaultyRow | string;
  field: number;
  cause: string;
  /** The digest of the whole file, for a fault that hides other rows. */
  content: string;
}

/** What a fingerprint takes from the finding itself. */
export function subjectOf({ subject, field }: Fault): string {
  return typeof subject === 'string' ? subject : `${field + 1} ${subject.digest}`;
}

/** Stored baselines depend on it. */
export function faultId(sha256: Sha256, fault: Fault): string {
  return sha256(JSON.stringify([fault.rule, subjectOf(fault), fault.cause, fault.content])).slice(0, HEX_DIGITS);
}

/** A row's text, whatever its line endings are, so that a checkout with other endings gives the same. */
function rowDigest(sha256: Sha256, { text, starts, ends }: Batch, row: number): string {
  const bytes = text.bytes.subarray(starts[row], ends[row]);
  const withLf = bytes.includes(CR) ? Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : bytes;
  return sha256(withLf).slice(0, HEX_DIGITS);
}

function* withoutReturns(source: Source): Generator<Buffer> {
  for (const chunk of chunksOf(source))
    yield chunk.includes(CR) ? Buffer.from(chunk.filter((byte) => byte !== CR)) : chunk;
}

/** A whole file's bytes. CRs are left out, so that a checkout with other line endings gives the same. */
export function contentDigest(sha256: Sha256, source: Source): string {
  return sha256(withoutReturns(source)).slice(0, HEX_DIGITS);
}

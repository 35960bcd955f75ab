import { chunksOf, type Source } from '../common/source';
import type { Batch } from '../parse/scan/batch';
import { CR } from '../parse/strict/syntax';

/** Gives the SHA-256 of some content in hex. The caller brings it, as browsers have none that is synchronous. */
export type Sha256 = (content: string | Buffer | Iterable<Buffer>) => string;

const HEX_DIGITS = 24;

/** Reports and version 1 baselines hold these, so what goes into one must never change. */
export function fingerprintOf(sha256: Sha256, rule: string, path: string, subject: string): string {
  return sha256(JSON.stringify([rule, path, subject])).slice(0, HEX_DIGITS);
}

/** What makes a fault the same one, to `--since` and a version 2 baseline. Stored baselines depend on it too. */
export function faultId(sha256: Sha256, rule: string, subject: string, cause: string, content: string): string {
  return sha256(JSON.stringify([rule, subject, cause, content])).slice(0, HEX_DIGITS);
}

/** A row's text, whatever its line endings are, so that a checkout with other endings gives the same. */
export function rowDigest(sha256: Sha256, { text, starts, ends }: Batch, row: number): string {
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

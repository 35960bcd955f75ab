import { crypto } from '../../node/system/lazy';
import { chunksOf, type Source } from '../common/source';
import type { Batch } from '../parse/scan/batch';

function digest(content: string | Buffer): string {
  // The one-shot hash is several times faster, and came with Node 20.12.
  const { hash, createHash } = crypto();
  return (hash ? hash('sha256', content) : createHash('sha256').update(content).digest('hex')).slice(0, 24);
}

/** Reports and version 1 baselines hold these, so what goes into one must never change. */
export function fingerprintOf(rule: string, path: string, subject: string): string {
  return digest(JSON.stringify([rule, path, subject]));
}

/** What makes a fault the same one, to `--since` and a version 2 baseline. Stored baselines depend on it too. */
export function faultId(rule: string, subject: string, cause: string, content: string): string {
  return digest(JSON.stringify([rule, subject, cause, content]));
}

/** A row's text, whatever its line endings are, so that a checkout with other endings gives the same. */
export function rowDigest({ text, starts, ends }: Batch, row: number): string {
  const bytes = text.bytes.subarray(starts[row], ends[row]);
  return digest(
    bytes.includes(0x0d) ? Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : bytes,
  );
}

/** A whole file's bytes. CRs are left out, so that a checkout with other line endings gives the same. */
export function contentDigest(source: Source): string {
  const hash = crypto().createHash('sha256');
  for (const chunk of chunksOf(source))
    hash.update(chunk.includes(0x0d) ? chunk.filter((byte) => byte !== 0x0d) : chunk);
  return hash.digest('hex').slice(0, 24);
}

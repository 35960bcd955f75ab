import { crypto } from '../lazy';
import type { Batch } from '../parse/batch';

function digest(content: string | Buffer): string {
  // The one-shot hash is several times faster, and came with Node 20.12.
  const { hash, createHash } = crypto();
  return (hash ? hash('sha256', content) : createHash('sha256').update(content).digest('hex')).slice(0, 24);
}

/** Stored baselines depend on what goes into a fingerprint, so that must never change. */
export function fingerprintOf(rule: string, path: string, subject: string): string {
  return digest(JSON.stringify([rule, path, subject]));
}

/** A row's text, whatever its line endings are, so that a checkout with other endings gives the same. */
export function rowDigest({ text, starts, ends }: Batch, row: number): string {
  const bytes = text.bytes.subarray(starts[row], ends[row]);
  return digest(
    bytes.includes(0x0d) ? Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : bytes,
  );
}

/** How many findings of each fingerprint are known already, and so not reported. */
export type Known = Map<string, number>;

/** Uses up one known finding, if there is one left. */
export function excuse(known: Known, fingerprint: string): boolean {
  const left = known.get(fingerprint) ?? 0;
  if (left > 1) known.set(fingerprint, left - 1);
  else known.delete(fingerprint);
  return left > 0;
}

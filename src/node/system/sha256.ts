import type { Sha256 } from '../../core/engine/fingerprint';
import { crypto } from './lazy';

export const sha256: Sha256 = (content) => {
  const { hash, createHash } = crypto();
  const isWhole = typeof content === 'string' || Buffer.isBuffer(content);
  // `crypto.hash` is several times faster, but needs Node 20.12 or later.
  if (isWhole && hash) return hash('sha256', content);
  const running = createHash('sha256');
  for (const part of isWhole ? [content] : content) running.update(part);
  return running.digest('hex');
};

import type { Sha256 } from '../../core/engine/fingerprint';
import { crypto } from './lazy';

export const sha256: Sha256 = (content) => {
  const { hash, createHash } = crypto();
  const isWhole = typeof content === 'string' || Buffer.isBuffer(content);
  // The one-shot hash is several times faster, and came with Node 20.12.
  if (isWhole && hash) return hash('sha256', content);
  const running = createHash('sha256');
  for (const part of isWhole ? [content] : content) running.update(part);
  return running.digest('hex');
};

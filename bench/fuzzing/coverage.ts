import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { createInstrumenter } from 'istanbul-lib-instrument';
import type * as Targets from './targets';

declare const __coverage__: Record<string, { b: Record<string, number[]>; f: Record<string, number> }>;

/** Bundles the targets with a counter on every branch, and loads them from `file`. */
export function instrumentedTargets(file: string): { targets: typeof Targets; takeNewCoverage: () => number } {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, 'targets.ts')],
    bundle: true,
    platform: 'node',
    write: false,
    external: ['iconv-lite', 'chardet'],
  });
  writeFileSync(file, createInstrumenter({ compact: true }).instrumentSync(outputFiles[0].text, file));
  const targets = createRequire(file)(file) as typeof Targets;
  const branches = Object.values(__coverage__[file].b);
  const seen = branches.map((counts) => counts.map(() => 0));
  const takeNewCoverage = (): number => {
    let gained = 0;
    for (let branch = 0; branch < branches.length; branch++) {
      for (let way = 0, counts = branches[branch]; way < counts.length; way++) {
        // Counts are told apart by their power of two.
        const bucket = counts[way] === 0 ? 0 : 1 << Math.min(7, 31 - Math.clz32(counts[way]));
        if ((seen[branch][way] & bucket) !== bucket) gained++;
        seen[branch][way] |= bucket;
        counts[way] = 0;
      }
    }
    return gained;
  };
  return { targets, takeNewCoverage };
}

// Builds the web page: one HTML file that contains its style, script and worker.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { version } from '../../package.json';
import { STYLE } from '../../src/core/report/html-assets';
import { librariesIn, licencesOf } from '../support/libraries';

async function bundle(entry: string, more: BuildOptions): Promise<{ code: string; metafile: Metafile }> {
  const options = { bundle: true, minify: true, platform: 'browser', target: 'es2022', logLevel: 'warning' } as const;
  const { outputFiles, metafile } = await build({
    ...more,
    ...options,
    entryPoints: [entry],
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, metafile };
}

export async function webPage(): Promise<string> {
  const worker = await bundle('src/web/worker.ts', {
    inject: ['src/web/check/buffer-global.ts'],
    alias: { 'node:path': 'path-browserify' },
  });
  const main = await bundle('src/web/main.ts', { define: { WORKER_CODE: JSON.stringify(worker.code) } });
  // Escape "<!--", which can make an HTML parser miss the script's end tag. It only occurs inside strings.
  const script = main.code.replaceAll('<!--', '\\x3C!--');
  const hash = createHash('sha256').update(script).digest('base64');
  // This policy makes the browser block every request. It allows eval, which ajv needs to compile a JSON Schema.
  const policy = `default-src 'none'; form-action 'none'; base-uri 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}' 'unsafe-eval'; worker-src blob:`;
  const licences = licencesOf(librariesIn([worker.metafile, main.metafile])).replaceAll('-->', '-- >');
  const parts: Record<string, string> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    style: `<style>${STYLE}${readFileSync('src/web/page.css', 'utf8')}</style>`,
    script: `<script>${script}</script>\n<!--\ncsvlint ${version}\n\n${readFileSync('LICENSE', 'utf8')}\n${licences}-->`,
  };
  return readFileSync('src/web/page.html', 'utf8').replace(/<!-- (\w+) -->/g, (_, name: string) => parts[name]);
}

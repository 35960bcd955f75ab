import { chromium } from 'playwright-core';
import { run } from './tools';

export const HOSTILE = '<script>document.title="run"</script><img src=x onerror=alert(1)>';

/** Headless Chromium, which is found on the PATH or in $CHROMIUM. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    run(['sh', '-c', 'command -v chromium || command -v chromium-browser || command -v google-chrome']).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

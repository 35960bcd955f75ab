import { spawn } from 'node:child_process';
import { readFileSync, watch } from 'node:fs';
import { Random } from '../../bench/support/random';
import { BAD, CLI, ENV, FIXED, Folder } from '../support/folder';

test('killed at 100 random moments, the file is wholly old or wholly new', async () => {
  const [old, fixed] = [BAD, FIXED].map((text) => Buffer.from(text + `3,${'x'.repeat(100)}\n`.repeat(15_000)));
  const random = new Random(1);
  const outcomes = new Set<string>();
  for (let round = 0; round < 100; round++) {
    const folder = new Folder({ 'a.csv': old });
    const child = spawn(process.execPath, [CLI, 'a.csv', '--fix'], { cwd: folder.path, env: ENV, stdio: 'ignore' });
    const killAfter = (delay: number) => setTimeout(() => child.kill('SIGKILL'), delay);
    // Most moments are counted from the first write, since that is where the risk lies.
    const delay = round === 0 ? 60_000 : random.next() ** 2 * 40;
    const watcher = watch(folder.path).once('change', () => killAfter(delay).unref());
    if (round % 4 === 1) killAfter(random.between(0, 200));
    await new Promise((resolve) => child.once('exit', resolve));
    watcher.close();
    const now = readFileSync(folder.at('a.csv'));
    outcomes.add(now.equals(old) ? 'old' : now.equals(fixed) ? 'new' : 'torn');
  }
  expect([...outcomes].sort()).toEqual(['new', 'old']);
}, 300_000);

// Loaded into Windows' Node under Wine, which has no git. It hands each call to run-windows.ts through files, and
// spells the paths in the answer as Git for Windows does.
const childProcess = require('node:child_process');
const { EventEmitter } = require('node:events');
const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { Readable } = require('node:stream');

const box = process.env.GIT_MAILBOX;
const toUnix = (text) => text.replace(/Z:[\\/].*/s, (path) => path.slice(2).replaceAll('\\', '/'));

childProcess.spawnSync = (_command, args, { cwd, env = {}, input, encoding }) => {
  const own = Object.entries(env).filter(([name]) => name.startsWith('GIT_'));
  const request = {
    args: args.map(toUnix),
    cwd: toUnix(cwd),
    env: Object.fromEntries(own.map(([name, value]) => [name, toUnix(value)])),
    input,
  };
  writeFileSync(`${box}/draft`, JSON.stringify(request));
  renameSync(`${box}/draft`, `${box}/request`);
  while (!existsSync(`${box}/answer`)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  const answer = JSON.parse(readFileSync(`${box}/answer`, 'utf8'));
  // In this order, so that the request is not answered twice.
  rmSync(`${box}/request`);
  rmSync(`${box}/answer`);
  const stdout = Buffer.from(
    args.includes('rev-parse') ? answer.stdout.replace(/^\//, 'Z:/') : answer.stdout,
    'latin1',
  );
  return { status: answer.status, stdout: encoding ? stdout.toString() : stdout, stderr: answer.stderr };
};

childProcess.spawn = (...call) => {
  const { status, stdout, stderr } = childProcess.spawnSync(...call);
  const child = Object.assign(new EventEmitter(), { stdout: Readable.from([stdout]), stderr: Readable.from([stderr]) });
  setImmediate(() => child.emit('close', status));
  return child;
};

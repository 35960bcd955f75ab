// Finds commits to data files in a git history.
import { spawnSync } from 'node:child_process';

export interface Commit {
  kind: 'correction' | 'ordinary';
  id: string;
  extension: string;
  before: Buffer;
  after: Buffer;
}

/** The limits keep one busy repository from deciding the result. */
const MAX_OF_KIND = { correction: 40, ordinary: 12 };
const MAX_EXAMINED = 500;
const MAX_FILE_BYTES = 2 ** 20;
const MAX_CORRECTED_LINES = 3;
const CORRECTS = /\b(?:fix|typo|correct|misspel|spelling|wrong|error|mistake|oops|corrig)/i;

function git(repository: string, args: string[], maxBuffer: number): Buffer | undefined {
  const { status, stdout } = spawnSync('git', ['-C', repository, ...args], { maxBuffer });
  return status === 0 ? stdout : undefined;
}

/** Returns the numbers of the lines that differ, from 1. Both versions must have the same number of lines. */
export function changedLines(before: Buffer, after: Buffer): number[] | undefined {
  const [old, now] = [before, after].map((bytes) => bytes.toString().trimEnd().split(/\r?\n/));
  return old.length === now.length ? old.flatMap((line, index) => (line === now[index] ? [] : index + 1)) : undefined;
}

/** True if a few rows changed, each in one cell that had a value. */
function correctsCells(before: Buffer, after: Buffer): boolean {
  const lines = changedLines(before, after) ?? [];
  if (lines.length === 0 || lines.length > MAX_CORRECTED_LINES || lines[0] === 1) return false;
  const [old, now] = [before, after].map((bytes) => bytes.toString().split(/\r?\n/));
  return lines.every((line) => {
    const [cells, newCells] = [old, now].map((all) => all[line - 1].split(/[,;\t]/));
    const changed = cells.filter((cell, index) => cell !== newCells[index]);
    return cells.length === newCells.length && changed.length === 1 && changed[0] !== '';
  });
}

const countLines = (bytes: Buffer): number => bytes.toString().trimEnd().split('\n').length;

interface LoggedCommit {
  id: string;
  subject: string;
  changes: { blobs: string[]; extension: string }[];
}

/** Lists the commits that modify a data file, sorted by their ids, which is an order as good as random. */
function commitsOf(repository: string): LoggedCommit[] {
  const args = ['log', '--no-merges', '--no-renames', '--raw', '--no-abbrev', '-n5000', '--format=%x00%H %s'];
  const log = git(repository, args, 2 ** 29)?.toString() ?? '';
  return log
    .split('\0')
    .sort()
    .flatMap((entry) => {
      const changes = [...entry.matchAll(/^:\d+ \d+ (\w+) (\w+) M\t.*\.([ct]sv)$/gm)].map(
        ([, before, after, extension]) => ({ blobs: [before, after], extension }),
      );
      return changes.length === 0 ? [] : { id: entry.slice(0, 12), subject: entry.split('\n')[0].slice(41), changes };
    });
}

/** Yields commits in which someone corrected a cell, and ordinary ones that add rows. */
export function* mine(repository: string): Generator<Commit> {
  const commits = commitsOf(repository).filter(({ changes }) => changes.length === 1);
  for (const kind of ['correction', 'ordinary'] as const) {
    const candidates = commits.filter(({ subject }) => CORRECTS.test(subject) === (kind === 'correction'));
    let found = 0;
    for (const { id, changes } of candidates.slice(0, MAX_EXAMINED)) {
      const [{ blobs, extension }] = changes;
      const [before, after] = blobs.map((blob) => git(repository, ['cat-file', 'blob', blob], MAX_FILE_BYTES));
      if (!before || !after) continue;
      if (kind === 'correction' ? !correctsCells(before, after) : countLines(after) <= countLines(before)) continue;
      yield { kind, id, extension, before, after };
      if (++found === MAX_OF_KIND[kind]) break;
    }
  }
}

/** Yields edits of any kind: from each commit that modifies data files, one of those files. */
export function* editsIn(repository: string, limit: number): Generator<Omit<Commit, 'kind'>> {
  for (const { id, changes } of commitsOf(repository).slice(0, limit)) {
    const { blobs, extension } = changes[parseInt(id.slice(-4), 16) % changes.length];
    const [before, after] = blobs.map((blob) => git(repository, ['cat-file', 'blob', blob], MAX_FILE_BYTES));
    if (before && after) yield { id, extension, before, after };
  }
}

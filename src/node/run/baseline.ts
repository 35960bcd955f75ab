import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt, causeOf, errorCode, UserError } from '../../core/common/errors';
import { isRecord } from '../../core/common/record';
import { compareText } from '../../core/common/wording';
import type { Fingerprints } from '../../core/engine/check';
import type { KnownCounts } from '../../core/engine/known-faults';
import { relativePath } from '../../project/paths';
import { withOpenFile } from '../system/descriptors';
import { copyPermissions } from '../system/permissions';

/** The file format's version. In 2, a fingerprint can include a severity. Old entries stay until they are updated. */
const VERSION = 2;

function toMap<Value>(value: unknown, convert: (member: unknown) => Value): Map<string, Value> {
  if (!isRecord(value)) throw new Error('it is not a csvlint baseline');
  return new Map(Object.entries(value).map(([key, member]) => [key, convert(member)]));
}

function toCount(value: unknown): number {
  if (!Number.isInteger(value)) throw new Error('it is not a csvlint baseline');
  return value as number;
}

/** Writes JSON with one sorted key per line, so that a change gives a small diff. */
function serialize(value: Map<string, unknown> | number, indent = ''): string {
  if (typeof value === 'number') return String(value);
  const keys = [...value.keys()].sort(indent === '' ? () => 0 : compareText);
  const lines = keys.map(
    (key) => `${indent}  ${JSON.stringify(key)}: ${serialize(value.get(key) as number, `${indent}  `)}`,
  );
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n${indent}}`;
}

/** The findings that a team has accepted, stored as counts of faults by path and rule. */
export class Baseline {
  private readonly files: Map<string, Fingerprints>;

  constructor(
    private readonly file: string,
    label: string,
    mayBeAbsent: boolean,
    /** The path to read the baseline from, if that is not `file`. */
    content = file,
  ) {
    try {
      const stored: unknown =
        mayBeAbsent && !existsSync(file)
          ? { version: VERSION, files: {} }
          : JSON.parse(readFileSync(content, 'utf8').replace(/^\ufeff/, ''));
      const { version, files } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
      if (typeof version === 'number' && version > VERSION)
        throw new Error(`its version, ${version}, needs a newer csvlint`);
      this.files = toMap(version === 1 || version === VERSION ? files : undefined, (rules) =>
        toMap(rules, (counts) => toMap(counts, toCount)),
      );
    } catch (error) {
      const hint = errorCode(error) === 'ENOENT' ? '; create it with --update-baseline' : '';
      throw new UserError(`cannot read the baseline ${label}: ${causeOf(error)}${hint}`);
    }
  }

  /** Returns a file's path relative to the baseline, so that the baseline works from any working folder. */
  keyOf(file: string): string {
    return relativePath(dirname(this.file), file);
  }

  /** Returns a file's entries for one rule, or for all rules if `rule` is omitted. */
  knownIn(file: string, rule?: string): KnownCounts {
    const byRule = [...(this.files.get(this.keyOf(file)) ?? [])];
    return new Map(byRule.flatMap(([id, counts]) => ((rule ?? id) === id ? [...counts] : [])));
  }

  record(file: string, fingerprints: Fingerprints): void {
    if (fingerprints.size > 0) this.files.set(this.keyOf(file), fingerprints);
    else this.files.delete(this.keyOf(file));
  }

  /** Returns the files that have entries in the baseline but no longer exist. */
  goneFiles(): string[] {
    return [...this.files.keys()].map((key) => resolve(dirname(this.file), key)).filter((file) => !existsSync(file));
  }

  save(): void {
    const temporary = `${this.file}.${process.pid}.tmp`;
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      const stored = new Map<string, unknown>([
        ['version', VERSION],
        ['files', this.files],
      ]);
      withOpenFile(temporary, 'w', (descriptor) => {
        writeFileSync(descriptor, `${serialize(stored)}\n`);
        if (existsSync(this.file)) copyPermissions(statSync(this.file), descriptor);
      });
      renameSync(temporary, this.file);
    } catch (error) {
      attempt(() => rmSync(temporary));
      throw new UserError(`cannot write the baseline ${this.file}: ${causeOf(error)}`);
    }
  }
}

// A value in a descriptor that knows where it stands, so that every message can give the file and the path of the key.
import { causeOf, UserError } from '../../../common/errors';
import { isRecord } from '../../../common/record';
import { listOf, plural, quoted, shorten, visible } from '../../../common/wording';
import { keyPath } from '../../settings/check-schema';
import type { Documents } from './described';

/** What a value must be. */
export interface Expected<Value> {
  label: string;
  is: (value: unknown) => value is Value;
}

export const expected = <Value>(label: string, is: (value: unknown) => boolean): Expected<Value> =>
  ({ label, is }) as Expected<Value>;

export const TEXT = expected<string>('a string', (value) => typeof value === 'string');
export const FILLED_TEXT = expected<string>('a string with something in it', (value) => TEXT.is(value) && value !== '');
export const FLAG = expected<boolean>('true or false', (value) => typeof value === 'boolean');
export const COUNT = expected<number>(
  'a whole number from 0',
  (value) => Number.isInteger(value) && Number(value) >= 0,
);
export const LIST = expected<unknown[]>('a list', Array.isArray);
export const RECORD = expected<Record<string, unknown>>('an object', isRecord);
export const BOUND = expected<number | string>(
  'a number or a string',
  (value) => typeof value === 'number' || TEXT.is(value),
);
export const NAMES = expected<string | string[]>(
  'a name or a list of names',
  (value) => TEXT.is(value) || (Array.isArray(value) && value.every(TEXT.is)),
);

export const oneOf = <Value>(...values: Value[]): Expected<Value> =>
  expected(
    listOf(
      values.map((value) => JSON.stringify(value)),
      'or',
    ),
    (value) => values.includes(value as Value),
  );

export const LINE_ENDING = oneOf<'\n' | '\r\n' | '\r'>('\n', '\r\n', '\r');

/** One reading of a descriptor. */
export class Reading {
  /** By problem, as a package of 100 tables tends to have each flaw 100 times. */
  private readonly places = new Map<string, Set<string>>();

  constructor(readonly documents: Documents) {}

  /** `from` is the reference that leads to it. */
  open(path: string, from?: Part): Part {
    const chain = [...(from?.chain ?? []), path];
    let content: unknown;
    if (chain.indexOf(path) < chain.length - 1)
      from?.refuse(`the references go in a circle: ${chain.map(quoted).join(' to ')}`);
    try {
      content = this.documents.read(path);
    } catch (error) {
      from?.refuse(`${quoted(path)}: ${causeOf(error)}`);
      throw new UserError(`${this.documents.labelOf(path)}: ${causeOf(error)}`);
    }
    return new Part(content, this, chain, []);
  }

  notice(place: string, problem: string): void {
    this.places.set(problem, (this.places.get(problem) ?? new Set<string>()).add(place));
  }

  get notices(): string[] {
    return [...this.places].map(([problem, [first, ...others]]) => {
      const more = others.length > 0 ? ` (and in ${plural(others.length, 'more place')})` : '';
      return `${first}: ${problem}${more}`;
    });
  }
}

export class Part {
  constructor(
    readonly value: unknown,
    readonly reading: Reading,
    /** The documents that lead to it, its own last. */
    readonly chain: readonly string[],
    private readonly path: readonly (string | number)[],
  ) {}

  get document(): string {
    return this.chain[this.chain.length - 1];
  }

  get place(): string {
    const label = this.reading.documents.labelOf(this.document);
    return this.path.length > 0 ? `${label}: ${visible(keyPath(this.path))}` : label;
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get keys(): string[] {
    return isRecord(this.value) ? Object.keys(this.value) : [];
  }

  /** None unless it is a list. */
  get items(): Part[] {
    return Array.isArray(this.value) ? this.value.map((item, index) => this.child(item, index)) : [];
  }

  get(key: string): Part {
    return this.child(isRecord(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined, key);
  }

  refuse(problem: string): never {
    throw new UserError(`${this.place}: ${problem}`);
  }

  notice(problem: string): void {
    this.reading.notice(this.place, problem);
  }

  /** Undefined when it is absent or null. Any other wrong value is refused. */
  optional<Value>(wanted: Expected<Value>): Value | undefined {
    if (wanted.is(this.value)) return this.value;
    return this.value === undefined || this.value === null ? undefined : this.refuse(this.mismatch(wanted));
  }

  required<Value>(wanted: Expected<Value>): Value {
    return this.optional(wanted) ?? this.refuse('is required');
  }

  /** A wrong value gets a notice, and counts as absent. */
  tolerated<Value>(wanted: Expected<Value>): Value | undefined {
    if (wanted.is(this.value)) return this.value;
    if (this.exists) this.notice(`${this.mismatch(wanted)}, so it is ignored`);
    return undefined;
  }

  private mismatch({ label }: { label: string }): string {
    return `must be ${label}, not ${visible(shorten(JSON.stringify(this.value), 60))}`;
  }

  private child(value: unknown, key: string | number): Part {
    return new Part(value, this.reading, this.chain, [...this.path, key]);
  }
}

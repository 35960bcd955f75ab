// A JsonNode is a value in a schema file together with its position, so that messages can name the file and the key.
import { causeOf, UserError } from '../../../common/errors';
import { isRecord } from '../../../common/record';
import { plural, quoted, shorten, visible } from '../../../common/wording';
import { choicesLabel, keyPath } from '../../settings/check-schema';
import type { DocumentReader } from './described';

/** A type test, with a `label` that completes "must be ..." in a message. */
export interface Expected<Value> {
  label: string;
  is: (value: unknown) => value is Value;
}

export type Bound = number | string;

export const expected = <Value>(label: string, is: (value: unknown) => boolean): Expected<Value> =>
  ({ label, is }) as Expected<Value>;

const isNumber = (value: unknown): value is number => typeof value === 'number';
export const isInteger = (value: unknown): value is number => Number.isInteger(value);
export const TEXT = expected<string>('a string', (value) => typeof value === 'string');
export const FILLED_TEXT = expected<string>('a non-empty string', (value) => TEXT.is(value) && value !== '');
export const FLAG = expected<boolean>('true or false', (value) => typeof value === 'boolean');
export const COUNT = expected<number>('a whole number, 0 or more', (value) => isInteger(value) && value >= 0);
export const LIST = expected<unknown[]>('a list', Array.isArray);
export const RECORD = expected<Record<string, unknown>>('an object', isRecord);
export const BOUND = expected<Bound>('a number or a string', (value) => isNumber(value) || TEXT.is(value));
export const NAMES = expected<string | string[]>('a name or a list of names', (value) => [value].flat().every(TEXT.is));

export const textMatching = (label: string, pattern: RegExp): Expected<string> =>
  expected(label, (value) => TEXT.is(value) && pattern.test(value));

export const listWhere = <Item>(label: string, isItem: (item: unknown) => boolean): Expected<Item[]> =>
  expected(label, (value) => Array.isArray(value) && value.every(isItem));

export const oneOf = <Value>(...values: Value[]): Expected<Value> =>
  expected(choicesLabel(values), (value) => values.includes(value as Value));

export const LINE_ENDING = oneOf<'\n' | '\r\n' | '\r'>('\n', '\r\n', '\r');

/** The state of importing one schema file: it opens the files and collects the notices. */
export class ImportSession {
  /** The positions of each problem, by its message. A problem that occurs in 100 tables gets only one notice. */
  private readonly places = new Map<string, Set<string>>();

  constructor(readonly documents: DocumentReader) {}

  /** Reads a file and returns its root. `from` is the reference that points to the file. */
  open(path: string, from?: JsonNode): JsonNode {
    const chain = [...(from?.chain ?? []), path];
    let content: unknown;
    if (chain.indexOf(path) < chain.length - 1)
      from?.refuse(`circular reference: ${chain.map(quoted).join(' refers to ')}`);
    try {
      content = this.documents.read(path);
    } catch (error) {
      from?.refuse(`${quoted(path)}: ${causeOf(error)}`);
      throw new UserError(`${this.documents.labelOf(path)}: ${causeOf(error)}`);
    }
    return new JsonNode(content, this, chain, []);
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

export class JsonNode {
  constructor(
    readonly value: unknown,
    readonly session: ImportSession,
    /** The files that were followed to reach this value. The last one contains it. */
    readonly chain: readonly string[],
    private readonly path: readonly (string | number)[],
  ) {}

  get document(): string {
    return this.chain[this.chain.length - 1];
  }

  get place(): string {
    const label = this.session.documents.labelOf(this.document);
    return this.path.length > 0 ? `${label}: ${visible(keyPath(this.path))}` : label;
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get keys(): string[] {
    return isRecord(this.value) ? Object.keys(this.value) : [];
  }

  /** The items of a list. Empty for any other value. */
  get items(): JsonNode[] {
    return Array.isArray(this.value) ? this.value.map((item, index) => this.child(item, index)) : [];
  }

  /** The values of an object. Empty for any other value. */
  get members(): JsonNode[] {
    return this.keys.map((key) => this.get(key));
  }

  item(index: number): JsonNode {
    return this.child(Array.isArray(this.value) ? this.value[index] : undefined, index);
  }

  get(key: string): JsonNode {
    return this.child(isRecord(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined, key);
  }

  refuse(problem: string): never {
    throw new UserError(`${this.place}: ${problem}`);
  }

  notice(problem: string): void {
    this.session.notice(this.place, problem);
  }

  /** Returns the value, or undefined if it is absent or null. Throws if it has the wrong type. */
  optional<Value>(wanted: Expected<Value>): Value | undefined {
    if (wanted.is(this.value)) return this.value;
    return this.value === undefined || this.value === null ? undefined : this.refuse(this.mismatch(wanted));
  }

  required<Value>(wanted: Expected<Value>): Value {
    return this.optional(wanted) ?? this.refuse('is required');
  }

  /** Like `optional`, but a wrong value only gets a notice and is treated as absent. */
  tolerated<Value>(wanted: Expected<Value>): Value | undefined {
    if (wanted.is(this.value)) return this.value;
    if (this.exists) this.notice(`${this.mismatch(wanted)}, so it is ignored`);
    return undefined;
  }

  private mismatch({ label }: { label: string }): string {
    return `must be ${label}, not ${visible(shorten(JSON.stringify(this.value), 60))}`;
  }

  private child(value: unknown, key: string | number): JsonNode {
    return new JsonNode(value, this.session, this.chain, [...this.path, key]);
  }
}

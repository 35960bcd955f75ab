// Links for a file on a cluster, where no machine has all the keys. Each file lists its keys and its questions about
// other keys. spark/csvlint_job.py joins the lists of all files, and each file is then checked with the answers.
import { Memo } from '../../common/memo';
import type { KeyPlace, Keys } from '../../model/links';
import { assembleLinks, type FileLinks, type KeySource } from './file-links';
import { keyAt, KeyList } from './key-list';
import { sideReader, uniqueKeyReader } from './key-reader';
import { KeySet } from './key-set';
import type { KeyLoader, KeyRole, KeyFile } from './linker';
import { foldKey, keyText } from './near-key';

/** What is known about a key: its line, its text, or for a dependency its line and its value. */
type Fact = number | string | [line: number, value: string];

/** What a file sends to the join. Keys are latin1 strings. If several files have a key, answers name the first file. */
export type Statement =
  /** The file has this key. `rank` orders the keys within the file. */
  | [kind: 'has', set: string, key: string, rank: number, value: Fact]
  /** The file contributes keys to the set. `cause` is null, or the reason why its keys cannot be read. */
  | [kind: 'gives', set: string, cause: string | null]
  /** Questions: is the key in no file, is it in an earlier file, and which key has this `foldKey` result? */
  | [kind: 'orphan' | 'earlier' | 'folded', set: string, key: string];

/** What the join returns: the questions whose answer is yes, and the `gives` statements of all files. */
export type Answer =
  | [kind: 'orphan', set: string, key: string]
  | [kind: 'earlier' | 'folded', set: string, key: string, path: string, value: Fact]
  | [kind: 'gives', set: string, cause: string | null, path: string];

type KeyVisitor = (set: string, key: Buffer, line: number, value: string | undefined) => void;

const asText = (keys: Keys, index: number): string => keyAt(keys, index).toString('latin1');

export class JoinedFile {
  constructor(
    private readonly member: KeyFile,
    private readonly loader: KeyLoader,
    /** Starts the name of each set. Only files with the same scope share their sets. */
    private readonly scope: string,
    private readonly state: (statement: Statement) => void,
  ) {}

  async stateKeys(): Promise<void> {
    for (const role of ['referenced', 'shared'] as const) {
      const cause = await this.gather(role, (set, key, line, value) =>
        this.state(['has', this.nameOf(set), key.toString('latin1'), line, value === undefined ? line : [line, value]]),
      );
      for (const { set } of this.member.settings.relations?.[role] ?? [])
        this.state(['gives', this.nameOf(set), cause ?? null]);
    }
  }

  async stateFoldedKeys(): Promise<void> {
    let rank = 0;
    await this.gather('referenced', (set, key) => {
      const text = keyText(key);
      this.state(['has', this.nameOf(set), foldKey(text), rank++, text]);
    });
  }

  /** Sends one question for each key that the rules may look up. Read errors are left for the report step. */
  async askForKeys(): Promise<void> {
    const { settings } = this.member;
    const needed = this.loader.neededSets(settings);
    if (!needed) return;
    await this.member
      .open(async (source) => {
        const table = await this.loader.openTable(source, settings);
        const { file } = table;
        const questions = [
          ...needed.references.map((side) => ['orphan', side.set, sideReader(file, side)] as const),
          ...needed.shared.map((side) => ['earlier', side.set, uniqueKeyReader(file, side.columns)] as const),
        ].map(([kind, set, reader]) => ({ kind, set, reader, asked: new KeySet() }));
        for (const batch of table.batches())
          for (const { kind, set, reader, asked } of questions) {
            const keys = reader?.read(batch);
            for (let index = 0; keys && index < keys.count; index++)
              if (asked.add(keys, index, 0) < 0) this.state([kind, this.nameOf(set), asText(keys, index)]);
          }
      })
      .catch(() => undefined);
  }

  /** Builds links from the answers. If `findFolded` has no answer yet, it sends a question for the next join. */
  linksFrom(answers: Iterable<Answer>): FileLinks | undefined {
    const { settings, path } = this.member;
    const needed = this.loader.neededSets(settings);
    if (!settings.relations || !needed) return undefined;
    const sources = new Map(
      [...needed.references, ...needed.shared].map(({ set }) => [set, new AnsweredSet(this.nameOf(set), this.state)]),
    );
    const sets = new Map([...sources.values()].map((source) => [source.name, source]));
    const isShared = (set: string): boolean => needed.shared.some((side) => this.nameOf(side.set) === set);
    for (const answer of answers) {
      // Only the files before this one are searched for duplicates.
      if (answer[0] !== 'gives' || !isShared(answer[1]) || answer[3] < path) sets.get(answer[1])?.take(answer);
    }
    return assembleLinks(settings.relations, sources);
  }

  /** Returns a set's name in the join. A file outside every dataset gets a private set, named after its path. */
  private nameOf(set: string): string {
    const { datasetIndex = 0, referenced = [] } = this.member.settings.relations ?? {};
    return datasetIndex < 0 && referenced.some((side) => side.set === set)
      ? `${this.member.path} ${set}`
      : this.scope + set;
  }

  private async gather(role: KeyRole, visit: KeyVisitor): Promise<string | undefined> {
    if (!this.member.settings.relations?.[role].length) return undefined;
    // The keys of a dependency repeat by nature, and only the first of each counts.
    const stated = new Memo();
    return this.loader.gather(this.member, role, (set, keys, lineAt, _rows, values) => {
      const seen = values && stated.get(set, () => new KeySet());
      for (let index = 0; index < keys.count; index++)
        if (!seen || seen.add(keys, index, 0) < 0)
          visit(set, keyAt(keys, index), lineAt(index), values && asText(values, index));
    });
  }
}

class AnsweredSet implements KeySource {
  hasFiles = false;
  readonly unread: KeySource['unread'] = [];
  private readonly orphans = new KeySet();
  private readonly scratch = new KeyList();
  private readonly places = new Map<string, KeyPlace>();
  private readonly folded = new Map<string, string>();

  constructor(
    readonly name: string,
    private readonly state: (statement: Statement) => void,
  ) {}

  take(answer: Answer): void {
    if (answer[0] === 'gives') {
      const [, , message, path] = answer;
      this.hasFiles = true;
      if (message !== null) this.unread.push({ path, message });
    } else if (answer[0] === 'orphan') this.orphans.add(this.scratch.only(Buffer.from(answer[2], 'latin1')), 0, 0);
    else if (answer[0] === 'earlier') {
      const [line, value] = Array.isArray(answer[4]) ? answer[4] : [Number(answer[4])];
      this.places.set(answer[2], { path: answer[3], line, value });
    } else this.folded.set(answer[2], String(answer[4]));
  }

  findMissing(keys: Keys): number[] {
    return [...Array(keys.count).keys()].filter((index) => this.orphans.find(keys, index) >= 0);
  }

  earlier(keys: Keys, index: number): KeyPlace | undefined {
    return this.places.size === 0 ? undefined : this.places.get(asText(keys, index));
  }

  findFolded(folded: string): string | undefined {
    if (!this.folded.has(folded)) this.state(['folded', this.name, folded]);
    return this.folded.get(folded);
  }
}

// Links for a file on a cluster, where no machine has all the keys. The file states its keys and asks for others, the
// cluster joins those of all the files, and the file is then checked with the answers. spark/csvlint_job.py does the joins.
import type { KeyPlace, Keys } from '../../model/links';
import { assembleLinks, type FileLinks, type KeySource } from './file-links';
import { keyAt, KeyList } from './key-list';
import { sideReader, uniqueKeyReader } from './key-reader';
import { KeySet } from './key-set';
import type { KeyLoader, KeyRole, Member } from './linker';
import { foldKey, keyText } from './near-key';

/** A key is a string of one character a byte. Of several files that have one, the first counts. */
export type Statement =
  /** `rank` orders the keys within their file. */
  | [kind: 'has', set: string, key: string, rank: number, value: number | string]
  /** The file gives keys to the set, or cannot for this cause. */
  | [kind: 'gives', set: string, cause: string | null]
  /** The questions: whether no file has the key, whether an earlier one has, and which key folds to it. */
  | [kind: 'orphan' | 'earlier' | 'folded', set: string, key: string];

/** The questions whose answer is yes, and what the files said of their sets. */
export type Answer =
  | [kind: 'orphan', set: string, key: string]
  | [kind: 'earlier' | 'folded', set: string, key: string, path: string, value: number | string]
  | [kind: 'gives', set: string, cause: string | null, path: string];

type KeyVisitor = (set: string, key: Buffer, line: number) => void;

const asText = (keys: Keys, index: number): string => keyAt(keys, index).toString('latin1');

export class JoinedFile {
  constructor(
    private readonly member: Member,
    private readonly loader: KeyLoader,
    private readonly state: (statement: Statement) => void,
  ) {}

  async stateKeys(): Promise<void> {
    for (const role of ['referenced', 'shared'] as const) {
      const cause = await this.gather(role, (set, key, line) =>
        this.state(['has', this.nameOf(set), key.toString('latin1'), line, line]),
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

  /** Asks once for each key that the rules may look up. A file that cannot be read says so in its report. */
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

  /** A folded key that has no answer yet is asked for, so a first check finds out what a second needs. */
  linksFrom(answers: Iterable<Answer>): FileLinks | undefined {
    const { settings, path } = this.member;
    const needed = this.loader.neededSets(settings);
    if (!settings.relations || !needed) return undefined;
    const sources = new Map(
      [...needed.references, ...needed.shared].map(({ set }) => [set, new AnsweredSet(this.nameOf(set), this.state)]),
    );
    const sets = new Map([...sources.values()].map((source) => [source.name, source]));
    const isShared = (set: string): boolean => needed.shared.some((side) => side.set === set);
    for (const answer of answers) {
      // Only the files before this one count for its duplicates.
      if (answer[0] !== 'gives' || !isShared(answer[1]) || answer[3] < path) sets.get(answer[1])?.take(answer);
    }
    return assembleLinks(settings.relations, sources);
  }

  /** A file that no dataset covers is alone with its keys. */
  private nameOf(set: string): string {
    const { datasetIndex = 0, referenced = [] } = this.member.settings.relations ?? {};
    return datasetIndex < 0 && referenced.some((side) => side.set === set) ? `${this.member.path} ${set}` : set;
  }

  private async gather(role: KeyRole, visit: KeyVisitor): Promise<string | undefined> {
    if (!this.member.settings.relations?.[role].length) return undefined;
    return this.loader.gather(this.member, role, (set, keys, lineAt) => {
      for (let index = 0; index < keys.count; index++) visit(set, keyAt(keys, index), lineAt(index));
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
    else if (answer[0] === 'earlier') this.places.set(answer[2], { path: answer[3], line: Number(answer[4]) });
    else this.folded.set(answer[2], String(answer[4]));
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

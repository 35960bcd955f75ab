// Gives each file of one config its links, and reads the keys of each dataset once for that.
import { causeOf } from '../common/errors';
import type { Source } from '../common/source';
import { compareText } from '../common/wording';
import type { Engine } from '../engine/engine';
import type { KnownOptions } from '../engine/known-faults';
import type { Failure } from '../model/report';
import type { Relations, Settings } from '../model/settings';
import type { Trait } from '../engine/rule/bytes';
import { isOn, rulesWith } from '../engine/rule/settings';
import type { FileLinks } from './assemble';
import { gatherKeys, type KeyRole, type KeySink } from './gather';
import { linksInMemory, type SetInMemory } from './in-memory';
import { KeyIndex } from './key-index';

/** A file that keys are read from. */
export interface Member {
  /** Orders the files of a dataset, wherever the run starts. */
  file: string;
  /** As reports give it. */
  path: string;
  settings: Settings;
  /** The run reports nothing on it. So it comes before the other files, and a key that it shares with one is reported there. */
  isUnchecked?: boolean;
  /** What a baseline has for it. A duplicate that is accepted there is not reported in another file either. */
  accepted?: KnownOptions | undefined;
  open<Result>(use: (source: Source) => Promise<Result>): Promise<Result>;
}

interface Gathered {
  members: Member[];
  indexes: Map<string, KeyIndex>;
  /** With the number of members before each. */
  unread: (Failure & { position: number })[];
}

/** The sets of keys that the rules of a file will ask for, as far as those rules are on. */
export function neededRelations(settings: Settings, { rules }: Engine): Pick<Relations, 'references' | 'shared'> {
  const { references = [], shared = [] } = settings.relations ?? {};
  const runs = (trait: Trait): boolean =>
    rulesWith(trait, rules).some((rule) => isOn(rule, settings, Object.values(settings.columns)));
  return { references: runs('foreign-keys') ? references : [], shared: runs('unique-keys') ? shared : [] };
}

export class Linker {
  private readonly gathered = new Map<string, Promise<Gathered>>();

  /** `membersOf` gives the files of the dataset with that index in the config. */
  constructor(
    private readonly membersOf: (datasetIndex: number) => Promise<Member[]>,
    private readonly engine: Engine,
  ) {}

  /** Undefined when its rules need nothing from other files. */
  async linksOf(own: Member): Promise<FileLinks | undefined> {
    const { relations } = own.settings;
    const { references, shared } = neededRelations(own.settings, this.engine);
    if (!relations || references.length + shared.length === 0) return undefined;
    const sources = new Map<string, SetInMemory>();
    for (const { set, datasetIndex } of references)
      sources.set(set, setIn(await this.gather(datasetIndex, 'referenced', own), set, Infinity));
    for (const { set } of shared) {
      const gathered = await this.gather(relations.datasetIndex, 'shared', own);
      sources.set(set, setIn(gathered, set, countBefore(gathered.members, own)));
    }
    return linksInMemory(relations, sources);
  }

  private gather(datasetIndex: number, role: KeyRole, own: Member): Promise<Gathered> {
    // A file that no dataset covers is alone with its keys.
    if (datasetIndex < 0) return this.read([own], role);
    const key = `${role} ${datasetIndex}`;
    const gathered = this.gathered.get(key) ?? this.membersOf(datasetIndex).then((members) => this.read(members, role));
    this.gathered.set(key, gathered);
    return gathered;
  }

  private async read(unsorted: Member[], role: KeyRole): Promise<Gathered> {
    const members = unsorted.toSorted(role === 'shared' ? compareMembers : (a, b) => compareText(a.file, b.file));
    const firstChecked = members.find(({ isUnchecked }) => !isUnchecked);
    const indexes = new Map(
      members[0]?.settings.relations?.[role].map(({ set, refusesRepeats }) => [set, new KeyIndex(refusesRepeats)]),
    );
    const unread: Gathered['unread'] = [];
    for (const [position, member] of members.entries()) {
      for (const index of indexes.values()) index.startFile(member.path);
      // No file comes after the last, to ask for its keys.
      if (role === 'shared' && position === members.length - 1) break;
      const isMovedUp = role === 'shared' && member.isUnchecked && firstChecked && member.file > firstChecked.file;
      const accepted = isMovedUp ? member.accepted : undefined;
      const sink: KeySink = (set, ...keys) => indexes.get(set)?.addAll(...keys);
      const message = await member
        .open((source) => gatherKeys(source, member.settings, role, this.engine, sink, accepted))
        .catch(causeOf);
      if (message !== undefined) unread.push({ path: member.path, message, position });
    }
    return { members, indexes, unread };
  }
}

function compareMembers(a: Member, b: Member): number {
  return Number(b.isUnchecked ?? false) - Number(a.isUnchecked ?? false) || compareText(a.file, b.file);
}

/** The members are in order. */
function countBefore(members: Member[], own: Member): number {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareMembers(members[middle], own) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function setIn({ indexes, unread }: Gathered, set: string, fileCount: number): SetInMemory {
  return {
    index: indexes.get(set) ?? new KeyIndex(),
    fileCount,
    unread: unread.filter(({ position }) => position < fileCount).map(({ path, message }) => ({ path, message })),
  };
}

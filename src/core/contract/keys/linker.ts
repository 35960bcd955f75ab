// Links each file of one config to the keys that it needs from other files. Each dataset's keys are read only once.
import type { Source } from '../../common/source';
import { compareText } from '../../common/wording';
import type { Keys } from '../../model/links';
import type { Failure } from '../../model/report';
import type { Relations, Settings } from '../../model/settings';
import type { TypedTable } from '../table/open';
import type { FileLinks } from './file-links';
import { linksInMemory, type SetInMemory } from './in-memory';
import { KeyIndex } from './key-index';

/** Why a file's keys are read: foreign keys refer to them, or a key or a dependency spans the dataset. */
export type KeyRole = 'referenced' | 'shared';

/** Receives a batch's keys, the line of each, the number of rows in the file, and for a dependency each key's value. */
export type KeySink = (set: string, keys: Keys, lineAt: (index: number) => number, rows: number, values?: Keys) => void;

/** A file that keys are read from. */
export interface KeyFile {
  /** The absolute path. It sorts the files of a dataset in the same way from any working folder. */
  file: string;
  /** The path that reports show. */
  path: string;
  settings: Settings;
  /** True if the run does not check this file. It sorts first, so a duplicate key is reported in the checked file. */
  isUnchecked?: boolean;
  /** The file's baseline entries. A duplicate key that they accept is not reported in a different file instead. */
  accepted?: { known: Map<string, number>; knownAs: string | undefined } | undefined;
  open<Result>(use: (source: Source) => Promise<Result>): Promise<Result>;
}

/** The steps that need the rule engine, which this folder must not import. rows/gather-keys.ts implements them. */
export interface KeyLoader {
  /** Returns the key sets that the enabled rules need for a file, or undefined if they need none. */
  neededSets(settings: Settings): Pick<Relations, 'references' | 'shared'> | undefined;
  /** Passes every key of a file to `sink`. If some keys cannot be read, returns the reason. */
  gather(member: KeyFile, role: KeyRole, sink: KeySink): Promise<string | undefined>;
  /** Opens a file as a table, in the dialect that a check of the whole file would use. */
  openTable(source: Source, settings: Settings): Promise<TypedTable>;
}

interface Gathered {
  members: KeyFile[];
  indexes: Map<string, KeyIndex>;
  /** The files whose keys could not be read, each with its position in `members`. */
  unread: (Failure & { position: number })[];
}

export class Linker {
  private readonly gathered = new Map<string, Promise<Gathered>>();

  /** `membersOf` returns the files of the dataset at the given index in the config. */
  constructor(
    private readonly membersOf: (datasetIndex: number) => Promise<KeyFile[]>,
    private readonly loader: KeyLoader,
  ) {}

  /** Returns the links of a file, or undefined if its rules need no keys from other files. */
  async linksOf(own: KeyFile): Promise<FileLinks | undefined> {
    const { relations } = own.settings;
    const needed = this.loader.neededSets(own.settings);
    if (!relations || !needed) return undefined;
    const sources = new Map<string, SetInMemory>();
    for (const { set, datasetIndex } of needed.references)
      sources.set(set, setIn(await this.gather(datasetIndex, 'referenced', own), set, Infinity));
    for (const { set } of needed.shared) {
      const gathered = await this.gather(relations.datasetIndex, 'shared', own);
      sources.set(set, setIn(gathered, set, countBefore(gathered.members, own)));
    }
    return linksInMemory(relations, sources);
  }

  private gather(datasetIndex: number, role: KeyRole, own: KeyFile): Promise<Gathered> {
    // A file outside every dataset can only refer to its own keys.
    if (datasetIndex < 0) return this.read([own], role);
    const key = `${role} ${datasetIndex}`;
    const gathered = this.gathered.get(key) ?? this.membersOf(datasetIndex).then((members) => this.read(members, role));
    this.gathered.set(key, gathered);
    return gathered;
  }

  private async read(unsorted: KeyFile[], role: KeyRole): Promise<Gathered> {
    const members = unsorted.toSorted(role === 'shared' ? compareMembers : (a, b) => compareText(a.file, b.file));
    const firstChecked = members.find(({ isUnchecked }) => !isUnchecked);
    const indexes = new Map(members[0]?.settings.relations?.[role].map((side) => [side.set, new KeyIndex(side)]));
    const unread: Gathered['unread'] = [];
    for (const [position, member] of members.entries()) {
      for (const index of indexes.values()) index.startFile(member.path);
      // Each file is compared with earlier files only, so the keys of the last file are never needed.
      if (role === 'shared' && position === members.length - 1) break;
      const isMovedUp = role === 'shared' && member.isUnchecked && firstChecked && member.file > firstChecked.file;
      const accepted = isMovedUp ? member.accepted : undefined;
      const sink: KeySink = (set, ...keys) => indexes.get(set)?.addAll(...keys);
      const message = await this.loader.gather({ ...member, accepted }, role, sink);
      if (message !== undefined) unread.push({ path: member.path, message, position });
    }
    return { members, indexes, unread };
  }
}

function compareMembers(a: KeyFile, b: KeyFile): number {
  return Number(b.isUnchecked ?? false) - Number(a.isUnchecked ?? false) || compareText(a.file, b.file);
}

/** Returns how many members sort before `own`. `members` must be sorted by `compareMembers`. */
function countBefore(members: KeyFile[], own: KeyFile): number {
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

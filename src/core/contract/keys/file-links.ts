// Makes the links of one file from sets of keys, wherever those are kept.
import { quoted } from '../../common/wording';
import type { Failure } from '../../model/report';
import type { KeyPlace, Keys, Links, ParentKeys } from '../../model/links';
import type { Relations } from '../../model/settings';

/** One set of keys, as one file sees it. */
export interface KeySource extends ParentKeys {
  /** The files whose keys could not all be read, each with the cause. */
  unread: Failure[];
  earlier(keys: Keys, index: number): KeyPlace | undefined;
}

export interface FileLinks extends Links {
  /** The files that kept something from being checked. */
  unread: Failure[];
}

/** `sources` has the sets that the file's rules will ask for. */
export function assembleLinks({ references, shared }: Relations, sources: ReadonlyMap<string, KeySource>): FileLinks {
  const unreadIn = ({ set }: { set: string }): Failure[] => sources.get(set)?.unread ?? [];
  const siblings = shared.slice(0, 1).flatMap(unreadIn);
  const notes = references.flatMap((reference) => {
    const [first] = unreadIn(reference);
    const columns = reference.columns.map(quoted).join(', ');
    return first
      ? [`the foreign key on ${columns} was not checked, because the keys of ${first.path} cannot be read`]
      : [];
  });
  if (siblings.length > 0)
    notes.push(`duplicate keys may be missed, because not all keys of ${siblings[0].path} can be read`);
  return {
    parentsIn: (set) => (unreadIn({ set }).length === 0 ? sources.get(set) : undefined),
    earlierIn: (set, keys, index) => sources.get(set)?.earlier(keys, index),
    notes,
    unread: [...references.flatMap(unreadIn), ...siblings],
  };
}

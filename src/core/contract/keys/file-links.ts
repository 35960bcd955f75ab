// Builds the links of one file from key sets, which are either in memory or answered by a cluster.
import { quoted } from '../../common/wording';
import type { Failure } from '../../model/report';
import type { KeyPlace, Keys, Links, ParentKeys } from '../../model/links';
import type { Relations } from '../../model/settings';

/** One key set, with the look-ups that one file's rules need. */
export interface KeySource extends ParentKeys {
  /** The files whose keys could not all be read, each with the cause. */
  unread: Failure[];
  earlier(keys: Keys, index: number): KeyPlace | undefined;
}

export interface FileLinks extends Links {
  /** The files whose keys were needed for a check but could not be read. */
  unread: Failure[];
}

/** `sources` maps the name of each key set that the file's rules need to its keys. */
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
  const missed = shared.some(({ dependent }) => dependent === undefined) ? 'duplicate keys' : 'broken dependencies';
  if (siblings.length > 0)
    notes.push(`${missed} may be missed, because not all keys of ${siblings[0].path} can be read`);
  return {
    parentsIn: (set) => (unreadIn({ set }).length === 0 ? sources.get(set) : undefined),
    earlierIn: (set, keys, index) => sources.get(set)?.earlier(keys, index),
    notes,
    unread: [...references.flatMap(unreadIn), ...siblings],
  };
}

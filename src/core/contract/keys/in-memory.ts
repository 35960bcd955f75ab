// Links a file to key sets that are in memory, on the thread that read the keys or on a worker thread.
import type { Failure } from '../../model/report';
import type { Relations } from '../../model/settings';
import { assembleLinks, type FileLinks, type KeySource } from './file-links';
import { KeyIndex } from './key-index';

export interface SetInMemory {
  index: KeyIndex;
  /** How many of the index's files come before the linked file. Only those are searched for duplicates. */
  fileCount: number;
  unread: Failure[];
}

interface PortableLinks {
  relations: Relations;
  sets: Map<string, SetInMemory>;
}

function sourceOf({ index: keys, fileCount, unread }: SetInMemory): KeySource {
  return {
    hasFiles: keys.hasFiles,
    findMissing: (list) => keys.findMissing(list),
    isRepeated: (list, index) => keys.isRepeated(list, index),
    findFolded: (folded) => keys.findFolded(folded),
    earlier: (list, index) => keys.placeIn(fileCount, list, index),
    unread,
  };
}

export function linksInMemory(relations: Relations, sets: Map<string, SetInMemory>): FileLinks {
  const links = assembleLinks(relations, new Map([...sets].map(([name, set]) => [name, sourceOf(set)])));
  links.portable = (): PortableLinks => {
    for (const { index } of sets.values()) index.completed();
    return { relations, sets };
  };
  return links;
}

/** Returns a function that rebuilds links from their `portable` form. Links sent together still share indexes. */
export function linkReceiver(): (sent: unknown) => FileLinks | undefined {
  const indexes = new Map<KeyIndex, KeyIndex>();
  const receive = (set: SetInMemory): SetInMemory => {
    const index = indexes.get(set.index) ?? KeyIndex.received(set.index);
    indexes.set(set.index, index);
    return { ...set, index };
  };
  return (sent) => {
    if (sent === undefined) return undefined;
    const { relations, sets } = sent as PortableLinks;
    return linksInMemory(relations, new Map([...sets].map(([name, set]) => [name, receive(set)])));
  };
}

import { Random } from '../../bench/support/random';
import { KeyList, viewOf } from '../../src/core/contract/keys/key-list';
import { KeySet } from '../../src/core/contract/keys/key-set';

function listOf(texts: string[]) {
  const list = new KeyList();
  for (const bytes of texts.map((text) => Buffer.from(text))) list.push(viewOf(bytes), 0, bytes.length, 0);
  return list;
}

test.each<[string, (random: Random, index: number) => string]>([
  ['rising integers', (random, index) => String(random.chance(0.001) ? random.between(0, index) : index)],
  [
    'integers in no order',
    (random) => random.pick(['', '0', '1000000000', '21474836480000']) + random.between(0, 40_000),
  ],
  [
    'texts',
    (random) => `${'é'.repeat(random.chance(0.00005) ? 200_000 : random.between(0, 4))}-${random.between(0, 40_000)}`,
  ],
])('a set of %s does what a Map does, also after going back', (_, keyOf) => {
  const [random, set, lines] = [new Random(1), new KeySet(), new Map<string, number>()];
  for (let round = 0; round < 40; round++) {
    const texts = Array.from({ length: 2500 }, (_, index) => keyOf(random, round * 2500 + index));
    const list = listOf(texts);
    if (round % 3 === 0) {
      const mark = set.mark();
      texts.forEach((_, index) => set.add(list, index, 0));
      set.rollBackTo(mark);
    }
    if (round > 20)
      expect(set.findMissing(list)).toEqual([...texts.keys()].filter((index) => !lines.has(texts[index])));
    const wrong = texts.filter((text, index) => {
      const line = 2 ** round + index;
      const [number, wanted] = [set.add(list, index, line), lines.get(text)];
      lines.set(text, wanted ?? line);
      return number < 0 ? wanted !== undefined : set.lineOf(number) !== wanted || String(set.keyOf(number)) !== text;
    });
    expect(wrong).toEqual([]);
  }
  expect(set.size).toBe(lines.size);
});

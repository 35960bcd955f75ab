import fc from 'fast-check';
import { editsBetween } from '../../src/lsp/check/positions';
import { Lines } from '../../src/lsp/common/lines';
import { Document } from '../../src/lsp/server/document';

const texts = fc
  .array(fc.constantFrom('a', 'b', ',', '😀', '😁', '\n', '\r\n', '\r'), { maxLength: 14 })
  .map((parts) => parts.join(''));

test.each(['Neovim', 'other'])('the edits between two texts turn one into the other, in %s', (client) => {
  let applied = 0;
  fc.assert(
    fc.property(texts, texts, (text, fixed) => {
      const document = new Document({ uri: 'untitled:1', languageId: 'csv', version: 1, text }, client);
      const lines = new Lines(text, document.buffer.breaksAtCr);
      const edits = editsBetween(lines, fixed);
      if (!edits) return;
      const offsets = edits.flatMap(({ range }) => [range.start, range.end].map((place) => lines.offsetAt(place)));
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      const result = edits.reduceRight(
        (now, { newText }, index) => now.slice(0, offsets[2 * index]) + newText + now.slice(offsets[2 * index + 1]),
        text,
      );
      expect([result, edits.every(({ newText }) => Buffer.from(newText).toString() === newText)]).toEqual([
        fixed,
        true,
      ]);
      applied++;
    }),
    { numRuns: 5000 },
  );
  expect(applied).toBeGreaterThan(1500);
});

test('many changes in one message are applied in their order', () => {
  const document = new Document({ uri: 'untitled:1', languageId: 'csv', version: 1, text: 'a\nb\nc\n' }, undefined);
  const at = (line: number, text: string) => ({
    range: { start: { line, character: 0 }, end: { line, character: 1 } },
    text,
  });
  document.edit([at(2, 'C'), at(0, 'x\ny'), at(1, 'Y'), at(2, 'B')], 2);
  expect(document.buffer.text).toBe('x\nY\nB\nC\n');
});

test.each([true, false])(
  'an edited text has the lines of a fresh one, where a lone CR ends a line: %s',
  (breaksAtCr) => {
    const position = fc.record({ line: fc.nat(5), character: fc.nat(4) });
    fc.assert(
      fc.property(texts, fc.array(fc.tuple(position, position, texts)), (text, edits) => {
        const lines = new Lines(text, breaksAtCr);
        for (const [start, end, inserted] of edits) lines.replace({ start, end }, inserted);
        expect(lines).toEqual(new Lines(lines.text, breaksAtCr));
      }),
      { numRuns: 2000 },
    );
  },
);

test.each([
  ['csv (semicolon)', true],
  ['dynamic csv', true],
  ['plaintext', false],
])('a buffer in the language %s is a table: %s', (languageId, isTable) => {
  expect(new Document({ uri: 'untitled:1', languageId, version: 1, text: '' }, undefined).buffer.isTable).toBe(isTable);
});

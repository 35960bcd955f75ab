import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { lintSource } from '../../src';
import type { TextEdit } from '../../src/core/model/report';
import type { DatasetOptions } from '../../src/core/model/settings';
import { fixText, lintText } from '../support/lint';

const findingsOf = async (text: string, settings: DatasetOptions = {}) =>
  (await lintSource(Buffer.from(text), { config: false, settings, edits: true, maxFindings: 0 })).files[0].findings;

/** As an editor would: by lines, and columns in code points. */
function applied(text: string, edits: TextEdit[]) {
  const lines = text.split(/(?<=\n)/);
  const offsetOf = (line: number, column: number) =>
    lines.slice(0, line - 1).join('').length + [...(lines[line - 1] ?? '')].slice(0, column - 1).join('').length;
  return edits.reduceRight(
    (result, edit) =>
      result.slice(0, offsetOf(edit.line, edit.column)) +
      edit.text +
      result.slice(offsetOf(edit.endLine, edit.endColumn)),
    text,
  );
}

test('findings carry edits only on request, and only where they have a fix', async () => {
  const text = 'id,note\n1,"😀 "b" c"\n\n2,x,y\n3,z\n';
  expect((await lintText(text)).findings.map(({ edits }) => edits)).toEqual([undefined, undefined, undefined]);
  const insert = (column: number) => ({ line: 2, column, endLine: 2, endColumn: column, text: '"' });
  expect((await findingsOf(text)).map(({ fixable, edits }) => [fixable, edits])).toEqual([
    [true, [insert(6), insert(8)]],
    [false, [{ line: 3, column: 1, endLine: 4, endColumn: 1, text: '' }]],
    [false, undefined],
  ]);
});

test('the edits of a finding give what fixing the file gives', async () => {
  const random = new Random(3);
  let compared = 0;
  for (let count = 0; count < 150; count++) {
    const { bytes, settings } = plantFaults(madeUpTable(random), random, 1);
    const text = bytes.toString();
    const findings = Buffer.from(text).equals(bytes) ? await findingsOf(text, settings) : [];
    if (findings.length !== 1 || !findings[0].edits) continue;
    expect(applied(text, findings[0].edits)).toBe((await fixText(bytes, settings, true)).bytes.toString());
    compared++;
  }
  expect(compared).toBeGreaterThan(50);
});

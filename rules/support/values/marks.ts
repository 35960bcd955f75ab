// Spaces and marks at the ends of a value. They can be odd in a column of any form.
import { picked } from '../../../src/core/contract/cells/kernel-filters';
import type { Batch } from '../../../src/core/engine/rule/bytes';
import type { Form, Oddity } from './form';

const PADDING = /^[\s\u200b\u2060\ufeff]+|[\s\u200b\u2060\ufeff]+$/g;
/** Marks that are typed by accident, because they are next to Enter or Tab, or are left over from a list. */
const STRAY_MARK = /^[`\\,;|\]}](?=[\p{L}\d])|(?<=[\p{L}\d])[`\\,;|[\]{}]$/u;
const PARTNERS: Record<string, string> = { '[': ']', ']': '[', '{': '}', '}': '{' };

export function paddingOf(value: string): Oddity | undefined {
  const likely = value.replace(PADDING, '');
  if (likely === value) return undefined;
  const padding = value.replace(likely, '');
  const what = /^ +$/.test(padding) ? 'a space' : /^\s+$/.test(padding) ? 'white space' : 'an invisible character';
  const where = value.startsWith(likely) ? 'at its end' : value.endsWith(likely) ? 'at its start' : 'at both ends';
  return { kind: 'padding', problem: `has ${what} ${where}`, likely };
}

/** A mark is not stray if the value has it, or its partner, in another place too. */
export function strayMarkOf(value: string): Oddity | undefined {
  const mark = STRAY_MARK.exec(value)?.[0];
  if (mark === undefined) return undefined;
  const likely = value.replace(STRAY_MARK, '');
  if (likely.includes(PARTNERS[mark] ?? mark)) return undefined;
  const where = value.startsWith(mark) ? 'starts' : 'ends';
  return { kind: `mark ${mark}`, problem: `${where} with a stray "${mark}"`, likely };
}

/** 1 for the bytes with which a value that has padding or a stray mark can start or end. */
const MAY_BE_ODD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= 0x80 || !/[\w.!?()/-]/.test(String.fromCharCode(byte))),
);

function pickByEnds(batch: Batch, field: number): Int32Array {
  const { bounds, count, width } = batch;
  const { bytes } = batch.text;
  const { picks } = batch.workspace;
  let size = 0;
  for (let row = 0, at = 2 * field; row < count; row++, at += 2 * width) {
    const start = bounds[at];
    const end = bounds[at + 1];
    if (start === end || (MAY_BE_ODD[bytes[start]] | MAY_BE_ODD[bytes[end - 1]]) !== 0) picks[size++] = row;
  }
  return picked(batch, size);
}

/** The form of a column that has no other. */
export const TEXT: Form = {
  evidence: 'do not',
  fits: (value) => !paddingOf(value) && !strayMarkOf(value),
  oddityOf: (value) => strayMarkOf(value) ?? { kind: 'text' },
  pick: pickByEnds,
};

// The layout of a value says which kind of character is at each position: "QX-5417" has the layout "AA-9999".
import { prefilterLayout } from '../../../src/core/contract/cells/kernel-filters';
import type { Form } from './form';

export const layoutOf = (value: string): string =>
  value.replace(/[a-z]/g, 'a').replace(/[A-Z]/g, 'A').replace(/\d/g, '9');

/** Returns the most common result of `keyOf`, with the values that have it. */
export function commonest(values: readonly string[], keyOf: (value: string) => string): [string, string[]] {
  const groups = new Map<string, string[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return [...groups].reduce((most, other) => (other[1].length > most[1].length ? other : most));
}

/** Returns a quick way to skip the cells with a layout. If `fixed` is given, they must also have its text. */
export function skipLayout(layout: string, fixed?: { at: number; text: string }): Form['pick'] {
  const [lowest, highest] = [layout.replaceAll('9', '0'), layout.replaceAll('a', 'z').replaceAll('A', 'Z')].map((text) =>
    Buffer.from(fixed ? text.slice(0, fixed.at) + fixed.text + text.slice(fixed.at + fixed.text.length) : text),
  );
  return (batch, field) => prefilterLayout(batch, field, lowest, highest);
}

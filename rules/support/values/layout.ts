// The layout of a value says which kind of character is at each position: "QX-5417" has the layout "AA-9999".

function kindOf(character: string): string {
  if (character >= '0' && character <= '9') return '9';
  if (character >= 'A' && character <= 'Z') return 'A';
  return character >= 'a' && character <= 'z' ? 'a' : character;
}

export function layoutOf(value: string): string {
  let layout = '';
  for (let at = 0; at < value.length; at++) layout += kindOf(value[at]);
  return layout;
}

/** Returns the most common result of `keyOf`, with the values that have it. */
export function commonest(values: readonly string[], keyOf: (value: string) => string): [string, string[]] {
  const groups = new Map<string, string[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return [...groups].reduce((most, other) => (other[1].length > most[1].length ? other : most));
}

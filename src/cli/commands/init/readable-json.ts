const LINE_WIDTH = 120;

function labelled(value: object): [label: string, member: unknown][] {
  return Object.entries(value).map(([key, member]) => [Array.isArray(value) ? '' : `${JSON.stringify(key)}: `, member]);
}

function onOneLine(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = labelled(value).map(([label, member]) => label + onOneLine(member));
  return Array.isArray(value) ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
}

/** Matches the keys that start a new line in an object of several lines, so that they are easy to find. */
const LEADING = /^"(?:datasets|encoding|header|columns|columnPatterns)": [[{"]/;

/** Formats JSON with several items on each line, because a config has long lists of short names. */
export function readableJson(value: unknown, indent = '', lead = 0): string {
  const line = onOneLine(value);
  const fits = indent !== '' && indent.length + lead + line.length < LINE_WIDTH;
  if (typeof value !== 'object' || value === null || fits) return line;
  const inner = `${indent}  `;
  const lines: string[] = [];
  for (const [label, member] of labelled(value)) {
    const text = label + readableJson(member, inner, label.length);
    const joined = `${lines.at(-1)}, ${text}`;
    const startsLine = lines.length === 0 || text.startsWith('{') || LEADING.test(text) || joined.includes('\n');
    if (startsLine || inner.length + joined.length >= LINE_WIDTH) lines.push(text);
    else lines[lines.length - 1] = joined;
  }
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${lines.map((text) => inner + text).join(',\n')}\n${indent}${close}`;
}

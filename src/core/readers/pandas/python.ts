// Writes users' text as Python literals, so that it always stays data.
import { escapedJson } from '../../common/escape';
import type { SimpleLetter } from '../loading/simple-patterns';

export const STRPTIME_CODES: Record<SimpleLetter, string> = {
  ...{ y: '%Y', M: '%m', MMM: '%b', MMMM: '%B', d: '%d', T: 'T' },
  ...{ H: '%H', h: '%I', a: '%p', m: '%M', s: '%S', S: '%f' },
};

/** A JSON string is a valid literal in Python. */
export const pyText = (text: string): string => (text === '"' ? `'"'` : escapedJson(text));

/** Returns a raw literal where that is possible, because it is easier to read. */
export function pyRegex(regex: string): string {
  const quote = regex.includes('"') ? "'" : '"';
  const isPlain = /^[ -~]*$/.test(regex) && !regex.includes(quote) && !regex.includes('##') && !regex.endsWith('\\');
  return isPlain ? `r${quote}${regex}${quote}` : pyText(regex);
}

export const pyList = (texts: readonly string[]): string => `[${texts.map(pyText).join(', ')}]`;

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

const MAX_LINE = 100;

/** Returns a call, list or dict on one line if it fits, and otherwise with one item a line. Items can have lines. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const line = open + items.join(', ') + close;
  if (line.length <= MAX_LINE - 12 && !line.includes('\n')) return line;
  return [open, ...indent(items.flatMap((item) => `${item},`.split('\n'))), close].join('\n');
}

/** Collects the imports and functions that the statements of a script need. */
export class PythonScript {
  private readonly imports = new Map<string, Set<string>>();
  private readonly functions = new Map<string, string>();

  /** Imports a module, or a name from it. Returns what the code calls it. */
  use(module: string, name?: string): string {
    const names = this.imports.get(module) ?? new Set();
    this.imports.set(module, name === undefined ? names : names.add(name));
    return name ?? module;
  }

  /** Defines a function, unless an equal one exists. Returns its name. */
  define(name: string, parameters: string, body: readonly string[]): string {
    const definition = [`(${parameters}):`, ...indent(body.flatMap((line) => line.split('\n')))].join('\n');
    const namesakes = [...this.functions.values()].filter((other) => other.startsWith(name)).length;
    const own = this.functions.get(definition) ?? (namesakes === 0 ? name : `${name}_${namesakes + 1}`);
    this.functions.set(definition, own);
    return own;
  }

  /** The comments come after the imports, because Python takes "coding:" in the first two lines for a command. */
  render(comments: readonly string[], statements: readonly string[]): string {
    const imports = [...this.imports]
      .map(([module, names]) =>
        names.size > 0 ? `from ${module} import ${[...names].sort().join(', ')}` : `import ${module}`,
      )
      .sort((a, b) => Number(a.startsWith('from')) - Number(b.startsWith('from')) || (a < b ? -1 : 1));
    const head = [imports.join('\n'), 'import pandas as pd'].filter(Boolean).join('\n\n');
    const functions = [...this.functions].map(([definition, name]) => `def ${name}${definition}`);
    const main = [...comments.map((comment) => `# ${comment}`), ...statements].join('\n');
    return `${[head, ...functions, main].join(functions.length > 0 ? '\n\n\n' : '\n\n')}\n`;
  }
}

// The replacements that turn a cell into plain text for its type. JavaScript, Python and PostgreSQL can all run them.
import { escapeRegExp } from '../../common/regexp';
import type { ColumnSpec } from '../../contract/values/column';
import { signSteps } from '../../contract/values/numbers';

/** Replaces every occurrence of a text, or every match of a regular expression. There, `to` can be \1. */
export type TextStep = ({ text: string } | { regex: string }) & { to: string };

/** The characters that JavaScript's `trim` removes. */
const SPACES = String.raw`[\t-\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]+`;

export const TRIM_STEP: TextStep = { regex: `^${SPACES}|${SPACES}$`, to: '' };

const JOIN_STEP: TextStep = { regex: String.raw`[ \t\r\n]+`, to: ' ' };

const WHITESPACE_STEPS = {
  trim: [TRIM_STEP],
  replace: [{ regex: String.raw`[\t\r\n]`, to: ' ' }],
  join: [JOIN_STEP],
  collapse: [JOIN_STEP, { regex: '^ | $', to: '' }],
};

/** Returns the steps for the `whitespace` of a schema file. */
export const whitespaceSteps = ({ options: { whitespace } }: ColumnSpec): TextStep[] =>
  whitespace ? WHITESPACE_STEPS[whitespace] : [];

/** Returns the steps for what a schema file allows around a number, and for a sign before NaN. */
function unusualSteps({ numberForm, nonFinite }: ColumnSpec): TextStep[] {
  const scales = numberForm?.regex.includes('<scale>') ? Object.entries({ '%': 'e-2', '‰': 'e-3' }) : [];
  const around = [
    { regex: '^[^0-9+.-]*([+-]?)[^0-9+.-]*(?=[.]?[0-9])', to: '\\1' },
    { regex: '(?<=[0-9])[^0-9]+$', to: '' },
  ];
  return [
    ...scales.map(([symbol, to]) => ({ regex: ` ?${symbol}$`, to })),
    ...(numberForm ? around : []),
    ...(nonFinite ? [{ regex: '^[+-](?=[nN])', to: '' }] : []),
  ];
}

/** Returns the steps that turn a number into a form such as -1234.5. `isUnusual`: see `ValueTrait.unusual`. */
export function numberSteps(column: ColumnSpec, isUnusual: boolean): TextStep[] {
  const { type, groupSeparator, decimalSeparator } = column;
  const steps: TextStep[] = signSteps(column);
  if (groupSeparator === ' ') steps.push({ regex: String.raw`[ \u00a0\u202f]`, to: '' });
  else if (groupSeparator !== null) steps.push({ text: groupSeparator, to: '' });
  if (type === 'number' && decimalSeparator !== '.') steps.push({ text: decimalSeparator, to: '.' });
  return isUnusual ? [...steps, ...unusualSteps(column)] : steps;
}

export function compileSteps(steps: readonly TextStep[]): (text: string) => string {
  const compiled = steps.map((step) => ({
    pattern: new RegExp('regex' in step ? step.regex : escapeRegExp(step.text), 'g'),
    to: step.to.replace('\\1', '$$1'),
  }));
  return (text) => compiled.reduce((result, { pattern, to }) => result.replace(pattern, to), text);
}

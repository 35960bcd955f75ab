import { regExpProblem } from '../../contract/constraints/pattern';
import { didYouMean, quoted } from '../../common/wording';
import { compilePattern, PatternError } from '../../patterns/dates/pattern';
import type { ColumnType, Settings } from '../../model/settings';
import { readerOf } from '../../readers';
import { TEXT_FORMATS } from '../../contract/values/text-formats';
import { TIME_FORMATS, timeFormatNamed } from '../../contract/values/time-formats';
import type { Refuse } from './refuse';

export function checkRegExp(source: string, keys: string[], refuse: Refuse): void {
  const problem = regExpProblem(source);
  if (problem !== undefined) refuse(keys, problem);
}

function patternProblem(text: string, type: ColumnType, settings: Settings): string | undefined {
  const needed = TEXT_FORMATS.has(text) ? 'string' : timeFormatNamed(text)?.type;
  if (needed) return needed === type ? undefined : `needs "type" to be "${needed}"`;
  try {
    const pattern = compilePattern(text, { locale: 'en-US' });
    return readerOf(settings).patternProblem?.(pattern);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    const names = TIME_FORMATS.map(({ name }) => name);
    const hint = didYouMean(text, names);
    return hint === '' ? error.message : `is not a valid pattern${hint}`;
  }
}

export function checkPatterns(
  patterns: string[],
  type: ColumnType,
  settings: Settings,
  keys: string[],
  refuse: Refuse,
): void {
  for (const pattern of patterns) {
    const problem = patternProblem(pattern, type, settings);
    if (problem !== undefined) refuse(keys, `${quoted(pattern)}: ${problem}`);
  }
}

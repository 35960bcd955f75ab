import type { Level, Settings } from '../model/settings';
import type { AnyRule, FileFacts } from '../rule/bytes';
import type { Column } from '../values/column';

/** The rules that can find something in a file. */
export interface Choice {
  rules: readonly AnyRule[];
  /** One thread must see every batch. */
  isSequential: boolean;
}

export function levelOf(rule: AnyRule, settings: Settings): Level {
  if (Object.hasOwn(settings.rules, rule.id)) return settings.rules[rule.id];
  return settings.dataset === null ? (rule.levelWithoutDataset ?? rule.level) : rule.level;
}

function choose(all: readonly AnyRule[], { settings, columns }: FileFacts): Choice {
  const isOn = (rule: AnyRule): boolean =>
    levelOf(rule, settings) !== 'off' || columns.some(({ options }) => (options.rules?.[rule.id] ?? 'off') !== 'off');
  const rules = all.filter((rule) => isOn(rule) && (!rule.needs || columns.some(rule.needs)));
  return { rules, isSequential: rules.some((rule) => !rule.docs || rule.isSequential) };
}

/** Files with the same settings and header share their columns, and so the choice. */
const latest = new WeakMap<Column[], { all: readonly AnyRule[]; choice: Choice }>();

export function chooseRules(all: readonly AnyRule[], file: FileFacts): Choice {
  if (file.otherFormat)
    return choose(
      all.filter(({ id }) => id === 'not-csv'),
      file,
    );
  let kept = latest.get(file.columns);
  if (kept?.all !== all) latest.set(file.columns, (kept = { all, choice: choose(all, file) }));
  return kept.choice;
}

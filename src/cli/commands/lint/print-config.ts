import { resolve } from 'node:path';
import { UserError } from '../../../core/common/errors';
import type { RuleSetting } from '../../../core/model/settings';
import { escapedJson } from '../../../core/common/escape';
import type { ByteRule } from '../../../core/engine/rule/bytes';
import { levelOf, optionsOf } from '../../../core/engine/rule/settings';
import { refuseFlawed, schemaNotices } from '../../../node/run/schema-notices';
import { fileTarget } from '../../../node/run/select';
import type { Target } from '../../../node/run/target';
import { relativePath } from '../../../project/paths';
import type { Flags } from '../../common/flags';
import { notify, print } from '../../common/io';
import { openSelection } from '../../common/run';

function shownSettings({ file, project, settings }: Target): object {
  const settingOf = (rule: ByteRule): RuleSetting =>
    Object.hasOwn(settings.ruleOptions, rule.id)
      ? [levelOf(rule, settings), optionsOf(rule, settings)]
      : levelOf(rule, settings);
  const rules = Object.fromEntries(project.rules.map((rule) => [rule.id, settingOf(rule)]));
  const config = project.file === undefined ? null : relativePath(process.cwd(), project.file);
  const foreignKeys =
    settings.foreignKeys &&
    settings.relations?.references.map(({ columns, dataset, to, absent }) => ({ columns, dataset, to, absent }));
  const checks = Object.entries(settings.checks ?? {}).map(([name, condition]) => {
    const options = Object.hasOwn(settings.checkOptions ?? {}, name) && settings.checkOptions?.[name];
    return [name, options ? { condition, ...options } : condition] as const;
  });
  const internal = {
    checkOptions: undefined,
    ruleOptions: undefined,
    relations: undefined,
    strictMonthNames: undefined,
    mustLoad: undefined,
    detectsHeader: undefined,
  };
  return {
    config,
    ignored: project.ignores(file),
    ...settings,
    foreignKeys,
    checks: settings.checks && Object.fromEntries(checks),
    rules,
    ...internal,
  };
}

/** Prints the settings of a data file. For a schema file, prints a list with the settings of each file it describes. */
export async function printConfig(path: string, flags: Flags): Promise<number> {
  const selection = await openSelection(flags);
  for (const other of flags.positionals) await selection.describedBy(resolve(other));
  const described = await selection.describedBy(resolve(path));
  const [failure] = selection.failures;
  if (failure) throw new UserError(`${failure.path}: ${failure.message}`);
  const targets = await Promise.all((described ?? [path]).map((file) => fileTarget(selection, file)));
  targets.forEach(refuseFlawed);
  const shown = described
    ? targets.map((target) => ({ path: target.path, ...shownSettings(target) }))
    : shownSettings(targets[0]);
  schemaNotices(targets, selection.finder).forEach(notify);
  await print([`${escapedJson(shown, 2)}\n`]);
  return 0;
}

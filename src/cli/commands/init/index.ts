import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { plural } from '../../../core/common/wording';
import { assembleReport } from '../../../core/report/assemble';
import { escapeForLog } from '../../../core/common/escape';
import { configFilesIn, ConfigFinder } from '../../../node/config/load';
import { runTargets } from '../../../node/run/run';
import { schemaNotices } from '../../../node/run/schema-notices';
import { Selection } from '../../../node/run/select';
import { renderReport } from '../../../node/write/render';
import { COLOR_FLAG, type Command, configOptions, DATASET_FLAGS, JOBS_FLAG, toggled } from '../../common/flags';
import { notify, print, wantsColor } from '../../common/io';
import { TERMINAL_NEEDS } from '../../common/output';
import { progressBar } from '../../common/progress';
import { provideSchema } from './editor-schema';

const FILE_NAME = '.csvlintrc.json';
/** The longest config that is printed. A longer one would push the notes and findings off the screen. */
const MAX_SHOWN_LINES = 80;

export const initCommand: Command = {
  usage: 'init [paths...]',
  summary: `Infer a config from the files, and write it to ${FILE_NAME}`,
  examples: ['init data/'],
  flags: { force: toggled('Replace an existing config'), ...JOBS_FLAG, ...COLOR_FLAG, ...DATASET_FLAGS },
  async run(flags) {
    const { cwd, settings: { rules, schema, ...given } = {} } = configOptions(flags);
    const jobs = flags.count('jobs', 1);
    const existing = configFilesIn(cwd);
    if (existing.length > 0 && !flags.toggle('force'))
      throw new UserError(`${existing[0]} already has a config; use --force to write ${FILE_NAME} anyway`);
    const found = new Selection(
      await ConfigFinder.open({ cwd, config: false, settings: { ...given, rules, schema } }, BUILT_IN_RULES),
      cwd,
    );
    const paths = flags.positionals.length > 0 ? flags.positionals : ['.'];
    // Ignore the notices: they would only say that schema files are unused, and the new config will use them.
    await found.add(paths, () => undefined);
    if (found.failures.length > 0) throw new UserError(`${found.failures[0].path}: ${found.failures[0].message}`);

    const [{ inferConfig }, { readableJson }] = await Promise.all([import('./infer'), import('./readable-json')]);
    const described = await (await import('./schemas')).findSchemaDatasets(found, paths);
    // The progress bar counts each file twice: once to infer the config, and once to lint with it.
    const { length } = found.targets;
    const bar = progressBar(2 * length);
    const { config, notes, unread, samples } = await inferConfig(
      found.targets,
      cwd,
      given,
      described,
      bar?.update,
    ).finally(() => bar?.clear());
    const written = new Selection(await ConfigFinder.open({ cwd, config }, BUILT_IN_RULES), cwd);
    const text = readableJson({ $schema: provideSchema(cwd, notes), ...config });
    writeFileSync(join(cwd, FILE_NAME), `${text}\n`);
    const activeConfig = configFilesIn(cwd)[0];
    if (activeConfig !== FILE_NAME) notes.push(`${activeConfig} takes priority over ${FILE_NAME}; remove its config`);
    for (const failure of unread) notify(failure);

    for (const file of [...found.targets.map((target) => target.file), ...described.files])
      await written.consider(file, 'dataset-only');
    notes.push(...(await (await import('./dependency-hints')).dependencyNotes(samples, written.targets)));
    notes.push(...schemaNotices(written.targets, written.finder));
    const { results, failures } = await runTargets(written.targets, BUILT_IN_RULES, {
      ...TERMINAL_NEEDS,
      jobs,
      onProgress: bar && ((done, path) => bar.update(length + done, path)),
    });
    bar?.clear();
    const reports = results.map((result) => result.report);
    const report = assembleReport(reports, failures);
    const configLines = text.split('\n');
    const isShown = configLines.length <= MAX_SHOWN_LINES;
    const lines = [
      `Wrote ${FILE_NAME}, with ${plural(config.datasets?.length ?? 0, 'dataset')}${isShown ? ':' : '.'}`,
      '',
      ...(isShown ? [...configLines, ''] : []),
      ...notes.map((note) => `note: ${note}`),
      ...(notes.length > 0 ? [''] : []),
      'With this config, csvlint finds:',
      '',
    ];
    await print([
      ...lines.map((line) => `${escapeForLog(line)}\n`),
      ...renderReport(report, 'pretty', { rules: BUILT_IN_RULES, color: wantsColor(flags.toggle('color')) }),
    ]);
    return unread.length > 0 ? 2 : 0;
  },
};

import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { ConfigFinder } from '../../../node/config/load';
import { Selection } from '../../../node/run/select';
import { type Command, CONFIG_FLAGS, configOptions, toggled } from '../../common/flags';
import { print } from '../../common/io';

/** An internal command for spark/csvlint_job.py, which lists folders that only the cluster can read. */
export const selectFilesCommand: Command = {
  usage: '__select-files',
  summary: 'Read a JSON list of paths from stdin, and print those that csvlint would check in a folder',
  isHidden: true,
  flags: { ...CONFIG_FLAGS, linked: toggled('Print only the files that are linked to other files by keys') },
  async run(flags) {
    const options = configOptions(flags);
    const selection = new Selection(await ConfigFinder.open(options, BUILT_IN_RULES), options.cwd);
    const paths = (await (await import('node:stream/consumers')).json(process.stdin)) as string[];
    for (const path of paths) await selection.consider(resolve(path), 'in-folder');
    if (selection.failures.length > 0) throw new UserError(selection.failures[0].message);
    // The job sends only the config to its executors, so they would silently ignore a schema file.
    if (selection.targets.some(({ file, project }) => project.namesSchemaFor(file)))
      throw new UserError('the Spark job cannot use the key "schema"; declare the settings in the config');
    const targets = selection.targets.filter(({ settings }) => settings.relations ?? !flags.toggle('linked'));
    await print([JSON.stringify(targets.map(({ path }) => path))]);
    return 0;
  },
};

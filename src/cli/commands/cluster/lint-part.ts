import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { Engine } from '../../../core/engine/engine';
import type { Answer } from '../../../core/contract/keys/by-join';
import { assembleReport } from '../../../core/report/assemble';
import { keyLoaderOf } from '../../../core/rows/gather-keys';
import { ConfigFinder } from '../../../node/config/load';
import { memberOf } from '../../../node/run/linking';
import { runTargets } from '../../../node/run/run';
import { fileTarget, Selection } from '../../../node/run/select';
import { sha256 } from '../../../node/system/sha256';
import { type Command, CONFIG_FLAGS, configOptions, valued } from '../../common/flags';
import { LineWriter, print } from '../../common/io';

const STEPS = ['keys', 'spellings', 'folded-keys', 'report'];

function* answersIn(file: string): Generator<Answer> {
  const bytes = readFileSync(file);
  for (let [start, end] = [0, bytes.indexOf('\n')]; end >= 0; start = end + 1, end = bytes.indexOf('\n', start))
    yield JSON.parse(bytes.toString('utf8', start, end)) as Answer;
}

/** An internal command for spark/csvlint_job.py. core/contract/keys/by-join.ts explains the steps. */
export const lintPartCommand: Command = {
  usage: '__lint-part STEP NAME DATA ANSWERS',
  summary: 'Run one step of the Spark job on one file, and print JSON lines',
  isHidden: true,
  flags: {
    ...CONFIG_FLAGS,
    child: valued('A file that refers to the keys of this one'),
    dataset: valued("Read the file as the dataset with this index in the child's config"),
  },
  async run(flags) {
    const [step, name, data, answers] = flags.positionals;
    if (!STEPS.includes(step) || answers === undefined)
      throw new UserError('the Spark job is from another csvlint version');
    const options = configOptions(flags);
    const selection = new Selection(await ConfigFinder.open(options, BUILT_IN_RULES), options.cwd);
    const own = await fileTarget(selection, name).catch((error: unknown) => {
      if (step !== 'report' || !(error instanceof UserError)) throw error;
      selection.fail(resolve(name), error);
    });
    if (!own) {
      await print([JSON.stringify(assembleReport([], selection.failures))]);
      return 0;
    }
    const child = flags.text('child');
    const { project } = child === undefined ? own : await fileTarget(selection, child);
    const { settings } = child === undefined ? own : project.datasets[Number(flags.text('dataset'))];
    const target = { ...own, project, settings, read: () => data };
    // Each schema file that "auto" finds numbers its datasets anew.
    const scope = project.descriptors.map(({ label }) => `${label} `).join('');
    const lines = new LineWriter();
    const { JoinedFile } = await import('../../../core/contract/keys/by-join');
    const loader = keyLoaderOf(new Engine(target.project.rules, sha256));
    const file = new JoinedFile(memberOf(target), loader, scope, (statement) => {
      if (step !== 'report') lines.add(JSON.stringify(statement));
    });
    if (step === 'keys') {
      await file.stateKeys();
      if (child === undefined) await file.askForKeys();
    } else if (step === 'folded-keys') await file.stateFoldedKeys();
    else {
      const links = file.linksFrom(answersIn(answers));
      const { results, failures } = await runTargets([target], BUILT_IN_RULES, {
        jobs: 1,
        linksOf: () => Promise.resolve(links),
      });
      const reports = results.map(({ report }) => report);
      if (step === 'report') lines.add(JSON.stringify(assembleReport(reports, failures)));
    }
    lines.flush();
    return 0;
  },
};

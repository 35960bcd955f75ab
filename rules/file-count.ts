import { plural, quoted } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/engine/rule/bytes';

/** Fingerprints and baselines store a hash of this text, so it must never change. The message can be reworded. */
const identityOf = (files: number): string => `${files} files, too few`;

export default {
  id: 'file-count',
  level: 'error',
  summary: 'A dataset with fewer files than `minFiles`.',
  traits: ['missing-files'],
  docs: {
    why: 'A delivery that never came has no file to report an error in, so the run would pass. The files are counted when a run covers the whole dataset: with no paths, or with a folder that contains all its globs. The finding has a glob of the dataset as its path. With `--staged` and `--since`, it is reported only if the change removes a file or raises `minFiles`.',
    howToFix: 'Find out why the file is missing, check the `files` of the dataset, or lower `minFiles`.',
  },
  parallel: true,
  needsSettings: ({ foundFiles }) => foundFiles !== undefined,
  create: (context) => ({
    end() {
      const { dataset, foundFiles = 0, minFiles = 0 } = context.file.settings;
      const found = foundFiles === 0 ? 'no file' : plural(foundFiles, 'file');
      // A dataset that has gained files, but too few, has no new fault.
      const aliases = Array.from({ length: foundFiles }, (_, fewer) => identityOf(fewer));
      context.report(
        { identity: identityOf(foundFiles), aliases },
        {
          message: `the dataset ${quoted(dataset ?? '')} has ${found}, but needs at least ${minFiles} ("minFiles")`,
          help: 'add the missing files, check the "files" of the dataset, or lower "minFiles"',
        },
      );
    },
  }),
} satisfies ByteRule;

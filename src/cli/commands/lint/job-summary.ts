import { appendFileSync, statSync } from 'node:fs';
import { DEFAULT_MAX_ROWS } from '../../../core/model/diff';
import { markdownDiff } from '../../../core/report/diff-markdown';
import { MAX_SUMMARY_BYTES } from '../../../core/report/github';
import { diffTargets } from '../../../node/run/diff';
import type { Target } from '../../../node/run/target';

const HEADING = '\n## Changes\n\n';

/** Adds the diff of the changed files to GitHub's job summary, in the room that the findings have left. */
export async function appendDiff(summaryFile: string, targets: Target[]): Promise<void> {
  const diff = await diffTargets(targets, [], { maxRows: DEFAULT_MAX_ROWS.markdown, foldsPatterns: true });
  if (diff.files.length > 0)
    appendFileSync(summaryFile, HEADING + markdownDiff(diff, MAX_SUMMARY_BYTES - statSync(summaryFile).size));
}

// Finds the commit that a workflow run is compared with, and fetches it if the checkout is shallow.
import { readFileSync } from 'node:fs';
import { causeOf, UserError } from '../core/common/errors';
import { escapeForLog } from '../core/common/escape';
import { Repository } from '../node/git/repository';

/** The parts of GitHub's event that say what has changed. */
interface WorkflowEvent {
  before?: string;
  merge_group?: { base_sha: string };
  repository?: { default_branch?: string };
}

function fetch(repository: Repository, flags: string[], refspec: string): void {
  try {
    repository.text(['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', ...flags, '--', 'origin', refspec]);
  } catch (error) {
    throw new UserError(
      `the earlier commits cannot be fetched (${causeOf(error)}); set "fetch-depth: 0" on actions/checkout`,
    );
  }
}

/** Returns `ref`, fetched if needed. A shallow clone gets its full history, or the merge base could be wrong. */
function fetched(repository: Repository, ref: string, refspec = ref): string {
  if (repository.isShallow()) fetch(repository, ['--unshallow'], refspec);
  else if (!repository.commitOf(ref)) fetch(repository, [], refspec);
  return ref;
}

function fetchedBranch(repository: Repository, name: string): string {
  return fetched(repository, `origin/${name}`, `+refs/heads/${name}:refs/remotes/origin/${name}`);
}

/** Returns the commit to compare with. If there is none, returns undefined, and the Action reports all findings. */
export function baseOf(env: NodeJS.ProcessEnv): string | undefined {
  const { GITHUB_EVENT_NAME: kind, GITHUB_EVENT_PATH: path, GITHUB_BASE_REF: target, GITHUB_REF: ref = '' } = env;
  const event = (path ? JSON.parse(readFileSync(path, 'utf8')) : {}) as WorkflowEvent;
  const isPush = kind === 'push' && ref.startsWith('refs/heads/');
  if (!target && !event.merge_group && !isPush) return undefined;
  const repository = Repository.around(process.cwd());
  const head = repository.head();
  if (kind === 'pull_request_target' && head === env.GITHUB_SHA)
    throw new UserError('the checkout is the base branch, which has none of the changes; use the "pull_request" event');
  // GitHub checks out a merge commit for the pull request, so only its parents need to be fetched.
  if (kind === 'pull_request' && ref.endsWith('/merge') && head === env.GITHUB_SHA) {
    if (!repository.commitOf('HEAD^2') && repository.isShallow()) fetch(repository, ['--depth=2'], head);
    if (repository.commitOf('HEAD^2')) return repository.commitOf('HEAD^1');
  }
  if (target) return fetchedBranch(repository, target);
  if (event.merge_group) return fetched(repository, event.merge_group.base_sha);
  const [main, before] = [event.repository?.default_branch, event.before ?? ''];
  try {
    // Compare a branch with the default branch, not with its last push, where a fault would be new for only one run.
    if (main !== undefined && ref !== `refs/heads/${main}`)
      return repository.mergeBase(fetchedBranch(repository, main));
    return /^0*$/.test(before) ? undefined : repository.mergeBase(fetched(repository, before));
  } catch (error) {
    // After a force push, or on a branch with unrelated history, there is nothing to compare with.
    console.log(escapeForLog(`No earlier commit was found: ${causeOf(error)}`));
    return undefined;
  }
}

import type { ByteContext } from '../../src/core/engine/rule/bytes';
import { addCount, countsOf } from './common/counters';

/**
 * Makes one kind of fix unsafe in the whole file, once a rule calls `raise` because some row shows that the fix may be
 * wrong. If the same pass has offered that fix as safe, the file is read again, and the new pass offers it as unsafe.
 */
export class SafetyVeto {
  private isAllowed: boolean | undefined;

  constructor(
    private readonly context: ByteContext,
    private readonly name: string,
  ) {}

  raise(): void {
    addCount(this.context, `${this.name} vetoed`);
  }

  get isRaised(): boolean {
    return countsOf(this.context).has(`${this.name} vetoed`);
  }

  /** False if an earlier pass raised the veto. Call this only for a fix that is otherwise safe. */
  allowsSafeFix(): boolean {
    if (this.isAllowed === undefined) addCount(this.context, `${this.name} relied on`);
    return (this.isAllowed ??= this.context.recall(this.name) === undefined);
  }

  end(): void {
    const { context, name } = this;
    const counts = countsOf(context);
    if (counts.size > 1 && this.isRaised && counts.has(`${name} relied on`)) context.readAgain(name, 'vetoed');
  }
}

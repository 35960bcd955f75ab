import type { ByteContext } from '../../src/core/engine/rule/bytes';
import { addCount, countsOf } from './common/counters';

/**
 * Makes one kind of fix unsafe in the whole file, if anything in the file suggests an alternative cause. If a pass both
 * offers such a fix as safe and raises the veto, the file is read again, and that pass offers the fix as unsafe.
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

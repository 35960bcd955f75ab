import type { ByteContext } from '../../src/core/engine/rule/bytes';
import { addCount, countsOf } from './common/counters';

/**
 * Something anywhere in the file that gives a kind of fix a rival. When a pass meets both such a fix and such a
 * thing, the file is read again, and the fix is then unsafe.
 */
export class FileDoubt {
  private isAllowed: boolean | undefined;

  constructor(
    private readonly context: ByteContext,
    private readonly name: string,
  ) {}

  raise(): void {
    addCount(this.context, `${this.name} doubted`);
  }

  get isRaised(): boolean {
    return countsOf(this.context).has(`${this.name} doubted`);
  }

  /** For a fix that has no other rival. */
  allowsFix(): boolean {
    if (this.isAllowed === undefined) addCount(this.context, `${this.name} relied on`);
    return (this.isAllowed ??= this.context.recall(this.name) === undefined);
  }

  end(): void {
    const { context, name } = this;
    const counts = countsOf(context);
    if (counts.size > 1 && counts.has(`${name} doubted`) && counts.has(`${name} relied on`))
      context.readAgain(name, 'doubted');
  }
}

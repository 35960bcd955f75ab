import type { ByteContext } from '../../src/core/engine/rule/bytes';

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
    this.context.count(`${this.name} doubted`);
  }

  get isRaised(): boolean {
    return this.context.counts().has(`${this.name} doubted`);
  }

  /** For a fix that has no other rival. */
  allowsFix(): boolean {
    if (this.isAllowed === undefined) this.context.count(`${this.name} relied on`);
    return (this.isAllowed ??= this.context.recall(this.name) === undefined);
  }

  end(): void {
    const { context, name } = this;
    const counts = context.counts();
    if (counts.size > 1 && counts.has(`${name} doubted`) && counts.has(`${name} relied on`))
      context.readAgain(name, 'doubted');
  }
}

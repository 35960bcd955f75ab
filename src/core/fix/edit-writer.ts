import { Copier } from '../common/copier';
import type { Source, Spool } from '../common/source';
import { encode, encodingKindOf } from '../read/decode/encodings';
import type { Decoding } from '../read/decode/text-stream';
import type { Batch } from '../read/parse/scan/batch';
import type { Edit } from '../engine/rule/bytes';
import { SourceOffsets } from '../read/table/source-offsets';

/** Copies a source and applies edits, whose offsets are in the decoded text. Bytes outside edits stay unchanged. */
export class EditWriter {
  private readonly offsets: SourceOffsets;
  private readonly copier: Copier;
  /** The number of source bytes that have been copied or replaced. */
  private copied = 0;

  constructor(
    private readonly source: Source,
    private readonly decoding: Decoding,
    spool: Spool,
  ) {
    this.offsets = new SourceOffsets(decoding);
    this.copier = new Copier(source, spool);
  }

  /** `edits` must be sorted and must not overlap. Call this for every batch, even for one without edits. */
  writeBatch(batch: Batch, edits: readonly Edit[]): void {
    const { offsets, copier } = this;
    for (const { start, end, text } of edits) {
      copier.copy(this.copied, offsets.of(batch, start));
      this.copied = offsets.of(batch, end);
      copier.write(encode(text, this.decoding.encoding));
    }
    offsets.of(batch, batch.starts[batch.count]);
  }

  /** False if an edit may have landed inside a multi-byte character. Comparing the cells could miss that. */
  get isAligned(): boolean {
    return encodingKindOf(this.decoding.encoding) !== 'multi-byte' || this.offsets.hasReached(this.source.size);
  }

  finish(): void {
    this.copier.copy(this.copied, this.source.size);
    this.copier.flush();
  }
}

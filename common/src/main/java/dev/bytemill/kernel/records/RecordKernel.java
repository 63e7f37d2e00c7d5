package dev.bytemill.kernel.records;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.SortKey;
import dev.bytemill.split.Framing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes whole records into rows.
 *
 * @param expected what a search found every record to hold, which is checked; or null
 * @param wanted the positions and columns that are written; null for those of the decoding
 */
public record RecordKernel(
    Decoding decoding, RowOutput output, @Nullable SortKey expected, @Nullable List<Column> wanted)
    implements RowsKernel {
  /** CSV and text are always flat. */
  public RecordKernel {
    decoding = isTable(output) ? decoding.flattened() : decoding;
  }

  public RecordKernel(Decoding decoding, RowOutput output, @Nullable SortKey expected) {
    this(decoding, output, expected, null);
  }

  private static boolean isTable(RowOutput output) {
    return output instanceof TextOutput text && text.format() != RowFormat.JSONL;
  }

  @Override
  public Framing framing() {
    return decoding.chunks();
  }

  @Override
  public Fold<DecodedRows> begin(FoldContext context) {
    return new RecordFold(
        this,
        context,
        RecordScanner.at(decoding, context.input(), context.start(), context.stores()));
  }

  @Override
  public Fold<DecodedRows> resume(FoldContext context, DecodedRows previous) {
    return decoding.framing().isFixed()
        ? begin(context)
        : new RecordFold(
            this, context, RecordScanner.after(decoding, context.input(), previous.more()));
  }

  @Override
  public boolean denseOutput() {
    return output.inMemory();
  }

  @Override
  public String fingerprint() {
    return "records "
        + decoding.fingerprint()
        + " "
        + output.fingerprint()
        + (decoding.flat() && !isTable(output) ? " flat" : "")
        + (wanted == null ? "" : " " + wanted)
        + (expected == null ? "" : " " + expected.field().name() + "=" + expected.value());
  }
}

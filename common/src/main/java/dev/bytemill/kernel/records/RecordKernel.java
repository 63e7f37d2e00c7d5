package dev.bytemill.kernel.records;

import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes whole records into rows.
 *
 * @param expected what a search found every record to hold, which is checked; or null
 */
public record RecordKernel(Decoding decoding, RowOutput output, @Nullable SortKey expected)
    implements Kernel<DecodedRows> {
  @Override
  public Framing framing() {
    return Framing.units(decoding.shape().length());
  }

  @Override
  public Fold<DecodedRows> begin(FoldContext context) {
    return new RecordFold(this, context);
  }

  @Override
  public boolean denseOutput() {
    return output instanceof TextOutput text && text.folder() == null;
  }

  @Override
  public DecodedRows identity() {
    return DecodedRows.EMPTY;
  }

  @Override
  public long weight(DecodedRows rows) {
    return BinaryCodec.length(rows.text());
  }

  @Override
  public DecodedRows merge(DecodedRows left, DecodedRows right) {
    return left.followedBy(right);
  }

  @Override
  public void write(DecodedRows rows, DataOutput out) throws IOException {
    BinaryCodec.writePieces(rows.text(), out);
    BinaryCodec.writeTexts(rows.parts(), out);
    BinaryCodec.writeLongs(
        new long[] {rows.rows(), rows.nulls(), rows.guarded(), rows.partialEnd()}, out);
  }

  @Override
  public DecodedRows read(DataInput in) throws IOException {
    List<byte[]> text = List.of(BinaryCodec.readBytes(in));
    List<String> parts = BinaryCodec.readTexts(in);
    long[] counts = BinaryCodec.readLongs(in);
    return new DecodedRows(text, parts, counts[0], counts[1], counts[2], counts[3]);
  }

  @Override
  public String fingerprint() {
    return "records "
        + decoding.fingerprint()
        + " "
        + output.fingerprint()
        + (expected == null ? "" : " " + expected.field().name() + "=" + expected.value());
  }
}

package dev.bytemill.kernel.records;

import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Wire;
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
    implements Kernel<Decoded> {
  @Override
  public Framing framing() {
    return Framing.units(decoding.shape().length());
  }

  @Override
  public Fold<Decoded> begin(FoldContext context) {
    return new RecordFold(this, context);
  }

  @Override
  public boolean denseOutput() {
    return output instanceof TextOutput text && text.folder() == null;
  }

  @Override
  public Decoded identity() {
    return Decoded.EMPTY;
  }

  @Override
  public long weight(Decoded rows) {
    return Wire.length(rows.text());
  }

  @Override
  public Decoded merge(Decoded left, Decoded right) {
    return left.followedBy(right);
  }

  @Override
  public void write(Decoded rows, DataOutput out) throws IOException {
    Wire.writePieces(rows.text(), out);
    Wire.writeTexts(rows.parts(), out);
    Wire.writeLongs(new long[] {rows.rows(), rows.nulls(), rows.guarded(), rows.partialEnd()}, out);
  }

  @Override
  public Decoded read(DataInput in) throws IOException {
    List<byte[]> text = List.of(Wire.readBytes(in));
    List<String> parts = Wire.readTexts(in);
    long[] counts = Wire.readLongs(in);
    return new Decoded(text, parts, counts[0], counts[1], counts[2], counts[3]);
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

package dev.bytemill.kernel.records;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Kernel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A kernel that converts records, in either direction, and so gives {@link DecodedRows}. */
public interface RowsKernel extends Kernel<DecodedRows> {
  @Override
  default DecodedRows identity() {
    return DecodedRows.EMPTY;
  }

  @Override
  default long weight(DecodedRows rows) {
    return BinaryCodec.length(rows.text());
  }

  @Override
  default DecodedRows merge(DecodedRows left, DecodedRows right) {
    return left.followedBy(right);
  }

  @Override
  default void write(DecodedRows rows, DataOutput out) throws IOException {
    rows.write(out);
  }

  @Override
  default DecodedRows read(DataInput in) throws IOException {
    return DecodedRows.read(in);
  }
}

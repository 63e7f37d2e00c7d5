package dev.bytemill.sql;

import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.sql.column.ChunkRows;
import dev.bytemill.sql.column.VectorSink;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives the law test the kernel that cuts files into chunks for SQL, and the batch that it fills.
 */
public final class ChunkBatch {
  private final ChunkRows source = new ChunkRows(5);
  private final VectorSink sink = new VectorSink(source.columns());

  public Kernel<DecodedRows> kernel() {
    return source.writing(source.columns(), new VectorSink.Output(sink));
  }

  /** The offsets and contents of the rows since the last call. */
  public String takeRows() {
    String rows =
        IntStream.range(0, sink.count())
            .mapToObj(
                row ->
                    sink.vectors.get(1).getLong(row)
                        + ":"
                        + HexFormat.of().formatHex(sink.vectors.get(2).getBinary(row)))
            .collect(Collectors.joining(" "));
    sink.reset(Long.MAX_VALUE);
    return rows;
  }
}

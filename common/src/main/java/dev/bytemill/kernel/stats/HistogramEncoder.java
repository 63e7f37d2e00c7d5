package dev.bytemill.kernel.stats;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.split.Framing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row for each block of a size. */
public record HistogramEncoder(long blockSize) implements RowEncoder<List<StatsKernel.Block>> {
  public static final List<Column> COLUMNS =
      List.of(
          Column.PATH,
          Column.whole("offset"),
          Column.whole("bytes"),
          Column.whole("sum"),
          Column.of("mean", Column.Kind.DOUBLE),
          Column.whole("min"),
          Column.whole("max"),
          Column.of("entropy", Column.Kind.DOUBLE),
          Column.of("chi_square", Column.Kind.DOUBLE),
          Column.whole("histogram").list());

  public static @Nullable Object[] values(Input input, Histogram h) {
    return new @Nullable Object[] {
      input.path(),
      h.offset(),
      h.bytes(),
      h.sum(),
      h.mean(),
      h.min(),
      h.max(),
      h.entropy(),
      h.chiSquare(),
      h.counts()
    };
  }

  @Override
  public List<Column> columns() {
    return COLUMNS;
  }

  @Override
  public void write(Input input, List<StatsKernel.Block> blocks, ValueSink out, Runnable endRow) {
    for (StatsKernel.Block block : blocks) {
      for (Object value : values(input, block.histogram())) {
        out.put(value);
      }
      endRow.run();
    }
  }

  /** Splits start with a block, so only an input's last one is left for the driver. */
  @Override
  public Framing framing(Framing own) {
    return new Framing(0, 0, 1, blockSize);
  }

  @Override
  public Cut<List<StatsKernel.Block>> cut(List<StatsKernel.Block> blocks, long start) {
    int last = blocks.size() - 1;
    return last < 0 || blocks.get(last).histogram().bytes() == blockSize
        ? new Cut<>(null, blocks, null)
        : new Cut<>(null, blocks.subList(0, last), List.of(blocks.get(last)));
  }
}

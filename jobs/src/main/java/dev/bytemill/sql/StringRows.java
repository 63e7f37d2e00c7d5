package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.strings.StringsEncoder;
import dev.bytemill.kernel.strings.StringsKernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs of printable characters, with the keys of the command. */
record StringRows(StringsKernel kernel) implements RowSource {
  @Override
  public List<Column> columns() {
    return StringsEncoder.COLUMNS;
  }

  @Override
  public List<Column> positions() {
    return columns().subList(0, 2);
  }

  @Override
  public Framing framing() {
    return kernel.framing();
  }

  @Override
  public boolean isRegular() {
    return false;
  }

  /** A narrower range would cut the runs at its edges. */
  @Override
  public boolean hasFixedPositions() {
    return false;
  }

  @Override
  public Filler filler(List<String> names, VectorSink sink) {
    return new Filler() {
      /** It lasts over several chunks while a run is open. */
      private @Nullable Fold<byte[]> fold;

      @Override
      public int fill(Chunk chunk) {
        Input input = chunk.split().input();
        if (fold == null) {
          fold =
              kernel.begin(
                  new FoldContext(input, chunk.offsetOf(chunk.from()), 0, 0, chunk.stores()));
        }
        chunk.advanceTo(fold.accept(chunk));
        if (fold.held() == 0 && !chunk.last()) {
          return 0;
        }
        try (Fold<byte[]> done = fold) {
          fold = null;
          return new StringsEncoder(kernel).write(input, done.finish(), names, sink, () -> {});
        }
      }
    };
  }
}

package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.search.HitEncoder;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.util.List;

/** Search hits, with the keys of the command. */
record HitRows(SearchKernel kernel) implements RowSource {
  /** The bytes of hits in one batch. */
  private static final long BUDGET = 128 * 1024;

  @Override
  public List<Column> columns() {
    return new HitEncoder(kernel).columns();
  }

  @Override
  public List<Column> positions() {
    return columns().subList(0, 2);
  }

  /** A line's number depends on all before it, so then one task reads each input. */
  @Override
  public Framing framing() {
    return kernel.detail().line() ? kernel.framing().uncut() : kernel.framing();
  }

  @Override
  public boolean isRegular() {
    return false;
  }

  /** The hits of an expression, and the numbers of lines, depend on where the input starts. */
  @Override
  public boolean hasFixedPositions() {
    return !kernel.patterns().hasExpressions() && !kernel.detail().line();
  }

  @Override
  public Filler filler(List<String> names, VectorSink sink) {
    return new Filler() {
      private long lineEnds;
      private boolean warned;

      @Override
      public int fill(Chunk chunk) {
        Input input = chunk.split().input();
        long start = chunk.offsetOf(chunk.from());
        try (Fold<Hits> fold =
            kernel.begin(new FoldContext(input, start, BUDGET, BUDGET, chunk.stores()))) {
          chunk.advanceTo(fold.accept(chunk));
          Hits hits = fold.finish().after(start == input.start() ? 0 : lineEnds);
          lineEnds = hits.lineEnds();
          if (!warned && (hits.gaveUp() != Hits.NOWHERE || hits.cut(kernel.patterns()) > 0)) {
            warned = true;
            RecordRows.warn(
                input.path()
                    + ": long matches are cut or given up; raise max-length to get them whole");
          }
          new HitEncoder(kernel).write(input, hits, names, sink, () -> {});
          return hits.size();
        }
      }
    };
  }
}

package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.search.HitEncoder;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.SearchKernel;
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

  @Override
  public Framing framing() {
    return kernel.framing();
  }

  @Override
  public boolean isRegular() {
    return false;
  }

  @Override
  public Filler filler(List<String> names, ValueSink sink) {
    return chunk -> {
      Input input = chunk.split().input();
      try (Fold<Hits> fold =
          kernel.begin(
              new FoldContext(
                  input, chunk.offsetOf(chunk.from()), BUDGET, BUDGET, chunk.stores()))) {
        chunk.advanceTo(fold.accept(chunk));
        Hits hits = fold.finish();
        for (int hit = 0; hit < hits.size(); hit++) {
          for (String name : names) {
            put(name, input, hits, hit, sink);
          }
        }
        return hits.size();
      }
    };
  }

  private void put(String name, Input input, Hits hits, int hit, ValueSink sink) {
    switch (name) {
      case "path" -> sink.putText(input.path());
      case "offset" -> sink.putLong(hits.offset(hit));
      case "length" -> sink.putLong(kernel.patterns().get(hits.pattern(hit)).length());
      case "pattern" -> sink.putText(kernel.patterns().get(hits.pattern(hit)).label());
      default -> {
        Hits.Surroundings around = hits.surroundings().get(hit);
        byte[] bytes =
            name.equals("before")
                ? around.before()
                : name.equals("match") ? around.match() : around.after();
        sink.putBytes(bytes, 0, bytes.length);
      }
    }
  }
}

package dev.bytemill.kernel.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowEncoder;
import java.util.List;
import java.util.stream.Stream;

/** Hits as rows. There may be billions, so nothing is boxed. */
public record HitEncoder(SearchKernel kernel) implements RowEncoder<Hits> {
  @Override
  public List<Column> columns() {
    Stream<String> context =
        kernel.context() == SearchKernel.NO_CONTEXT
            ? Stream.empty()
            : Stream.of("before", "match", "after");
    return Stream.concat(
            Stream.of(
                Column.PATH,
                Column.whole("offset"),
                Column.whole("length"),
                Column.text("pattern")),
            context.map(name -> Column.of(name, Column.Kind.BINARY)))
        .toList();
  }

  @Override
  public void write(Input input, Hits hits, ValueSink out, Runnable endRow) {
    byte[] path = input.path().getBytes(UTF_8);
    int labelled = -1;
    byte[] label = path;
    for (int hit = 0; hit < hits.size(); hit++) {
      BytePattern pattern = kernel.patterns().get(hits.pattern(hit));
      if (hits.pattern(hit) != labelled) {
        labelled = hits.pattern(hit);
        label = pattern.label().getBytes(UTF_8);
      }
      out.putText(path, 0, path.length);
      out.putLong(hits.offset(hit));
      out.putLong(pattern.length());
      out.putText(label, 0, label.length);
      if (kernel.context() != SearchKernel.NO_CONTEXT) {
        Hits.Surroundings around = hits.surroundings().get(hit);
        out.put(around.before());
        out.put(around.match());
        out.put(around.after());
      }
      endRow.run();
    }
  }
}

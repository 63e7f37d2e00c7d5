package dev.bytemill.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Visible;
import dev.bytemill.rows.ByteBuilder;
import dev.bytemill.rows.RowFormat;
import dev.bytemill.rows.RowWriter;
import dev.bytemill.run.Outputs;
import dev.bytemill.run.Table;
import dev.bytemill.search.Hits;
import dev.bytemill.search.PatternSet;
import dev.bytemill.source.Input;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Writes hits as rows. There may be billions, so names are encoded once and nothing is boxed. */
final class HitRows {
  private static final List<String> KEYS =
      List.of("path", "offset", "length", "pattern", "before", "match", "after");

  private final Table table;
  private final PatternSet patterns;
  private final boolean withContext;
  private final byte[][] labels;

  HitRows(Outputs outputs, PatternSet patterns, boolean withContext) {
    this.table = outputs.table(withContext ? KEYS : KEYS.subList(0, 4), RowFormat.TEXT);
    this.patterns = patterns;
    this.withContext = withContext;
    this.labels = new byte[patterns.size()][];
    Arrays.setAll(labels, id -> encode(patterns.get(id).label()));
  }

  private byte[] encode(String text) {
    return (table.writer() == null ? Visible.text(text) : text).getBytes(UTF_8);
  }

  /** Writes the hits of one input. */
  ObjIntConsumer<Hits> of(Input input) {
    byte[] path = encode(input.path());
    RowWriter writer = table.writer();
    return (hits, hit) -> {
      if (writer == null) {
        text(table.results().buffer(), path, hits, hit);
      } else {
        row(writer, path, hits, hit);
      }
      table.results().appended();
    };
  }

  private void row(RowWriter writer, byte[] path, Hits hits, int hit) {
    byte[] label = labels[hits.pattern(hit)];
    writer.putText(path, 0, path.length);
    writer.putLong(hits.offset(hit));
    writer.putLong(patterns.get(hits.pattern(hit)).length());
    writer.putText(label, 0, label.length);
    if (withContext) {
      Hits.Surroundings around = hits.surroundings().get(hit);
      List.of(around.before(), around.match(), around.after()).forEach(writer::put);
    }
    writer.endRow();
  }

  private void text(ByteBuilder out, byte[] path, Hits hits, int hit) {
    out.add(path);
    out.add(':');
    out.addLong(hits.offset(hit));
    out.add(':');
    out.add(labels[hits.pattern(hit)]);
    if (withContext) {
      Hits.Surroundings around = hits.surroundings().get(hit);
      HexFormat hex = HexFormat.of();
      out.add(
          "  "
              + hex.formatHex(around.before())
              + "["
              + hex.formatHex(around.match())
              + "]"
              + hex.formatHex(around.after())
              + "  ");
      for (byte[] part : List.of(around.before(), around.match(), around.after())) {
        out.addPrintable(part, 0, part.length);
      }
    }
    out.add('\n');
  }
}

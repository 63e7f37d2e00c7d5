package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.output.ResultStream;
import java.util.Arrays;

/** Writes hits as text. There may be billions, so names are encoded once and nothing is boxed. */
final class HitLines {
  private final ResultStream results;
  private final byte[][] labels;

  HitLines(ResultStream results, PatternSet patterns) {
    this.results = results;
    this.labels = new byte[patterns.size()][];
    Arrays.setAll(labels, id -> TerminalText.text(patterns.get(id).label()).getBytes(UTF_8));
  }

  void write(Input input, Hits hits) {
    byte[] path = TerminalText.text(input.path()).getBytes(UTF_8);
    ByteBuilder out = results.buffer();
    for (int hit = 0; hit < hits.size(); hit++) {
      out.add(path);
      out.add(':');
      out.addLong(hits.offset(hit));
      out.add(':');
      out.add(labels[hits.pattern(hit)]);
      if (!hits.surroundings().isEmpty()) {
        context(out, hits.surroundings().get(hit));
      }
      out.add('\n');
      results.appended();
    }
  }

  private static void context(ByteBuilder out, Hits.Surroundings around) {
    out.add(' ');
    out.add(' ');
    out.addHex(around.before(), 0, around.before().length);
    out.add('[');
    out.addHex(around.match(), 0, around.match().length);
    out.add(']');
    out.addHex(around.after(), 0, around.after().length);
    out.add(' ');
    out.add(' ');
    out.addPrintable(around.before(), 0, around.before().length);
    out.addPrintable(around.match(), 0, around.match().length);
    out.addPrintable(around.after(), 0, around.after().length);
  }
}

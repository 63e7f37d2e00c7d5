package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.output.Colors;
import dev.bytemill.output.ResultStream;
import java.util.Arrays;

/** Writes hits as text. There may be billions, so names are encoded once and nothing is boxed. */
final class HitLines {
  private final ResultStream results;
  private final Colors colors;
  private final byte[][] labels;
  private final byte[] hitColor;
  private final byte[] endColor;

  HitLines(ResultStream results, Colors colors, PatternSet patterns) {
    this.results = results;
    this.colors = colors;
    this.hitColor = colors.hit().getBytes(UTF_8);
    this.endColor = colors.end().getBytes(UTF_8);
    this.labels = new byte[patterns.size()][];
    Arrays.setAll(
        labels,
        id ->
            (colors.end()
                    + ":"
                    + colors.hit()
                    + TerminalText.text(patterns.get(id).label())
                    + colors.end())
                .getBytes(UTF_8));
  }

  void write(Input input, Hits hits) {
    byte[] path = (colors.path(input) + ":" + colors.offset()).getBytes(UTF_8);
    ByteBuilder out = results.buffer();
    for (int hit = 0; hit < hits.size(); hit++) {
      out.add(path);
      out.addLong(hits.offset(hit));
      out.add(labels[hits.pattern(hit)]);
      if (!hits.surroundings().isEmpty()) {
        context(out, hits.surroundings().get(hit));
      }
      out.add('\n');
      results.appended();
    }
  }

  private void context(ByteBuilder out, Hits.Surroundings around) {
    out.add(' ');
    out.add(' ');
    out.addHex(around.before(), 0, around.before().length);
    out.add('[');
    out.add(hitColor);
    out.addHex(around.match(), 0, around.match().length);
    out.add(endColor);
    out.add(']');
    out.addHex(around.after(), 0, around.after().length);
    out.add(' ');
    out.add(' ');
    out.addPrintable(around.before(), 0, around.before().length);
    out.add(hitColor);
    out.addPrintable(around.match(), 0, around.match().length);
    out.add(endColor);
    out.addPrintable(around.after(), 0, around.after().length);
  }
}

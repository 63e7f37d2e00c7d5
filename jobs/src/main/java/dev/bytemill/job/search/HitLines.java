package dev.bytemill.job.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.HitDetail;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.output.HitText;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import dev.bytemill.output.Colors;
import dev.bytemill.output.ResultStream;
import java.util.Arrays;

/** Writes hits as text. There may be billions, so names are encoded once and nothing is boxed. */
final class HitLines {
  private final ResultStream results;
  private final Colors colors;
  private final PatternSet patterns;
  private final HitDetail detail;
  private final boolean onlyMatching;
  private final byte[][] labels;
  private final byte[] hitColor;
  private final byte[] endColor;

  HitLines(ResultStream results, Colors colors, SearchKernel kernel, boolean onlyMatching) {
    this.results = results;
    this.colors = colors;
    this.patterns = kernel.patterns();
    this.detail = kernel.detail();
    this.onlyMatching = onlyMatching;
    this.hitColor = colors.hit().getBytes(UTF_8);
    this.endColor = colors.end().getBytes(UTF_8);
    this.labels = new byte[patterns.size()][];
    Arrays.setAll(labels, id -> (colors.end() + ":" + label(patterns.get(id))).getBytes(UTF_8));
  }

  /** A line or the hit's text stands in place of the pattern, but after an expression's name. */
  private String label(SearchPattern pattern) {
    String label = TerminalText.text(pattern.label());
    if (!detail.line() && !showsText(pattern)) {
      return colors.hit() + label + colors.end();
    }
    boolean named =
        pattern instanceof AutomatonPattern automaton
            && !automaton.source().endsWith(pattern.label());
    return named && !onlyMatching && !detail.line() ? label + ":" : "";
  }

  private boolean showsText(SearchPattern pattern) {
    return onlyMatching || (pattern instanceof AutomatonPattern automaton && automaton.chained());
  }

  void write(Input input, Hits hits) {
    byte[] path = (colors.path(input) + ":" + colors.offset()).getBytes(UTF_8);
    ByteBuilder out = results.buffer();
    for (int hit = 0; hit < hits.size(); hit++) {
      out.add(path);
      out.addLong(hits.offset(hit));
      out.add(labels[hits.pattern(hit)]);
      if (detail.needsBytes()) {
        details(out, hits.surroundings().get(hit), patterns.get(hits.pattern(hit)));
      }
      out.add('\n');
      results.appended();
    }
  }

  private void details(ByteBuilder out, Hits.Surroundings around, SearchPattern pattern) {
    byte[] bytes = around.bytes();
    int start = around.start();
    int end = around.end();
    if (detail.line()) {
      out.addLong(around.linesBefore() + 1);
      out.add(':');
    }
    if (detail.line() && !onlyMatching) {
      int last = HitDetail.lineEnd(bytes, start, end, bytes.length);
      int first = HitDetail.lineStart(bytes, 0, start);
      // A character that the hit cuts stays whole unless the hit has a colour.
      boolean whole = hitColor.length == 0 || last <= start;
      text(out, bytes, first, whole ? last : start, pattern);
      if (!whole) {
        hit(out, bytes, start, Math.min(end, last), pattern);
        text(out, bytes, Math.min(end, last), last, pattern);
      }
    } else if (showsText(pattern)) {
      hit(out, bytes, start, end, pattern);
    }
    if (detail.hasContext()) {
      context(
          out,
          bytes,
          Math.max(0, start - detail.context()),
          around,
          Math.min(bytes.length, end + detail.context()));
    }
  }

  private void hit(ByteBuilder out, byte[] bytes, int from, int to, SearchPattern pattern) {
    out.add(hitColor);
    text(out, bytes, from, to, pattern);
    out.add(endColor);
  }

  private static void text(ByteBuilder out, byte[] bytes, int from, int to, SearchPattern pattern) {
    if (HitText.isPlain(bytes, from, to, pattern.encoding())) {
      out.add(bytes, from, to - from);
    } else {
      out.add(TerminalText.text(HitText.decode(bytes, from, to, pattern.encoding())));
    }
  }

  private void context(
      ByteBuilder out, byte[] bytes, int first, Hits.Surroundings around, int last) {
    int start = around.start();
    int end = around.end();
    out.add(' ');
    out.add(' ');
    out.addHex(bytes, first, start - first);
    out.add('[');
    out.add(hitColor);
    out.addHex(bytes, start, end - start);
    out.add(endColor);
    out.add(']');
    out.addHex(bytes, end, last - end);
    out.add(' ');
    out.add(' ');
    out.addPrintable(bytes, first, start - first);
    out.add(hitColor);
    out.addPrintable(bytes, start, end - start);
    out.add(endColor);
    out.addPrintable(bytes, end, last - end);
  }
}

package dev.bytemill.kernel.search.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.util.Digest;
import dev.bytemill.kernel.export.ExportKernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.search.HitDetail;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import dev.bytemill.split.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Hits as rows. There may be billions, so nothing is boxed. */
public record HitEncoder(SearchKernel kernel, List<Column> columns)
    implements RowEncoder<Hits>, RowSource<List<ExportKernel.Exported<Hits>>> {
  /** With all the columns that the kernel's hits have. */
  public HitEncoder(SearchKernel kernel) {
    this(kernel, columnsOf(kernel));
  }

  private static List<Column> columnsOf(SearchKernel kernel) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.PATH,
                Column.whole("offset"),
                Column.whole("length"),
                Column.text("pattern")));
    if (kernel.detail().hasContext()) {
      Stream.of("before", "match", "after")
          .forEach(name -> columns.add(Column.of(name, Column.Kind.BINARY)));
    }
    if (kernel.detail().text()) {
      columns.add(Column.text("text"));
    }
    if (kernel.detail().line()) {
      columns.addAll(List.of(Column.whole("line_number"), Column.text("line")));
    }
    return columns;
  }

  @Override
  public void write(Input input, Hits hits, ValueSink out, Runnable endRow) {

    byte[] path = input.path().getBytes(UTF_8);
    int labelled = -1;
    byte[] label = path;
    for (int hit = 0; hit < hits.size(); hit++) {
      SearchPattern pattern = kernel.patterns().get(hits.pattern(hit));
      if (hits.pattern(hit) != labelled) {
        labelled = hits.pattern(hit);
        label = pattern.label().getBytes(UTF_8);
      }
      for (int column = 0; column < columns.size(); column++) {
        String name = columns.get(column).name();
        switch (name) {
          case "path" -> out.putText(path, 0, path.length);
          case "offset" -> out.putLong(hits.offset(hit));
          case "length" -> out.putLong(hits.length(hit, kernel.patterns()));
          case "pattern" -> out.putText(label, 0, label.length);
          default -> putDetail(name, hits.surroundings().get(hit), pattern, out);
        }
      }
      endRow.run();
    }
  }

  private void putDetail(
      String name, Hits.Surroundings around, SearchPattern pattern, ValueSink out) {
    byte[] bytes = around.bytes();
    int start = around.start();
    int end = around.end();
    int context = kernel.detail().context();
    switch (name) {
      case "before" -> out.putBytes(bytes, Math.max(0, start - context), Math.min(start, context));
      case "match" -> out.putBytes(bytes, start, end - start);
      case "after" -> out.putBytes(bytes, end, Math.min(bytes.length - end, context));
      case "text" -> putText(bytes, start, end, pattern, out);
      case "line_number" -> out.putLong(around.linesBefore() + 1);
      default ->
          putText(
              bytes,
              HitDetail.lineStart(bytes, 0, start),
              HitDetail.lineEnd(bytes, start, end, bytes.length),
              pattern,
              out);
    }
  }

  private static void putText(
      byte[] bytes, int from, int to, SearchPattern pattern, ValueSink out) {
    if (HitText.isPlain(bytes, from, to, pattern.encoding())) {
      out.putText(bytes, from, to - from);
    } else {
      out.putText(HitText.decode(bytes, from, to, pattern.encoding()));
    }
  }

  /** The driver hears how many hits were cut, and whether a match was given up. */
  @Override
  public Cut<Hits> cut(Hits hits, long start) {
    long cut = hits.cut(kernel.patterns());
    return new Cut<>(
        null,
        hits,
        cut == 0 && hits.gaveUp() == Hits.NOWHERE && hits.lineEnds() == 0
            ? null
            : new Hits(new long[0], List.of(), hits.lineEnds(), cut, hits.gaveUp()));
  }

  @Override
  public Hits carry(Hits tail) {
    return new Hits(new long[0], List.of(), tail.lineEnds(), 0, Hits.NOWHERE);
  }

  /** A line's number depends on all before it, so then one task reads each input. */
  @Override
  public Framing framing(Framing own) {
    return kernel.detail().line() ? own.uncut() : own;
  }

  @Override
  public ExportKernel<Hits> writing(List<Column> wanted, RowOutput output) {
    return new ExportKernel<>(kernel, new HitEncoder(kernel, wanted), output);
  }

  @Override
  public List<String> warnings(Input input, List<ExportKernel.Exported<Hits>> result) {
    LongMatches tooLong = new LongMatches();
    result.forEach(one -> tooLong.add(input, one.edge().cutElsewhere(), one.edge().gaveUp()));
    return tooLong.warnings(kernel.patterns().cutLength());
  }

  /** The hits of an expression, and the numbers of lines, depend on where the input starts. */
  @Override
  public boolean hasFixedPositions() {
    return !kernel.patterns().hasExpressions() && !kernel.detail().line();
  }

  @Override
  public int rowsForEachUnit() {
    return kernel.patterns().size();
  }

  @Override
  public String fingerprint() {
    return " "
        + Digest.of(
            kernel.patterns().all().stream()
                .map(pattern -> pattern.label() + " " + pattern.encoding())
                .toList());
  }
}

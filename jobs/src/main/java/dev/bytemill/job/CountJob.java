package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ListedScan;
import dev.bytemill.kernel.count.CountKernel;
import dev.bytemill.kernel.count.Counts;
import dev.bytemill.kernel.count.Measure;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.output.Table;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Counts as wc does, exactly, in any locale. */
public record CountJob(
    boolean bytes,
    boolean lines,
    boolean words,
    boolean chars,
    boolean longestLine,
    @Nullable String delimiter,
    @Nullable Charset encoding,
    boolean total,
    List<String> names)
    implements Job {

  @Override
  public void run(JobContext context) {
    boolean all = !(bytes || lines || words || chars || longestLine);
    Set<Measure> measures = EnumSet.allOf(Measure.class);
    measures.removeIf(measure -> !all && !asked(measure));
    byte[] lineEnd = delimiter == null ? new byte[0] : HexSyntax.bytes(delimiter);
    if (delimiter != null && lineEnd.length == 0) {
      throw Failure.usage("--delimiter is empty; give at least one byte, such as 0A");
    }
    CountKernel kernel =
        new CountKernel(measures, lineEnd, encoding == null ? null : encoding.name());
    List<String> keys = new ArrayList<>(all || bytes ? List.of("path", "bytes") : List.of("path"));
    measures.forEach(measure -> keys.add(measure.name().toLowerCase(Locale.ROOT)));
    ListedScan<Counts> scan = context.listContent(names, kernel);
    Table table =
        context
            .outputs()
            .table(
                keys.stream()
                    .map(key -> key.equals("path") ? Column.PATH : Column.whole(key))
                    .toList(),
                RowFormat.TEXT);
    List<@Nullable Object> sums = new ArrayList<>();
    keys.forEach(key -> sums.add(key.matches("path|first_invalid") ? null : (Object) 0L));
    scan.reduce(
        (input, counts) -> {
          List<@Nullable Object> values =
              new ArrayList<>(
                  all || bytes ? List.of(input.path(), counts.bytes()) : List.of(input.path()));
          measures.forEach(measure -> values.add(value(measure, counts, input)));
          table.row(() -> text(keys, values), values.toArray());
          for (int i = 1; i < keys.size(); i++) {
            if (sums.get(i) instanceof Long sum && values.get(i) instanceof Long value) {
              sums.set(i, keys.get(i).equals("longest_line") ? Math.max(sum, value) : sum + value);
            }
          }
        });
    if (total) {
      table.row(() -> text(keys, sums), sums.toArray());
    }
  }

  private boolean asked(Measure measure) {
    return switch (measure) {
      case LINES -> lines;
      case WORDS -> words;
      case CHARS -> chars;
      case LONGEST_LINE -> longestLine;
      case CRLF, FIRST_INVALID -> false;
    };
  }

  private static @Nullable Long value(Measure measure, Counts counts, Input input) {
    if (measure == Measure.FIRST_INVALID && counts.firstInvalid() == Counts.NONE) {
      return null;
    }
    return switch (measure) {
      case LINES -> counts.lines();
      case WORDS -> counts.words();
      case CHARS -> counts.chars();
      case LONGEST_LINE -> counts.longestLine(input.start());
      case CRLF -> counts.crlf();
      case FIRST_INVALID -> counts.firstInvalid();
    };
  }

  private static String text(List<String> keys, List<@Nullable Object> values) {
    StringJoiner text = new StringJoiner(", ", Objects.toString(values.get(0), "total") + ": ", "");
    for (int i = 1; i < keys.size(); i++) {
      if (values.get(i) != null) {
        text.add(keys.get(i).replace('_', ' ') + " " + values.get(i));
      }
    }
    return text.toString();
  }
}

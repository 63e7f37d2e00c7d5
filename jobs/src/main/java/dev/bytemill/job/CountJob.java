package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.kernel.count.CountKernel;
import dev.bytemill.kernel.count.Counts;
import dev.bytemill.kernel.count.Measure;
import dev.bytemill.kernel.search.HexSyntax;
import dev.bytemill.output.Table;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts as wc does, exactly, in any locale. */
@Command(
    name = "count",
    header = "Count bytes, lines, words and characters.",
    footer = {
      "  bytemill count export.txt",
      "  bytemill count -l --format csv logs/",
      "  bytemill count -l -L --delimiter 00 names.bin",
      "  bytemill count --encoding IBM037 extract.txt"
    })
public final class CountJob extends Job {
  @Option(
      names = {"-c", "--bytes"},
      description = "Bytes. With none of these five, everything is counted.")
  boolean bytes;

  @Option(
      names = {"-l", "--lines"},
      description = "Line ends.")
  boolean lines;

  @Option(
      names = {"-w", "--words"},
      description = "Words, between ASCII white space.")
  boolean words;

  @Option(
      names = {"-m", "--chars"},
      description = "Well-formed characters.")
  boolean chars;

  @Option(
      names = {"-L", "--max-line-length"},
      description = "Bytes in the longest line, without its line end.")
  boolean longestLine;

  @Option(
      names = "--delimiter",
      paramLabel = "HEX",
      description = "The bytes that end a line. Default: the text's newline.")
  @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Default: as a byte-order mark says, or else UTF-8.")
  @Nullable Charset encoding;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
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
    List<Input> inputs = run.inputs().list(names);
    Table table =
        run.outputs()
            .table(
                keys.stream()
                    .map(key -> key.equals("path") ? Column.PATH : Column.whole(key))
                    .toList(),
                RowFormat.TEXT);
    run.scans()
        .reduce(
            inputs,
            kernel,
            (input, counts) -> {
              List<@Nullable Object> values =
                  new ArrayList<>(
                      all || bytes ? List.of(input.path(), counts.bytes()) : List.of(input.path()));
              measures.forEach(measure -> values.add(value(measure, counts, input)));
              table.row(() -> text(keys, values), values.toArray());
            });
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
    StringJoiner text = new StringJoiner(", ", values.get(0) + ": ", "");
    for (int i = 1; i < keys.size(); i++) {
      if (values.get(i) != null) {
        text.add(keys.get(i).replace('_', ' ') + " " + values.get(i));
      }
    }
    return text.toString();
  }
}

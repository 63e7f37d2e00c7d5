package dev.bytemill.cli.command;

import dev.bytemill.cli.option.DescriptionOptions;
import dev.bytemill.cli.option.Option;
import dev.bytemill.format.encode.Numbers;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.job.records.EncodeJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;

/** The command line of {@code encode}. */
final class EncodeCommand extends CommandOptions {
  /** The decimal mark of CSV. */
  enum Mark {
    POINT,
    COMMA
  }

  private final DescriptionOptions description = new DescriptionOptions(syntax);

  private final Option<RowFormat> from =
      syntax.choice(
          "--from",
          "FORMAT",
          RowFormat.class,
          "csv, jsonl or parquet. Default: known by the content.");

  private final Option<Charset> fromCharset =
      syntax.value(
          "--from-charset",
          "NAME",
          Charset.class,
          Charsets::parse,
          "The encoding of CSV or JSON Lines. Default: UTF-8, or UTF-16 by its bytes.");

  private final Option<Boolean> noHeader =
      syntax.flag("--no-header", "Take values in order, separated by commas or white space.");

  private final Option<Mark> decimal =
      syntax.choice(
          "--decimal",
          "point|comma",
          Mark.class,
          "The decimal mark of CSV. Default: either, unless a value is ambiguous.");

  private final Option<List<String>> names =
      syntax.operands("SRC... DST", 0, "Sources, then the target. - is standard input or output.");

  EncodeCommand() {
    super(
        "Write CSV, JSON Lines or Parquet as binary records.",
        "bytemill encode --copybook accounts.cpy --framing rdw corrected.csv extract.dat",
        "bytemill encode --dtype '<f4' --no-header numbers.txt numbers.npy",
        "bytemill encode --layout 'id:i32, name:char(20)' --output-dir records/ exports/");
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--format", "--output", "--color", "--region");
  }

  @Override
  Job job() {
    Mark mark = decimal.get();
    return new EncodeJob(
        description.spec(),
        from.get(),
        fromCharset.get(),
        noHeader.or(false),
        mark == null ? null : Numbers.valueOf(mark.name()),
        names.or(List.of()));
  }
}

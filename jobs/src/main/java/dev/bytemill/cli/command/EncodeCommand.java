package dev.bytemill.cli.command;

import dev.bytemill.cli.option.DescriptionOptions;
import dev.bytemill.format.encode.Numbers;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.job.records.EncodeJob;
import dev.bytemill.job.runner.Job;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "encode",
    header = "Write CSV, JSON Lines or Parquet as binary records.",
    footer = {
      "  bytemill encode --copybook accounts.cpy --framing rdw corrected.csv extract.dat",
      "  bytemill encode --dtype '<f4' --no-header numbers.txt numbers.npy",
      "  bytemill encode --layout 'id:i32, name:char(20)' --output-dir records/ exports/"
    })
final class EncodeCommand extends CommandOptions {
  /** The decimal mark of CSV. */
  enum Mark {
    POINT,
    COMMA
  }

  @Mixin DescriptionOptions description = new DescriptionOptions();

  @Option(
      names = "--from",
      paramLabel = "FORMAT",
      description = "csv, jsonl or parquet. Default: known by the content.")
  @Nullable RowFormat from;

  @Option(
      names = "--from-charset",
      paramLabel = "NAME",
      description = "The encoding of CSV or JSON Lines. Default: UTF-8, or UTF-16 by its bytes.")
  @Nullable Charset fromCharset;

  @Option(
      names = "--no-header",
      description = "Take values in order, separated by commas or white space.")
  boolean noHeader;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark of CSV. Default: either, unless a value is ambiguous.")
  @Nullable Mark decimal;

  @Parameters(
      paramLabel = "SRC... DST",
      arity = "0..*",
      hideParamSyntax = true,
      description = "Sources, then the target. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Override
  Set<String> unusedOptions() {
    return Set.of("--format", "--output", "--color", "--region");
  }

  @Override
  Job job() {
    return new EncodeJob(
        description.spec(),
        from,
        fromCharset,
        noHeader,
        decimal == null ? null : Numbers.valueOf(decimal.name()),
        names);
  }
}

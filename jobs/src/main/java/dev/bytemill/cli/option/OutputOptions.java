package dev.bytemill.cli.option;

import dev.bytemill.format.table.RowFormat;
import dev.bytemill.output.Colors;
import dev.bytemill.output.OutputSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a {@link OutputSpec}. */
public final class OutputOptions {
  @Option(names = "--format", paramLabel = "FORMAT", description = "text, csv, jsonl or parquet.")
  @Nullable RowFormat format;

  @Option(
      names = "--output",
      paramLabel = "PATH",
      description = "Write one file, which appears whole or not at all.")
  @Nullable String output;

  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      description = "Have the tasks write ordered parts into a new directory.")
  @Nullable String directory;

  @Option(names = "--overwrite", description = "Replace a target that exists.")
  boolean overwrite;

  @Option(
      names = "--csv-verbatim",
      description = "Leave CSV text as it is, even if a spreadsheet would run it.")
  boolean csvVerbatim;

  @Option(
      names = "--color",
      paramLabel = "auto|always|never",
      description = "Colour text. auto is on a terminal, unless NO_COLOR is set.")
  Colors.When color = Colors.When.AUTO;

  public void allowOverwrite() {
    overwrite = true;
  }

  public OutputSpec spec() {
    return new OutputSpec(format, output, directory, overwrite, csvVerbatim, color);
  }
}

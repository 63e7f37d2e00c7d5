package dev.bytemill.output;

import dev.bytemill.format.table.RowFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where results go, and in what form. */
public final class OutputSpec {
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

  public RowFormat format(RowFormat fallback) {
    if (format != null) {
      return format;
    }
    return output != null && RowFormat.ofSuffix(output) == RowFormat.PARQUET
        ? RowFormat.PARQUET
        : directory != null ? RowFormat.CSV : fallback;
  }

  /** Whether the results go anywhere but to standard output. */
  public boolean redirected() {
    return file() != null || directory != null;
  }

  /** The file for the results, or null for standard output. */
  public @Nullable String file() {
    return output == null || isStandardOutput(output) ? null : output;
  }

  /** Opening /dev/stdout anew would truncate a file that the shell appends to. */
  public static boolean isStandardOutput(String name) {
    return name.equals("-") || name.equals("/dev/stdout");
  }

  public boolean overwrite() {
    return overwrite;
  }

  public boolean csvVerbatim() {
    return csvVerbatim;
  }
}

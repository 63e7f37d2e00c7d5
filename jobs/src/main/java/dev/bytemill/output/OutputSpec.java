package dev.bytemill.output;

import dev.bytemill.format.table.RowFormat;
import org.jspecify.annotations.Nullable;

/** Where results go, and in what form. */
public record OutputSpec(
    @Nullable RowFormat format,
    @Nullable String output,
    @Nullable String directory,
    boolean overwrite,
    boolean csvVerbatim,
    Colors.When color) {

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
}

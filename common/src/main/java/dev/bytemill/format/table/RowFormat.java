package dev.bytemill.format.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways to write rows. */
public enum RowFormat {
  TEXT,
  CSV,
  JSONL,
  PARQUET;

  /** The format that the end of a file's name promises; null if it promises none. */
  public static @Nullable RowFormat ofSuffix(String name) {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".csv" -> CSV;
      case ".jsonl", ".ndjson", ".json" -> JSONL;
      case ".parquet" -> PARQUET;
      default -> null;
    };
  }

  /** The name on the command line, which is also the ending of a file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.bytemill.rows;

import java.util.Locale;

/** The ways to write rows. */
public enum RowFormat {
  TEXT,
  CSV,
  JSONL,
  PARQUET;

  /** The name on the command line, which is also the ending of a file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.table.RowFormat;
import dev.bytemill.output.Colors;
import dev.bytemill.output.OutputSpec;
import org.jspecify.annotations.Nullable;

/** Where {@link Bytemill#write} puts rows, with the columns of the command of the same name. */
public final class Destination {
  /** How rows are written. */
  public enum Format {
    /** With a header, and an apostrophe before text that a spreadsheet would run. */
    CSV,
    /** One JSON object on each line. */
    JSONL,
    /** Parquet. */
    PARQUET
  }

  private final Format format;
  private final @Nullable String file;
  private final @Nullable String directory;
  private boolean overwrite;
  private boolean verbatim;

  private Destination(Format format, @Nullable String file, @Nullable String directory) {
    this.format = requireNonNull(format);
    this.file = file;
    this.directory = directory;
  }

  /** One file. */
  public static Destination file(String path, Format format) {
    return new Destination(format, requireNonNull(path), null);
  }

  /** A directory of ordered parts, which the tasks write. */
  public static Destination directory(String path, Format format) {
    return new Destination(format, null, requireNonNull(path));
  }

  /** Replaces a target that exists. */
  public Destination overwrite() {
    overwrite = true;
    return this;
  }

  /** Leaves CSV text as it is, even if a spreadsheet would run it. */
  public Destination csvVerbatim() {
    verbatim = true;
    return this;
  }

  OutputSpec spec() {
    return new OutputSpec(
        RowFormat.valueOf(format.name()), file, directory, overwrite, verbatim, Colors.When.NEVER);
  }

  /** For rows that go to the caller, where groups and arrays stay nested as in JSON. */
  static OutputSpec none() {
    return new Destination(Format.JSONL, null, null).spec();
  }
}

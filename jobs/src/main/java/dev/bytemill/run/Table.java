package dev.bytemill.run;

import dev.bytemill.rows.RowFormat;
import dev.bytemill.rows.RowWriter;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A command's rows, in the format that was asked for. */
public final class Table {
  private final Results results;
  private final @Nullable RowWriter writer;

  Table(Results results, RowFormat format, List<String> keys, boolean verbatim) {
    this.results = results;
    this.writer =
        format == RowFormat.TEXT ? null : RowWriter.of(format, keys, verbatim, results.buffer());
    if (writer != null) {
      writer.header(keys);
    }
  }

  /** Writes the values of a row under its keys, or for people, its text. */
  public void row(Supplier<String> text, @Nullable Object... values) {
    if (writer == null) {
      results.line(text.get());
      return;
    }
    for (Object value : values) {
      writer.put(value);
    }
    writer.endRow();
    results.appended();
  }

  /** For rows by the million: the writer itself, or null if they are text. */
  public @Nullable RowWriter writer() {
    return writer;
  }

  public Results results() {
    return results;
  }

  long guarded() {
    return writer == null ? 0 : writer.guarded();
  }
}

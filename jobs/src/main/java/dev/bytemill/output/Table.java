package dev.bytemill.output;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowWriter;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowEncoder;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A command's rows, in the format and the place that were asked for. */
public final class Table {
  private final @Nullable ResultStream results;
  private final @Nullable RowWriter writer;
  private final @Nullable RowFiles files;

  Table(ResultStream results, RowFormat format, List<Column> columns, boolean verbatim) {
    this.results = results;
    this.files = null;
    this.writer =
        format == RowFormat.TEXT ? null : RowWriter.of(format, columns, verbatim, results.buffer());
    if (writer != null) {
      writer.header(columns);
    }
  }

  Table(RowFiles files) {
    this.results = null;
    this.writer = null;
    this.files = files;
  }

  /** Whether the rows are lines for people, each in its command's own form. */
  public boolean isText() {
    return writer == null && files == null;
  }

  /** Where the lines go, if the rows are text. */
  public ResultStream text() {
    return requireNonNull(results);
  }

  /** Null unless tasks can write rows too. */
  public @Nullable RowFiles files() {
    return files;
  }

  /** Writes the values of a row under its keys, or for people, its text. */
  public void row(Supplier<String> text, @Nullable Object... values) {
    styledRow(() -> TerminalText.text(text.get()), values);
  }

  /** As {@link #row}, for a text that is safe to show as it is, and may have colours. */
  public void styledRow(Supplier<String> text, @Nullable Object... values) {
    if (isText()) {
      text().styledLine(text.get());
      return;
    }
    ValueSink sink = sink();
    for (Object value : values) {
      sink.put(value);
    }
    endRow();
  }

  /** Writes the rows of a partial result, unless they are text. */
  public <P> void rows(RowEncoder<P> encoder, Input input, P partial) {
    encoder.write(input, partial, sink(), this::endRow);
  }

  /** Writes the next part of a row's last value, a text of any length, to CSV or JSON Lines. */
  public void textPart(byte[] utf8, int length, boolean first, boolean last) {
    requireNonNull(writer).putTextPart(utf8, length, first, last);
    text().appended();
  }

  /** Takes the values of the next row, unless rows are text. */
  public ValueSink sink() {
    return files != null ? files.sink() : requireNonNull(writer);
  }

  public void endRow() {
    if (files != null) {
      files.endRow();
    } else {
      requireNonNull(writer).endRow();
      text().appended();
    }
  }

  long guarded() {
    return writer == null ? 0 : writer.guarded();
  }
}

package dev.bytemill.output;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.publish.stage.StagedParts;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A command's rows, in the format and the place that were asked for. The driver writes rows to
 * {@link #sink}; tasks write theirs to {@link #output}, and the driver then adds them in order.
 */
public interface Table {
  /** Takes the values of the driver's next row. */
  ValueSink sink();

  void endRow();

  RowOutput output();

  /** Appends rows that a task has written. */
  void add(RowOutput.Written rows);

  /** The files that tasks write; null if their rows pass the driver. */
  default @Nullable StagedParts staged() {
    return null;
  }

  /** Whether the rows are lines for people, each in its command's own form. */
  default boolean isText() {
    return false;
  }

  /** Where the lines go, if the rows are text. */
  default ResultStream text() {
    throw new IllegalStateException("these rows are not lines");
  }

  /** Writes the next part of a row's last value, a text of any length. Files take none. */
  default void textPart(byte[] utf8, int length, boolean first, boolean last) {
    throw new IllegalStateException("these rows take a text only whole");
  }

  /** Writes the values of a row under its keys, or for people, its text. */
  default void row(Supplier<String> text, @Nullable Object... values) {
    styledRow(() -> TerminalText.text(text.get()), values);
  }

  /** As {@link #row}, for a text that is safe to show as it is, and may have colours. */
  default void styledRow(Supplier<String> text, @Nullable Object... values) {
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
}

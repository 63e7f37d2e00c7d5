package dev.bytemill.kernel.export;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.split.Framing;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a kernel's partial results into rows. The driver and the tasks use the same one. */
public interface RowEncoder<P> extends Serializable {
  List<Column> columns();

  /** Writes all rows of a result, and calls {@code endRow} after each. */
  void write(Input input, P partial, ValueSink out, Runnable endRow);

  /**
   * Sets apart what a task cannot finish, because it may go on outside the range from an offset.
   */
  default Cut<P> cut(P partial, long start) {
    return new Cut<>(null, partial, null);
  }

  /** What the next fold of the same split needs to know of a tail; null for nothing. */
  default @Nullable P carry(P tail) {
    return null;
  }

  /** The framing under which {@link #cut} works, given the kernel's own. */
  default Framing framing(Framing own) {
    return own;
  }

  /** What the rows depend on besides the kernel's own fingerprint. */
  default String fingerprint() {
    return "";
  }

  /** A result in three parts, of which only the body makes rows by itself. */
  record Cut<P>(@Nullable P head, P body, @Nullable P tail) {}
}

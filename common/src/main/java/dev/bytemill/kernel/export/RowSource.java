package dev.bytemill.kernel.export;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Framing;
import java.io.Serializable;
import java.util.List;

/**
 * One kind of row, and how bytes become such rows. Its kernel writes a batch of rows in each fold,
 * to any {@link RowOutput}: lines of text, Parquet, Spark's vectors, or the values of the Java API.
 *
 * @param <P> what a fold has to say besides the rows that it wrote
 */
public interface RowSource<P> extends Serializable {
  List<Column> columns();

  /** The kernel that writes some of the positions and columns, in that order. */
  Kernel<P> writing(List<Column> wanted, RowOutput output);

  /** The warnings for a range of an input. */
  default List<String> warnings(Input input, P result) {
    return List.of();
  }

  /** Those of path, record and offset that say where a row lies. They need not be columns. */
  default List<Column> positions() {
    return columns().subList(0, 2);
  }

  /** Whether a range of positions gives the same rows if only its own bytes are read. */
  default boolean hasFixedPositions() {
    return false;
  }

  /** Whether each unit of the framing is one row, so that a range of rows is a range of bytes. */
  default boolean isRegular() {
    return false;
  }

  /** The most rows that one unit of the framing can give. */
  default int rowsForEachUnit() {
    return 1;
  }

  default boolean canSkipColumns() {
    return true;
  }

  default Framing framing() {
    return writing(columns(), NoValues.SINK).framing();
  }
}

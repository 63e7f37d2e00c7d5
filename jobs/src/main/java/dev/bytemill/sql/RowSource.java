package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.Serializable;
import java.util.List;

/** One kind of row, and how bytes become such rows. */
sealed interface RowSource extends Serializable permits RecordRows, HitRows, StringRows, ChunkRows {
  /** The columns of {@code SELECT *}. */
  List<Column> columns();

  /** Those of path, record and offset that a query can name, and that say where a row lies. */
  List<Column> positions();

  Framing framing();

  /** Whether each unit of the framing is one row, so that a range of rows is a range of bytes. */
  default boolean isRegular() {
    return true;
  }

  /** Whether a filter on a position can narrow the bytes that are read. */
  default boolean hasFixedPositions() {
    return true;
  }

  default boolean canSkipColumns() {
    return true;
  }

  /** A filler of these columns, for one task. */
  Filler filler(List<String> names, VectorSink sink);

  /** Appends rows to the sink. */
  interface Filler {
    /**
     * Takes some bytes from the start of a chunk that has any, and says how many rows they gave.
     */
    int fill(Chunk chunk);
  }
}

package dev.bytemill.output.parquet;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ColumnCursor;
import dev.bytemill.format.table.ValueSink;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.jspecify.annotations.Nullable;

/** Sorts the values of rows into their columns, and writes those as the row groups of a file. */
final class ParquetSink implements ValueSink {
  /** The pages of all columns together should stay in the processor's cache. */
  private static final int PAGES_BYTES = 512 * 1024;

  private static final int MIN_PAGE_BYTES = 8 * 1024;

  /** Rows that repeat take almost no memory, but a reader shares out work by row groups. */
  private static final int MAX_GROUP_ROWS = 1 << 24;

  /** A column at any depth, with the levels of Dremel's encoding. */
  private static final class Node {
    final List<ColumnChunk> leaves = new ArrayList<>();
    final int definition;
    final int repetition;
    final boolean element;
    @Nullable ColumnChunk chunk;

    Node(@Nullable Node parent, boolean element) {
      this.element = element;
      this.definition = (parent == null ? 0 : parent.definition) + (element ? 2 : 1);
      this.repetition = (parent == null ? 0 : parent.repetition) + (element ? 1 : 0);
    }
  }

  private final ParquetFileWriter file;
  private final long rowGroupBytes;
  private final long pagesBytes;
  private final List<ColumnChunk> chunks;
  private final ColumnCursor<Node> cursor;
  private final boolean flat;
  private boolean firstElement;
  private long inPages;
  private long rows;

  ParquetSink(List<Column> columns, ParquetFileWriter file, long rowGroupBytes) {
    this.file = file;
    this.flat = columns.stream().allMatch(column -> column.children().isEmpty());
    this.rowGroupBytes = rowGroupBytes;
    List<ColumnDescriptor> leaves = ParquetSchema.of(columns).getColumns();
    ByteBuilder page = new ByteBuilder();
    ByteBuilder scratch = new ByteBuilder();
    this.chunks =
        leaves.stream()
            .map(leaf -> new ColumnChunk(leaf, rowGroupBytes / leaves.size(), page, scratch))
            .toList();
    this.pagesBytes =
        Math.min(rowGroupBytes, Math.max(PAGES_BYTES, (long) MIN_PAGE_BYTES * chunks.size()));
    Iterator<ColumnChunk> next = chunks.iterator();
    this.cursor =
        new ColumnCursor<>(
            columns,
            place -> {
              Node node =
                  new Node(place.parent == null ? null : place.parent.state(), place.isElement());
              if (place.column.children().isEmpty()) {
                node.chunk = next.next();
                node.leaves.add(node.chunk);
                for (ColumnCursor.Place<Node> above = place.parent;
                    above != null;
                    above = above.parent) {
                  above.state().leaves.add(node.chunk);
                }
              }
              return node;
            });
  }

  /** The columns, unless some are nested. */
  @Nullable List<ColumnChunk> columns() {
    return flat ? chunks : null;
  }

  void endRows(int count) throws IOException {
    inPages = 0;
    for (ColumnChunk chunk : chunks) {
      inPages += count + chunk.pageBytes();
    }
    rows += count - 1;
    endRow();
  }

  void endRow() throws IOException {
    rows++;
    if (inPages >= pagesBytes) {
      long held = endBatch();
      if (held >= rowGroupBytes || rows >= MAX_GROUP_ROWS) {
        endRowGroup();
      }
    }
  }

  /** Returns the memory that the row group now takes. */
  private long endBatch() throws IOException {
    long held = 0;
    for (ColumnChunk chunk : chunks) {
      chunk.endBatch();
      held += chunk.heldBytes();
    }
    inPages = 0;
    return held;
  }

  void endRowGroup() throws IOException {
    if (rows > 0) {
      endBatch();
      file.startBlock(rows);
      for (ColumnChunk chunk : chunks) {
        chunk.moveTo(file);
      }
      file.endBlock();
    }
    rows = 0;
  }

  private Node start(Node node) {
    if (node.element && !firstElement) {
      for (ColumnChunk leaf : node.leaves) {
        leaf.repetition = node.repetition;
      }
    }
    firstElement = false;
    inPages += Long.BYTES;
    return node;
  }

  private ColumnChunk next() {
    return requireNonNull(start(cursor.take()).chunk);
  }

  @Override
  public void putNull() {
    Node node = start(cursor.take());
    node.leaves.forEach(leaf -> leaf.addMissing(node.definition - 1));
  }

  @Override
  public void putBoolean(boolean value) {
    next().putBoolean(value);
  }

  @Override
  public void putLong(long value) {
    next().putLong(value);
  }

  @Override
  public void putDecimal(long unscaled, int scale) {
    next().putDecimal(unscaled, scale);
  }

  @Override
  public void putWide(long high, long low, int scale) {
    next().putWide(high, low, scale);
  }

  @Override
  public void putDecimal(BigDecimal value) {
    next().putDecimal(value);
  }

  @Override
  public void putFloat(float value) {
    next().putFloat(value);
  }

  @Override
  public void putDouble(double value) {
    next().putDouble(value);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    putBytes(utf8, offset, length);
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    next().putBytes(bytes, offset, length);
    inPages += length;
  }

  @Override
  public void beginArray(int length) {
    Node list = start(cursor.enter());
    firstElement = length > 0;
    if (length == 0) {
      list.leaves.forEach(leaf -> leaf.addMissing(list.definition));
    }
  }

  @Override
  public void endArray() {
    cursor.leave();
  }

  @Override
  public void beginGroup() {
    start(cursor.enter());
  }

  @Override
  public void endGroup() {
    cursor.leave();
  }
}

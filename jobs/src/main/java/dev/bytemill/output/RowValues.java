package dev.bytemill.output;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.PackedRows;
import dev.bytemill.format.table.RowObjects;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rows as Java objects, for a program that runs the job in its own JVM. */
final class RowValues implements Table {
  private final RowObjects objects;
  private final Consumer<Map<String, @Nullable Object>> rows;
  private final ByteBuilder longText = new ByteBuilder();

  RowValues(List<Column> columns, Consumer<Map<String, @Nullable Object>> rows) {
    this.objects = new RowObjects(columns);
    this.rows = rows;
  }

  @Override
  public ValueSink sink() {
    return objects;
  }

  @Override
  public void endRow() {
    rows.accept(objects.take());
  }

  @Override
  public RowOutput output() {
    return PackedRows.OUTPUT;
  }

  @Override
  public void add(RowOutput.Written written) {
    written.text().forEach(piece -> PackedRows.unpack(piece, objects, this::endRow));
  }

  @Override
  public void textPart(byte[] utf8, int length, boolean first, boolean last) {
    longText.add(utf8, 0, length);
    if (last) {
      objects.putText(longText.array(), 0, longText.size());
      longText.truncate(0);
    }
  }
}

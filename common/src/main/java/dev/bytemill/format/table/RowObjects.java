package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds each row as a map of Java objects, whose classes follow the columns: {@code Long} for a
 * whole number, {@code BigDecimal} for a decimal, a list for an array and a map for a group.
 */
public final class RowObjects implements ValueSink {
  private final ColumnCursor<Column> cursor;

  /** Where the next value goes: into the row, or into the innermost open array or group. */
  private final Deque<BiConsumer<String, @Nullable Object>> open = new ArrayDeque<>();

  private Map<String, @Nullable Object> row = new LinkedHashMap<>();

  public RowObjects(List<Column> columns) {
    cursor = new ColumnCursor<>(columns, place -> place.column);
    open.push((name, value) -> row.put(name, value));
  }

  /** Hands over the row that has been written, and starts the next. */
  public Map<String, @Nullable Object> take() {
    Map<String, @Nullable Object> done = row;
    row = new LinkedHashMap<>();
    return done;
  }

  private void add(Column column, @Nullable Object value) {
    open.element().accept(column.name(), value);
  }

  @Override
  public void putNull() {
    add(cursor.take(), null);
  }

  @Override
  public void putBoolean(boolean value) {
    add(cursor.take(), value);
  }

  @Override
  public void putLong(long value) {
    Column column = cursor.take();
    add(column, column.kind() == Column.Kind.DECIMAL ? BigDecimal.valueOf(value) : (Object) value);
  }

  @Override
  public void putDecimal(BigDecimal value) {
    Column column = cursor.take();
    boolean whole = Column.Kind.WHOLE.contains(column.kind());
    add(column, whole ? (Object) value.longValueExact() : value);
  }

  @Override
  public void putFloat(float value) {
    add(cursor.take(), value);
  }

  @Override
  public void putDouble(double value) {
    add(cursor.take(), value);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    add(cursor.take(), new String(utf8, offset, length, UTF_8));
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    add(cursor.take(), Arrays.copyOfRange(bytes, offset, offset + length));
  }

  @Override
  public void putStructure(Object value) {
    add(cursor.take(), value instanceof long[] all ? Arrays.stream(all).boxed().toList() : value);
  }

  @Override
  public void beginArray(int length) {
    List<@Nullable Object> elements = new ArrayList<>(length);
    add(cursor.enter(), elements);
    open.push((name, value) -> elements.add(value));
  }

  @Override
  public void endArray() {
    endGroup();
  }

  @Override
  public void beginGroup() {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    add(cursor.enter(), members);
    open.push(members::put);
  }

  @Override
  public void endGroup() {
    open.pop();
    cursor.leave();
  }
}

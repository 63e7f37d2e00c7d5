package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@code count} elements of one type.
 *
 * @param counter the earlier field that says how many there are; null if all are
 */
public record ArrayType(FieldType element, int count, @Nullable Field counter)
    implements FieldType {
  public static ArrayType of(FieldType element, long count, @Nullable Field counter) {
    Layout.checkLength(count > Layout.MAX_LENGTH ? count : element.size() * count);
    return new ArrayType(element, (int) count, counter);
  }

  @Override
  public int size() {
    return element.size() * count;
  }

  @Override
  public int alignment() {
    return element.alignment();
  }

  @Override
  public Column column(String name) {
    return element.column(name).list();
  }

  @Override
  public String toString() {
    return element + "[" + count + (counter == null ? "" : " by " + counter.fingerprint()) + "]";
  }
}

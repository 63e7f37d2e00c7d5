package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.nio.charset.Charset;

/** Text that ends at its first NUL character; {@code trim} drops white space at both ends. */
public record TextType(int size, String charset, boolean trim) implements FieldType {
  @Override
  public Column column(String name) {
    return Column.of(name, Column.Kind.TEXT);
  }

  @Override
  public Decoder decoder() {
    return new TextDecoder(size, Charset.forName(charset), trim);
  }

  @Override
  public String toString() {
    return "char(" + size + "," + charset + ")" + (trim ? " trimmed" : "");
  }
}

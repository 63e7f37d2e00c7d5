package dev.bytemill.format.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.syntax.LayoutParser;
import dev.bytemill.format.table.ValueList;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Arrays;

/** A header, described in the layout language and read by its decoders. */
final class Struct {
  private final Layout layout;

  Struct(String fields, boolean bigEndian) {
    this.layout =
        LayoutParser.parse(
            "a header",
            fields.lines().toList(),
            new Conventions(bigEndian, false, ISO_8859_1, false));
  }

  int length() {
    return layout.length();
  }

  Values read(HeaderReader in, long offset, String what) {
    return at(in.bytes(offset, length(), what), 0);
  }

  /** The header at an index of a table. */
  Values at(byte[] table, int index) {
    return new Values(layout, Arrays.copyOfRange(table, index, index + length() + Long.BYTES));
  }

  /** The fields of one header. */
  record Values(Layout layout, byte[] bytes) {
    private static final BigDecimal MAX = BigDecimal.valueOf(Long.MAX_VALUE);

    private Object get(String name) {
      Field field = layout.field(name).orElseThrow();
      ValueList boxer = new ValueList();
      ((ValueType) field.type()).decoder().decode(bytes, field.offset(), boxer);
      return requireNonNull(boxer.values().get(0));
    }

    /**
     * An unsigned count or offset. One too large for a long lies past any end, and so is capped.
     */
    long number(String name) {
      return ((BigDecimal) get(name)).min(MAX).longValue();
    }

    String hex(String name) {
      return "0x" + ((BigDecimal) get(name)).toBigInteger().toString(16);
    }

    byte[] raw(String name) {
      return (byte[]) get(name);
    }

    /**
     * A field of bytes as text up to its first NUL. A name that is not valid text is still shown.
     */
    String text(String name, Charset charset) {
      return new String(raw(name), charset).split("\0", -1)[0];
    }
  }
}

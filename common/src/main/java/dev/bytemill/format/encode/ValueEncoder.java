package dev.bytemill.format.encode;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IbmFloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.format.table.ValueList;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Writes values of one type, for one thread. A value is text, a number, a boolean, bytes, a {@link
 * Literal}, a {@link Typed} or null.
 */
final class ValueEncoder {
  /** Writes a value that is not null, or fails with the reason why it does not fit. */
  interface Writer {
    void write(Object value, byte[] bytes, int at);
  }

  final ValueType type;

  /** Null unless the type is text. */
  final @Nullable TextEncoder text;

  private final Writer writer;
  private final byte[] blank;
  private final boolean nullIsZeros;
  private final boolean takesCounts;
  private final Doubts doubts;
  private final ValueList found = new ValueList();
  private ValueType.@Nullable Decoder decoder;

  ValueEncoder(ValueType type, Encoding encoding, boolean lines, Doubts doubts) {
    Writer number = new NumberEncoders(encoding.numbers()).of(type, 0);
    this.type = type;
    this.doubts = doubts;
    this.text =
        type instanceof TextType textType
            ? new TextEncoder(textType, encoding.spacePadded(), lines, doubts)
            : null;
    this.writer = number != null ? number : text != null ? text : this::other;
    ValueType stored = type instanceof ScaledType scaled ? scaled.stored() : type;
    this.blank =
        stored instanceof ZonedType zoned
            ? new byte[] {(byte) (zoned.ebcdic() ? 0x40 : ' ')}
            : stored instanceof EditedType edited
                ? " ".getBytes(Charset.forName(edited.charset()))
                : text != null ? text.blank() : new byte[1];
    this.nullIsZeros =
        text == null && !(stored instanceof ZonedType || stored instanceof EditedType);
    // C and NumPy keep times as counts. In COBOL, a date in a number is digits such as 20240305.
    this.takesCounts =
        type instanceof IntegerType integer && integer.scale() == 0 && !encoding.spacePadded();
  }

  /** Whether a value says nothing: null, or for any type but text, only white space. */
  boolean isNull(@Nullable Object value) {
    return value == null || (text == null && value instanceof String cell && cell.isBlank());
  }

  /** Whether null becomes bytes that other programs take for a value, or refuse. */
  boolean nullIsZeros() {
    return nullIsZeros;
  }

  /** Whether a value has only one form in bytes. Signs, and floats such as NaN, have several. */
  boolean hasOneForm() {
    return !(type.hasDigits() || type instanceof FloatType || type instanceof IbmFloatType);
  }

  /** Writes a value for the first time, and counts what is doubtful about it. */
  void write(@Nullable Object value, byte[] bytes, int at) {
    if (value instanceof Typed typed && takesCounts && typed.stored() instanceof Literal) {
      doubts.add(Doubt.TIME_AS_COUNT);
    }
    put(value, bytes, at);
  }

  void put(@Nullable Object value, byte[] bytes, int at) {
    if (value instanceof Typed typed && text == null) {
      boolean count = typed.stored() instanceof Literal;
      if (count ? !takesCounts : !(type instanceof BytesType)) {
        throw Failure.data("it is not a number; use a text field, or convert the column first");
      }
      writer.write(typed.stored(), bytes, at);
    } else if (value != null && !isNull(value)) {
      writer.write(value, bytes, at);
    } else if (type instanceof BitsType) {
      writer.write("0", bytes, at);
    } else {
      fill(bytes, at, at + type.size(), blank);
    }
  }

  /** Text that is equal for equal values; empty if the bytes are invalid. */
  String readBack(byte[] bytes, int at) {
    decoder = decoder != null ? decoder : type.decoder();
    if (!decoder.decode(bytes, at, found)) {
      return "";
    }
    Object value = found.values().remove(0);
    return "=" + (value instanceof byte[] raw ? HexFormat.of().formatHex(raw) : value);
  }

  static void fill(byte[] bytes, int from, int to, byte[] unit) {
    for (int i = from; i < to; i++) {
      bytes[i] = unit[unit.length == 1 ? 0 : (i - from) % unit.length];
    }
  }

  private void other(Object value, byte[] bytes, int at) {
    String cell =
        value instanceof byte[] raw ? HexFormat.of().formatHex(raw) : value.toString().strip();
    if (type instanceof BoolType && cell.matches("(?i)true|false|0|1")) {
      bytes[at] = (byte) (cell.matches("(?i)true|1") ? 1 : 0);
    } else if (type instanceof BytesType
        && cell.length() == 2 * type.size()
        && cell.chars().allMatch(HexFormat::isHexDigit)) {
      System.arraycopy(HexFormat.of().parseHex(cell), 0, bytes, at, type.size());
    } else {
      throw Failure.data(
          "expected "
              + (type instanceof BoolType ? "true or false" : 2L * type.size() + " hex digits")
              + "; correct it");
    }
  }
}
